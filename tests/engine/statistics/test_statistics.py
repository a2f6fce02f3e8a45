"""Predictions against known values, and the honesty of verdicts."""

import numpy as np
import oracle
import pytest
from evaluators import batch_of

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.statistics.evidence import chi_square, interval, judge
from cubic_tui.engine.statistics.report import Judgement


def report_of(attempts, **options):
    settings = make_settings(**{"seed": 1, **options})
    survey = settings.survey()
    survey.add_attempts(batch_of(settings, 1, attempts))
    return survey.report()


def findings(result):
    return {chart.topic: chart.verdict.judgement for chart in result.charts if chart.verdict}


@pytest.mark.parametrize(
    ("signature", "limits", "at_a_million"),
    [
        (3, [0.0931, 0.3023, 0.2907, 0.1939, 0.0931, 0.0268], 0.016252),
        (1, [0.0931, 0.3023, 0.4565, 0.0555, 0.0746, 0.0180], 0.013414),
    ],
)
def test_predicted_shares_are_the_known_ones(signature, limits, at_a_million):
    def shares(bound):
        forecast = make_settings(None, signature, bound).predictions.forecast
        return {cause.name: prediction.share for cause, prediction in forecast.items()}

    names = ["outside_domain", "thinning", "discriminant", "signature", "outside_ball", "accepted"]
    assert [shares(10**100)[name] for name in names] == pytest.approx(limits, abs=2e-4)
    assert shares(10**6)["accepted"] == pytest.approx(at_a_million, abs=2e-6)


@pytest.mark.parametrize(("signature", "best"), [(3, 1.215), (1, 1.790)])
def test_the_best_radius(signature, best):
    rates = make_settings(None, signature, 10**100).predictions.acceptance_by_radius
    assert float(max(rates, key=rates.get)) == pytest.approx(best, abs=0.02)


def test_splitting_among_fields_has_the_known_densities():
    rows = report_of(1, bound=10**100, only_maximal=True).chart("splitting", 5).rows
    known = np.array([1 / 6, 1 / 2, 1 / 3, 1 / 5, 1 / 25, 0])
    assert [row.predicted for row in rows] == pytest.approx(known / known.sum())


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        {"bound": 200},
        {"bound": 3000, "signature": 1, "only_maximal": True, "radius": "2.1"},
        {"bound": 3000, "uniform": True, "maximal_below": 3},
        {"bound": 10**40, "uniform": True, "maximal_below": 50},
        {"bound": 10**400, "signature": 1},
        {"family": "quadratic", "bound": 300},
        {"family": "quadratic", "signature": 2, "bound": 300, "only_maximal": True},
        {"family": "quadratic", "bound": 10**30, "maximal_below": 10},
        {"family": "quadratic", "signature": 2, "bound": 10**30},
    ],
    ids=lambda options: "-".join(options),
)
def test_an_exact_sampler_meets_every_prediction(options):
    result = report_of(600_000, **options)
    assert result.judgement is Judgement.CONSISTENT
    found = [findings(result)[topic] for topic in ("funnel", "count", "sizes")]
    assert set(found) <= {Judgement.CONSISTENT, Judgement.DOUBTFUL}
    assert found.count(Judgement.DOUBTFUL) <= 1  # among so many tests, chance makes one doubtful
    for row in result.chart("funnel").rows:
        if row.predicted is not None and (row.exact or options["bound"] > 10**6):
            assert row.observed == pytest.approx(row.predicted, abs=3 * (row.high - row.low) / 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("bound", "step", "topic"),
    [(200, "ball", "uniformity"), (200, "thinning", "count"), (10**40, "ball", "sizes")],
)
def test_a_broken_sampler_is_refuted(bound, step, topic):
    assert (
        findings(report_of(600_000, signature=1, bound=bound, without=step))[topic]
        is Judgement.REFUTED
    )


def test_no_verdict_from_too_few_samples():
    assert set(findings(report_of(90, bound=200, without="ball")).values()) == {Judgement.NONE}


@pytest.mark.slow
def test_watching_for_long_does_not_refute_although_p_values_dip():
    rng, shares, dips = np.random.default_rng(1), np.array([1, 1, 3, 1]) / 6, 0
    for _ in range(20):
        counts, lowest = np.zeros(4, int), 1
        for look in range(150):
            counts += rng.multinomial(int(100 * 1.1**look), shares)
            assert judge(counts, shares, str).judgement is not Judgement.REFUTED
            lowest = min(lowest, chi_square(counts, shares)[1])
        dips += lowest < 0.05
    assert dips > 10


@pytest.mark.parametrize("cells", [4, 400])
def test_p_values_agree_with_pari(cells):
    counts = np.random.default_rng(2).multinomial(9000, np.full(cells, 1 / cells))
    truth = oracle.chi_square_p(dict(enumerate(counts.tolist())), dict.fromkeys(range(cells), 1))
    assert chi_square(counts, np.full(cells, 1 / cells))[1] == pytest.approx(truth, abs=1e-3)


def test_intervals_cover_about_95_times_in_100():
    hits = np.random.default_rng(3).binomial(3000, 0.02, 2000)
    covered = [low <= 0.02 <= high for low, high in (interval(k, 3000) for k in hits)]
    assert 0.93 < np.mean(covered) < 0.97
