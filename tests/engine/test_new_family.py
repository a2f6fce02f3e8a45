"""A family that shares no step with ours works everywhere, once it is in the list of families."""

import csv
from collections import Counter
from pathlib import Path

import oracle
import pytest
from driving import counts_of, explorer
from toy_family import ONLY_ODD, TOY

from cubic_tui.engine.families import FAMILIES, make_settings
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import trace
from cubic_tui.lessons.loader import parse_lesson


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setitem(FAMILIES, "toy", TOY)


def test_it_is_sampled_exactly(cli):
    counts = Counter(n for (n,) in cli("sample 2300 0 80 --family toy --seed 1 --verbose").forms)
    assert oracle.chi_square_p(counts, {n: (7 / 8) ** n for n in range(1, 21)}) > 0.001
    assert oracle.chi_square_p(counts, {n: (3 / 4) ** n for n in range(1, 21)}) < 1e-6


def test_its_traces_hold_every_real_that_was_drawn(cli):
    sampler = make_settings("toy", 0, 80).sampler
    traces = (trace(sampler, DigitStream(1), k) for k in range(1, 40))
    longest = max(traces, key=lambda record: len(record.digits))
    tosses = longest.iterations[-1].steps[-1].values["n"]
    assert len(longest.digits) == tosses > 16
    assert (
        f"{tosses} tosses" in cli("trace 0 80 --family toy --seed 1 --attempt", longest.attempt).out
    )


def test_its_columns_and_flags_are_those_that_it_declares(cli):
    cli("sample 30 0 80 --family toy --seed 1 --only-odd -o a.csv")
    rows = list(csv.DictReader(Path("a.csv").read_text().splitlines()))
    assert (
        " ".join(rows[0]) == "attempt n discriminant family signature bound seed only_odd sampler"
    )
    assert {(int(row["n"]) % 2, row["only_odd"]) for row in rows} == {(1, "true")}
    checked = cli("check a.csv")
    assert (checked.status, "only-odd" in checked.out) == (0, True)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("sample 1 0 80 --family toy --radius 2", "--radius has no meaning for the toy family"),
        ("sample 1 3 80 --only-odd", "--only-odd has no meaning for the cubic family"),
        ("sample 1 0 80 --family toy --without arc", "no step that can be switched off"),
        ("list 0 80 --family toy", "cannot be listed"),
    ],
)
def test_what_it_leaves_out_is_refused(cli, words, cause):
    result = cli(words)
    assert (result.status, cause in result.err) == (2, True)


def test_a_lesson_takes_its_options_and_steps():
    scene = 'say = "s"\nsettings = { family = "toy", only_odd = true }\nattempt = 1\nat = "parity"'
    assert parse_lesson(f'title = "t"\n[[scene]]\n{scene}'.encode()).scenes[0].settings[ONLY_ODD]


@pytest.mark.slow
@pytest.mark.parametrize("size", [(80, 24), (200, 50)])
async def test_it_runs_in_the_explorer(cli, size):
    async with explorer(size) as ui:
        await ui.press("s", "shift+tab", "enter", "end", "enter")
        await ui.sees("[ ] only odd n")
        await ui.press("tab", *"80", "tab", "tab", "space")
        await ui.sees("[x] only odd n")
        assert "radius" not in ui.text
        await ui.click_on("Apply")
        await ui.press("a", "a", "a")
        await ui.sees("imaginary toy orders", "tosses", "ω", "too long")
        assert "(t, s)" not in ui.text
        assert list(ui.session.tally.counts.values()) == counts_of(ui.session)
        await ui.press("x")
        assert "no step" in ui.notices
        await ui.press("3", "right", "p", "m", "down")
        await ui.sees("no predictions")
        await ui.press("2", "e", *"a.csv", "enter")
        await ui.until(Path("a.csv").exists)
    words = "sample 3 0 80 --family toy --seed 7 --only-odd --format csv"
    assert Path("a.csv").read_bytes().decode() == cli(words).out
