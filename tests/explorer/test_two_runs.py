"""A second run beside the first: on screen, in scenes, in figures and in exports."""

import csv
import json
import re
from pathlib import Path

import pytest
from driving import counts_of, explorer
from oracle import needs_pari
from watching import at_rest

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import decide
from cubic_tui.explorer.moments import texts_of_moment
from cubic_tui.lessons.loader import parse_lesson
from cubic_tui.playback.session import Session

pytestmark = pytest.mark.slow
LESSON = """title = "Two"
[[scene]]
say = "First"
settings = { bound = 1000, seed = 7 }
beside = { bound = "10^12" }
attempts = 3000
show = "outcomes"
[[scene]]
say = "Second"
show = "sizes"
[[scene]]
say = "Third"
beside = {}
"""


def in_the_cusp(bound, attempts):
    """By the reference evaluator, which the explorer does not count with."""
    sampler, stream = make_settings(bound=bound, seed=7).sampler, DigitStream(7)
    return sum(decide(sampler, stream, k)[0].name == "cusp" for k in range(1, attempts + 1))


@pytest.fixture(scope="module")
def shares():
    return [in_the_cusp(bound, 3000) / 3000 for bound in (1000, 10**12)]


def sentence(shares):
    return f"Largest real difference: in the cusp, {shares[0]:.1%} in A and {shares[1]:.1%} in B."


async def compare(ui, bound="1e12"):
    await ui.press("b")
    await ui.sees("what shall differ?")
    await ui.press(*bound, "enter")


async def test_b_runs_a_second_sampler_in_step(shares):
    async with explorer((80, 24), bound=1000) as ui:
        await ui.run_to(1000)
        assert ui.session.second is None
        await ui.press("b", "enter")
        await ui.sees("Nothing differs yet")
        await ui.press("escape")
        await compare(ui)
        await ui.sees("Outcomes of 1,000 · A: T = 1,000 · B: T = 10¹²")
        await ui.run_to(3000)
        await ui.until(lambda: ui.session.second.forecast and ui.session.forecast)
        await ui.sees(sentence(shares))
        await ui.until(lambda: ui.text.count("▲") >= 17)  # each bar's, and the legend's
        a = next(i for i, line in enumerate(ui.lines) if "in the cusp   A" in line)
        assert f"{shares[0]:.1%}" in ui.lines[a]
        assert f"{shares[1]:.2%}" in ui.lines[a + 1]
        bars = [len(re.findall("[█▲]", line)) for line in ui.lines[a : a + 2]]
        assert bars[0] > 45 > 5 > bars[1]  # on one scale

        await ui.press("n", "a", "right", "left")
        other = Session(ui.session.beside)
        other.tally = ui.session.second.tally
        assert other.tally.attempts == ui.session.tally.attempts > 3000
        assert list(other.tally.counts.values()) == counts_of(other)
        assert texts_of_moment(ui.dashboard)["beside"] == "bound=1e12"
        await ui.press("r")
        await ui.sees("Outcomes of 0 · A: T = 1,000", "no difference is beyond chance")
        await ui.press("b")
        await ui.sees("─ Attempt 1")


async def test_each_chart_compares_or_says_why_not_and_the_export_has_both(shares):
    async with explorer((80, 24), bound=1000) as ui:
        await ui.run_to(3000)
        await ui.press("3")
        await compare(ui)
        await ui.sees(sentence(shares), "A: T = 1,000  ✓ consistent", "B: T = 10¹²  ✓ consistent")
        charts = {chart.topic: chart for chart in (await ui.report()).charts}
        assert [x for x in charts if charts[x].beside] == ["funnel", "sizes", "splitting", "shapes"]
        for why in ("different rows", "a count of its own"):
            await ui.press("right")
            await ui.sees("Only run A is shown, as")
            assert why in charts[ui.dashboard.statistics.tabs.topic].notes[-1]
        await ui.press("e", "enter")
        await ui.until(lambda: "Saved" in ui.notices)
    rows = csv.DictReader(Path("statistics.csv").read_text("utf-8").splitlines())
    found = [(x["run"], x["differs"], float(x["observed"])) for x in rows if x["row"] == "cusp"]
    assert found == [("A", "T = 1,000", shares[0]), ("B", "T = 10¹²", shares[1])]


async def test_a_scene_has_a_second_run_until_it_is_ended(shares):
    async with explorer((80, 24), app_options={"lesson": parse_lesson(LESSON.encode())}) as ui:
        assert sentence(shares) in await at_rest(ui)
        await ui.press("enter")
        assert "B: T = 10¹²" in await at_rest(ui)
        await ui.press("enter")
        assert "B:" not in await at_rest(ui)


def test_a_figure_and_a_handout_have_both_runs(cli, shares):
    words = "figure funnel -T 1e3 --seed 7 --attempts 3000 --beside bound=1e12 -o"
    assert (cli(f"{words} f.json").status, cli(f"{words} f.svg").status) == (0, 0)
    record = json.loads(Path("f.json").read_text())
    second = record.pop("beside")
    assert (record.keys(), second["bound"]) == (second.keys(), str(10**12))
    assert [x["rows"][0]["observed"] for x in (record, second)] == shares
    assert record["notes"] == [sentence(shares)]
    assert "--beside bound=1e12" in record["command"].replace('"', "")
    assert sentence(shares) in Path("f.svg").read_text("utf-8")
    assert "has no meaning" in cli("figure box --beside bound=1e3 -o b.svg").err
    Path("two.toml").write_text(LESSON)
    assert cli("handout two.toml -o two.html").status == 0
    assert Path("two.html").read_text("utf-8").count("<img") == 3


def test_a_test_that_one_run_lacks_has_an_empty_bar_in_its_place(cli):
    words = "figure funnel --seed 1 --attempts 5000 --without ball"
    cli(f"{words} --beside without=none,uniform=1 -o f.json")
    record = json.loads(Path("f.json").read_text())
    first, second = (
        {x["row"]: x["observed"] for x in run["rows"]} for run in (record, record["beside"])
    )
    assert list(first) == list(second)
    assert list(first)[-4:] == ["outside_ball", "reducible", "uniform_coin", "accepted"]
    assert (first["outside_ball"], first["uniform_coin"], second["uniform_coin"] > 0) == (
        0,
        0,
        True,
    )


@needs_pari
async def test_the_class_groups_of_two_runs_are_those_that_measure_gives(cli):
    fields = {"only_maximal": True, "uniform": True, "seed": 7}
    async with explorer((80, 24), signature=1, bound=10**3, **fields) as ui:
        await ui.run_to(40_000)
        await ui.press("3", "left")
        await compare(ui, "1e9")
        feed = ui.dashboard.statistics.fields
        await ui.until(lambda: feed.chart.beside and not feed.feed.is_busy)
        await ui.sees("The intervals lie furthest apart for", "B: T = 10⁹")
        shown = [chart.rows[0].observed for chart in (feed.chart, feed.chart.beside)]
        counts = ui.session.tally.accepted, ui.session.second.tally.accepted
    for n, bound, mean in zip(counts, ("1e3", "1e9"), shown, strict=True):
        estimates = json.loads(cli(f"measure {n} 1 {bound} --seed 7 --json").out)["estimates"]
        assert estimates["two_torsion"]["mean"] == pytest.approx(mean)
    cli("figure fields -r 1 -T 1e3 --seed 7 --attempts 40000 --beside bound=1e9 -o f.json")
    record = json.loads(Path("f.json").read_text())
    assert [x["rows"][0]["observed"] for x in (record, record["beside"])] == pytest.approx(shown)
