"""The numbers that charts and verdicts show, against formulas that are worked out here."""

import math
import re
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from evaluators import batch_of
from spoiling import correct, report_on

from cubic_tui.engine.arithmetic.arrays import pack
from cubic_tui.engine.families import make_settings, parse_form
from cubic_tui.engine.sampling.limit import Limit
from cubic_tui.engine.sampling.trace import ACCEPTED
from cubic_tui.engine.statistics.evidence import chi_square, interval, judge, odds_text
from cubic_tui.engine.statistics.poisson import poisson_rows
from cubic_tui.engine.statistics.repeats import Chances, Repeats, judge_repeats
from cubic_tui.engine.statistics.report import Judgement, Row

Z = 1.959964


def verdict(counts, shares, *more, **options):
    return judge(np.array(counts), np.array(shares), "ABCDEFGH".__getitem__, *more, **options)


def run_report(settings, batch):
    survey = settings.survey()
    survey.add_attempts(batch)
    return survey.report()


def test_wilsons_interval_has_the_published_ends():
    # Newcombe, Statistics in Medicine 17 (1998), table I.
    assert interval(81, 263) == pytest.approx((0.2553, 0.3662), abs=5e-5)
    assert interval(15, 148) == pytest.approx((0.0624, 0.1605), abs=5e-5)
    assert interval(0, 20) == pytest.approx((0, 0.1611), abs=5e-5)


