"""A spoiled sample is refuted at every T, and a correct one never."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from driving import explorer
from spoiling import SPOILERS, correct, report_on

from cubic_tui.engine.arithmetic.arrays import pack, unpack
from cubic_tui.engine.binary.action import act
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.statistics.evidence import judge, likeliest
from cubic_tui.engine.statistics.histograms import Histogram
from cubic_tui.engine.statistics.order import Order
from cubic_tui.engine.statistics.repeats import Chances, Repeats, judge_repeats
from cubic_tui.engine.statistics.report import Judgement
from cubic_tui.formats.reading.reader import load
from cubic_tui.playback.session import Session
from cubic_tui.worker import analysis

KINDS = {
    "rings": {"signature": 3},
    "fields": {"signature": 1, "only_maximal": True},
    "imaginary": {"family": "quadratic", "signature": 0},
    "real": {"family": "quadratic", "signature": 2},
}


@pytest.mark.slow
@pytest.mark.parametrize("power", [7, 12, 20])
@pytest.mark.parametrize("kind", KINDS)
def test_spoiled_samples_are_refuted_and_a_correct_one_is_not(kind, power):
    settings, n = make_settings(bound=10**power, seed=1, **KINDS[kind]), 2000
    assert report_on(settings, correct(settings, n)).judgement is Judgement.CONSISTENT
    findings = {name: report_on(settings, f(settings, n)).judgement for name, f in SPOILERS.items()}
    assert findings == dict.fromkeys(SPOILERS, Judgement.REFUTED)


@pytest.mark.slow
@pytest.mark.parametrize("signature", [3, 1])
def test_two_terms_fit_a_large_sample_that_refutes_the_limit(signature):
    settings = make_settings("cubic", signature, 10**8, 1)
    report = report_on(settings, correct(settings, 100_000))
    for chart in (report.chart("sizes"), report.chart("splitting", 2)):
        assert {row.kind for row in chart.rows} == {"two terms"}
        counts = np.array([round(row.observed * report.samples) for row in chart.rows])
        assert chart.verdict.judgement is Judgement.CONSISTENT
    limits = np.array([row.limit for row in chart.rows])
    assert judge(counts, limits, str).judgement is Judgement.REFUTED


@pytest.mark.parametrize(
    "options",
    [
        {"signature": 3, "bound": 10**6},
        {"signature": 3, "bound": 10**6, "only_maximal": True, "uniform": True},
        {"signature": 1, "bound": 10**6, "maximal_below": 4},
        {"family": "quadratic", "signature": 0, "bound": 10**4, "maximal_below": 6},
        {"family": "quadratic", "signature": 2, "bound": 10**4},
        {"family": "quadratic", "signature": 2, "bound": 10**4, "only_maximal": True},
    ],
    ids=lambda options: "-".join(map(str, options.values())),
)
def test_the_tolerance_covers_the_complete_list_where_it_is_largest(options):
    exact = make_settings(**options).predictions
    above = make_settings(**{**options, "bound": options["bound"] + 1}).predictions
    assert (exact.exact, above.exact) == (True, False)
    population = above.population
    assert population.count == pytest.approx(exact.population.count, population.tolerance)
    for true, predicted in zip(exact.statistics(), above.statistics(), strict=True):
        if isinstance(true, Histogram):
            assert 0 < np.abs(true.shares - predicted.shares).max() < predicted.tolerance


def test_the_likeliest_law_beats_any_other_within_the_tolerance():
    rng, shares, tolerance = np.random.default_rng(1), np.array([0.5, 0.3, 0.19, 0.01]), 0.04
    for counts in ([900, 50, 50, 0], [0, 0, 0, 70], [510, 290, 190, 10]):
        best = likeliest(np.array(counts), shares, np.full(4, tolerance))
        laws = shares + rng.uniform(-tolerance, tolerance, (20_000, 4))
        laws[:, 0] = 1 - laws[:, 1:].sum(axis=1)
        laws = laws[(np.abs(laws - shares).max(axis=1) <= tolerance) & (laws.min(axis=1) > 0)]
        assert best.sum() == pytest.approx(1)
        assert np.abs(best - shares).max() <= tolerance + 1e-12
        assert (np.log(laws) @ counts).max() <= np.log(best + 1e-300) @ counts + 1e-6


def test_a_law_within_the_tolerance_is_never_refuted_and_one_outside_it_stays_so():
    rng, shares = np.random.default_rng(2), np.array([0.5, 0.3, 0.2])
    for gap, refuted in ((0.01, False), (0.03, True)):
        counts, findings = np.zeros(3, int), []
        for power in range(2, 12):
            counts += rng.multinomial(10**power, shares + gap * np.array([1, -1, 0]))
            findings.append(judge(counts, shares, str, 0.01).judgement is Judgement.REFUTED)
        assert (findings == sorted(findings), findings[-1]) == (True, refuted)


@pytest.mark.parametrize("objects", [30, 3000, 10**7])
def test_chance_repeats_pass_at_every_look(objects):
    rng = np.random.default_rng(3)
    drawn = rng.integers(objects, size=20_000)
    for n in np.geomspace(2, len(drawn), 60).astype(int):
        distinct = len(set(drawn[:n]))
        chances = Chances.between(-math.log(objects), -math.log(objects), distinct)
        assert judge_repeats(n, distinct, chances, "rings") is None
    assert judge_repeats(2 * n, distinct, chances, "rings") or objects < n


@pytest.mark.slow
def test_repeats_are_counted_among_rings_in_bounded_memory(monkeypatch):
    monkeypatch.setattr("cubic_tui.engine.statistics.repeats._MOST_KEPT", 1000)
    settings = make_settings(bound=10**5, seed=1)
    forms, repeats = correct(settings, 20_000), Repeats(settings.sampler.canonical_forms, 10**5)
    for part in np.array_split(forms, 20, axis=1):
        repeats.add(part, settings.family.description().invariants_of(part)[0])
    rings = {settings.sampler.canonical(tuple(form)) for form in forms.T.tolist()}
    samples, distinct, share = repeats.count()
    assert 400 < distinct <= 1000
    assert distinct / share == pytest.approx(len(rings), 0.15)
    assert samples / share == pytest.approx(20_000, 0.15)


@pytest.mark.parametrize(
    "words", ["3 10^5", "0 2000 --family quadratic", "0 11000 --family quadratic"]
)
def test_a_list_has_too_few_repeats(cli, words):
    Path("a.txt").write_text(cli(f"list {words}").out)
    result = cli("check a.txt -T", words.split()[1])
    said = " ".join(result.out.split())
    assert (result.status, said.startswith("✗ Refuted")) == (1, True)
    assert all(text in said for text in (" 0 of ", "chance gives at least", "sorted by |disc|"))


def test_a_refutation_names_the_cell_in_a_few_lines(cli):
    lines = cli("sample 6000 3 10^12 --seed 1").out.splitlines()
    Path("a.txt").write_text("".join(f"{x}\n" for x in lines if int(x.split()[0]) % 3))
    result = cli("check a.txt -T 10^12")
    assert (result.status, len(result.out.splitlines()) < 9) == (1, True)
    assert re.search(r"at p = 3: “split” has 3.\d% where 9.\d% is predicted", result.out)


@pytest.mark.slow
async def test_a_sorted_file_is_noticed_and_not_refuted(cli):
    rows = cli("sample 9000 1 10^9 --seed 1").forms
    Path("a.txt").write_text("".join("{} {} {} {}\n".format(*row) for row in sorted(rows)))
    result = cli("check a.txt -T 10^9")
    assert (result.status, "sorted by a" in result.out) == (0, True)
    assert result.out.startswith("✓ Consistent to within")
    assert len(cli("check a.txt -T 10^9 --verbose").out.splitlines()) > 10

    saved = load(Path("a.txt"), {"bound": 10**9})
    async with explorer(session=Session(saved.settings, saved)) as ui:
        await ui.press("3", "right")
        await ui.sees("Repeated rings", "sorted by a", "✓ consistent")
        assert (await ui.report()).judgement is Judgement.CONSISTENT


def test_no_verdict_is_given_on_the_start_of_a_file(cli, monkeypatch):
    monkeypatch.setattr(analysis, "_EXAMINING_SECONDS", 0)
    Path("a.txt").write_text(cli("list 3 10^5").out)
    report, is_whole = analysis.examine(load(Path("a.txt"), {}))
    assert (report.judgement, is_whole) == (Judgement.NONE, False)


@pytest.mark.parametrize(
    "options",
    [
        {"bound": 2000},
        {"bound": 10**7, "signature": 1},
        {"bound": 10**700},
        {"bound": 10**5, "family": "quadratic", "signature": 0},
    ],
    ids=["small", "complex", "long", "classes"],
)
def test_repeats_are_those_of_a_plain_count_however_they_arrive(monkeypatch, options):
    monkeypatch.setattr("cubic_tui.engine.statistics.repeats._MOST_KEPT", 100)
    settings, rng = make_settings(seed=1, **options), np.random.default_rng(1)
    drawn = correct(settings, 600)
    moved = pack([act(((2, 1), (1, 1)), form) for form in unpack(drawn[:, :300])], len(drawn))
    forms = np.hstack([drawn, moved])[:, rng.integers(900, size=1500)]
    (disc, *_), prime = settings.family.description().invariants_of(forms), 2**30 - 35
    for pieces in (1, 7, 400):
        repeats = Repeats(settings.sampler.canonical_forms, settings.bound)
        for part in np.array_split(np.arange(1500), pieces):
            repeats.add(forms[:, part], disc[part])
        samples, distinct, share = repeats.count()
        watched = [int(n) * 663_608_921 % prime < round(share * prime) for n in disc]
        assert samples == sum(watched) > distinct > 25
        assert distinct == len(set(map(settings.sampler.canonical, unpack(forms[:, watched]))))


def test_a_step_that_is_longer_than_int64_does_not_hide_the_order():
    a = np.array([sign * 9 * 10**18 + i for sign in (-1, 1) for i in range(15)])
    order = Order(("a",))
    order.add(a[None], np.ones(30, int))
    assert "sorted by a" in order.remark


def test_discriminants_that_all_have_one_hash_leave_the_repeats_unjudged(cli, monkeypatch):
    monkeypatch.setattr("cubic_tui.engine.statistics.repeats._MOST_KEPT", 100)
    p = 2**30 - 35
    Path("a.txt").write_text("".join(f"{p} {p * (2 * k + 1)} -1\n" for k in range(300)))
    result = cli("check a.txt -T 1e40 --verbose")
    assert result.status == 1
    assert "no verdict: too many classes have discriminants" in " ".join(result.out.split())