@pytest.mark.parametrize("freedom", [2, 20, 400])
def test_the_p_value_is_that_of_the_closed_formula_for_even_degrees(freedom):
    counts = np.random.default_rng(1).multinomial(
        50 * (freedom + 1), [1 / (freedom + 1)] * freedom + [0]
    )
    statistic, p = chi_square(counts, np.full(freedom + 1, 1 / (freedom + 1)))
    half = statistic / 2
    terms = (k * math.log(half) - half - math.lgamma(k + 1) for k in range(freedom // 2))
    assert statistic == pytest.approx(((counts - 50) ** 2).sum() / 50)
    assert p == pytest.approx(sum(map(math.exp, terms)), 1e-3 if freedom > 200 else 1e-9)


def test_odds_are_written_as_a_number_or_a_power():
    assert odds_text(math.log(37)) == "odds of 37 to 1"
    assert odds_text(math.log(3e7)) == "odds of 10⁷ to 1"


def test_within_is_two_deviations_and_the_tolerance_or_else_the_gap():
    noise = math.sqrt(0.25 / 20_000)
    plain = verdict([10_050, 9_950], [0.5, 0.5])
    assert plain.reason == "χ² = 0.5 on 1 d.f., p-value 0.48"
    assert plain.within == pytest.approx(Z * noise) == pytest.approx(0.0069, abs=5e-5)
    rough = verdict([10_050, 9_950], [0.5, 0.5], 0.02, unit=0.5)
    assert rough.within == pytest.approx((0.02 + Z * noise) / 0.5)
    assert rough.reason == "the prediction itself may be off by 4.0%"
    assert verdict([10_160, 9_840], [0.5, 0.5]).within == pytest.approx(0.008)


def test_check_prints_that_number(cli):
    cli("sample 20000 3 1e6 --seed 1 -o a.csv")
    settings = make_settings(bound=10**6, seed=1)
    charts = report_on(settings, correct(settings, 20_000)).charts
    rows = [row for chart in charts if chart.percent for row in chart.rows if row.observed]
    reach = max(
        max(Z * math.sqrt(x.predicted * (1 - x.predicted) / 20_000), abs(x.observed - x.predicted))
        for x in rows
    )
    assert cli("check a.csv").out.startswith(f"✓ Consistent to within {reach:.2%}")


def test_a_departure_has_the_decimals_that_show_it():
    assert "“B” has 40.0% where 50.0% is" in verdict([6000, 4000], [0.5, 0.5]).reason
    close = verdict([500_400_000, 499_600_000], [0.5, 0.5])
    assert "“B” has 49.960% where 50.000% is" in close.reason
    assert "“B” has 10.0% where 50.0% is" in verdict([900, 100], [0.5, 0.5]).reason
    assert "“B” has 50 hits where 1 are" in verdict([9950, 50], [0.9999, 0.0001]).reason
    assert verdict([9, 1], [1.0, 0.0]).reason == "“B” cannot happen, but has 1 of 10"


def test_rare_cells_are_pooled_until_one_hit_is_expected():
    pooled = verdict([500, 498, 1, 0, 1, 0], [0.5, 0.4979, 0.0008, 0.0007, 0.0004, 0.0002])
    statistic = 0.1**2 / 497.9 + 0.1**2 / 2.1
    assert pooled.reason.startswith(f"χ² = {statistic:.1f} on 2 d.f.")
    kept = verdict([500, 496, 2, 2], [0.5, 0.496, 0.002, 0.002])
    assert kept.reason == "χ² = 0.0 on 3 d.f., p-value > 0.99"


def test_there_is_no_tick_over_a_bar_that_is_a_quarter_of_its_prediction():
    shares = [0.125, 0.875]
    far = verdict([3180, 96_820], shares, 0.18)
    assert far.judgement is Judgement.NONE
    assert far.reason.startswith("“A” has 3.2% where 12.5% is predicted, but")
    assert verdict([11_000, 89_000], shares, 0.18).judgement is Judgement.CONSISTENT
    assert verdict([12_500, 87_500], shares, 0.23).judgement is Judgement.NONE
    assert verdict([500, 9500], [0.05, 0.95], 0.02, unit=0.05).judgement is Judgement.NONE
    assert verdict([7, 93], shares, 0.01).judgement is Judgement.CONSISTENT  # by chance


@pytest.mark.slow
def test_the_shapes_of_fields_at_a_small_t_get_no_tick():
    settings = make_settings("cubic", 3, 10**8, 1, only_maximal=True)
    chart = report_on(settings, correct(settings, 10_000)).chart("shapes")
    assert min(row.observed / row.predicted for row in chart.rows) < 0.35
    assert chart.verdict.judgement is Judgement.NONE


def test_the_rows_of_poissons_law():
    hits = np.array([0] * 40 + [1] * 30 + [2] * 20 + [3] * 6 + [9] * 4)
    rows = poisson_rows(hits, np.array([1.0]), np.array([100]))
    assert [row.label for row in rows] == ["0", "1", "2", "3", "4 or more"]
    assert [row.observed for row in rows] == [40, 30, 20, 6, 4]
    law = [100 / math.e / math.factorial(k) for k in range(4)]
    assert [row.predicted for row in rows] == pytest.approx([*law, 100 - sum(law)])
    assert (rows[0].low, rows[0].high) == pytest.approx((30.94, 49.80), abs=0.01)
    # The mean is 30 and the variance 30 + 100, so the bins reach from 0 to 65.
    mixed = poisson_rows(np.array([20, 40]), np.array([20.0, 40.0]), np.array([1, 1]))
    assert [row.label for row in mixed[::4]] == ["0 to 7", "32 to 39", "64 or more"]
    high = poisson_rows(np.array([100]), np.array([100.0]), np.array([1]))
    assert (high[0].label, high[-1].label) == ("0 to 76", "126 or more")


def test_what_each_optional_test_takes_away():
    first, second = make_settings().sampler.causes[:2]
    shares = {first: 0.5, second: 0.25}
    limit = Limit(
        "", Fraction(1), 8, lambda share: -2 * share, 0, survival=shares, reaching={second: 20}
    )
    assert limit.lost(in_the_limit=True) == {second: 24, first: 32}
    assert replace(limit, rest=1).count == 7
    assert limit.lost() == {second: 14, first: 20}


def test_the_sizes_have_their_limit_and_its_words():
    for options, growth, words in (
        ({"bound": 10**8}, 1, "like T, so the bars level out"),
        ({"family": "quadratic", "signature": 0, "bound": 10**6}, 1.5, "T^(3/2), so the bars rise"),
    ):
        settings = make_settings(seed=1, **options)
        chart = report_on(settings, correct(settings, 200)).chart("sizes")
        limits = [row.predicted if row.limit is None else row.limit for row in chart.rows]
        assert limits == pytest.approx(np.diff(np.linspace(0, 1, 11) ** growth), abs=1e-4)
        assert words in chart.reading


def test_the_kind_of_a_prediction():
    def kind(**options):
        return Row("", 1, 0, 2, 1, **options).kind

    assert (kind(), kind(exact=False), kind(exact=False, limit=1)) == (
        "exact",
        "limit",
        "two terms",
    )
    assert kind(exact=False, limit=1, approximate=True) == "approximate"


def test_each_ring_expects_its_share_of_the_hits():
    settings = make_settings(bound=150, seed=1)  # two rings have three automorphisms
    survey = settings.survey()
    survey.add_rows(correct(settings, 500), np.arange(500))
    chart = survey.report().chart("uniformity")
    assert [row.predicted for row in chart.rows] == pytest.approx([100, 100, 300])
    assert sum(row.observed for row in chart.rows) == 500
    ends = 500 * np.array(interval(chart.rows[0].observed, 500))
    assert (chart.rows[0].low, chart.rows[0].high) == pytest.approx(ends)
    assert chart.notes[0] == "3 of 3 rings seen (3 expected)"
    assert survey.report(2).chart("uniformity").notes[0].endswith("; the first 2 are listed")
    assert survey.report().chart("funnel").verdict is None  # a file has no rejected attempts


def test_the_stronger_of_two_refutations_is_named():
    settings = make_settings(bound=10**4, seed=1)
    one_ring = np.repeat(correct(settings, 1), 300, axis=1)
    assert "is predicted" in report_on(settings, one_ring).chart("uniformity").verdict.reason


def test_the_count_is_estimated_at_each_milestone_from_the_attempts_so_far():
    settings = make_settings(bound=10**6, seed=1)
    batch = batch_of(settings, 1, 5000)
    accepted, share = batch.attempts, settings.predictions.forecast[ACCEPTED].share
    chart = run_report(settings, batch).chart("count")
    assert [row.position for row in chart.rows[:3]] == [200, 216, 234]
    for row in chart.rows:
        hits = int((accepted <= row.position).sum())
        shares = np.array([hits / row.position, *interval(hits, row.position)])
        assert (row.observed, row.low, row.high) == pytest.approx(row.predicted * shares / share)
    assert chart.notes[0].startswith(f"estimate {row.observed:,.0f} (95%: {row.low:,.0f} to ")


@pytest.mark.parametrize(
    ("bound", "names"),
    [
        (1000, ["exact"]),
        (10**5, ["exact", "two terms", "Davenport's limit"]),
        (10**7, ["two terms", "Davenport's limit"]),
        (10**60, ["Davenport's limit"]),
    ],
)
def test_the_count_names_what_is_known_at_this_t(bound, names):
    settings = make_settings(bound=bound, seed=1)
    chart = run_report(settings, batch_of(settings, 1, 300)).chart("count")
    known = dict(x.replace(",", "").rsplit(" ", 1) for x in chart.notes[1].split(" · "))
    assert list(known) == names
    if "Davenport's limit" in known:
        limit = math.pi**2 / 72 * (bound if bound < 10**9 else 1)
        assert float(known["Davenport's limit"]) == pytest.approx(limit, 1e-4)
    assert chart.values_are == ("Σ 1/#Aut ÷ T" if bound > 10**9 else "Σ 1/#Aut")
    assert chart.verdict.reason.endswith(" of 100 needed")
    assert (chart.rows[-1].limit is not None) == (bound == 10**7)


def test_repeats_are_judged_with_a_quarter_of_slack_on_either_side():
    settings, n = make_settings(bound=2 * 10**6, seed=1), 30_000
    forms = correct(settings, n)
    chart = report_on(settings, forms).chart("uniformity")
    repeats, rings = chart.rows[1], settings.predictions.population.count * settings.bound
    assert repeats.predicted == pytest.approx(n - rings * (1 - math.exp(-n / rings)), 1e-3)
    assert chart.verdict.reason == (
        f"repeats: {repeats.observed:,}, where chance gives about {repeats.predicted:,.0f}"
    )
    assert chart.notes == ("Past T = 1,000,000 the rings are too many to list. Try a smaller T.",)
    reason = (
        report_on(settings, np.hstack([forms, forms[:, :2000]])).chart("uniformity").verdict.reason
    )
    most = int(re.search("at most ([0-9,]+)", reason)[1].replace(",", ""))
    distinct, copies = n - repeats.observed, repeats.observed + 2000
    assert most == pytest.approx(1.25 * distinct * (distinct / 2 + copies) / rings, 1e-3)


def test_a_subsample_is_called_one(monkeypatch):
    monkeypatch.setattr("cubic_tui.engine.statistics.repeats._MOST_KEPT", 1000)
    settings = make_settings(bound=10**7, seed=1)
    chart = report_on(settings, correct(settings, 3000)).chart("uniformity")
    watched = sum(row.observed for row in chart.rows)
    assert chart.verdict.reason.startswith(f"in a subsample of {watched} from 3,000, repeats: ")
    assert (650 < watched < 850, chart.notes[1]) == (True, "One discriminant in 4 is watched.")
    rings = settings.predictions.population.count * settings.bound / 4
    assert chart.rows[1].predicted == pytest.approx(watched**2 / 2 / rings, 0.01)


def test_fewer_long_forms_are_watched():
    repeats, numbers = Repeats(lambda forms: forms, 2 ** (2**20) - 1), np.arange(1, 1001)
    repeats.add(numbers[None], numbers)
    assert 64 < repeats.count()[1] <= 128


def test_the_odds_against_repeats_are_poissons_shared_among_all_sizes():
    chances = Chances.between(-math.inf, math.log(1e-12), 90)
    found, mean = judge_repeats(100, 90, chances, "rings"), (89 * 45 + 10 * 90) * 1e-12
    assert found.log_odds == pytest.approx(10 * math.log(10 / mean) - 10 - math.log(2 * 100 * 101))
    assert (
        found.reason
        == "10 of 100 rings repeat another, where chance gives none (odds of 10⁸⁴ to 1)"
    )


def test_the_first_row_that_cannot_be_a_sample_is_the_one_described():
    survey = make_settings("quartic", 0, 10**6).survey()
    for row, text in enumerate(("x^4 + 1", "x^4 + 2"), 1):
        survey.add_rows(pack([parse_form(text)[1]], 12), np.array([row]))
    (misfit,) = survey.report(0).misfits
    assert misfit.startswith("row 1 and 1 more: smaller group")
    assert "V₄" in misfit
