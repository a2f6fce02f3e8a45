"""The funnel's marks at a finite T against the sampler, and verdicts that are in doubt."""

import json
from pathlib import Path

import numpy as np
import pytest
from evaluators import batch_of

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.batch import count_outcomes
from cubic_tui.engine.statistics.evidence import judge
from cubic_tui.engine.statistics.report import Chart, Judgement, Report
from cubic_tui.text.statistics import conclusion, verdict_text

ATTEMPTS = 10**6
NOISE = 0.0015  # three standard deviations of the largest share


@pytest.mark.slow
@pytest.mark.parametrize("options", [{}, {"only_maximal": True}], ids=["orders", "fields"])
@pytest.mark.parametrize("bound", [3000, 10**4, 10**8])
@pytest.mark.parametrize(
    ("family", "signature"), [("cubic", 3), ("cubic", 1), ("quadratic", 0), ("quadratic", 2)]
)
def test_every_mark_is_within_half_a_point(family, signature, bound, options):
    settings = make_settings(family, signature, bound, 1, **options)
    sampler, forecast = settings.sampler, settings.predictions.forecast
    counts = count_outcomes(batch_of(settings, 1, ATTEMPTS).outcomes, sampler)
    shares = dict(zip(sampler.outcomes, np.array(counts) / ATTEMPTS, strict=True))
    for cause in sampler.possible_outcomes:
        known = forecast[cause]
        assert abs(known.share - shares[cause]) < min(0.005, known.error + NOISE), cause
    if family == "cubic" and bound <= 10**4:  # the limits would not have passed
        assert max(abs(x.limit - shares[c]) for c, x in forecast.items() if x.limit) > 0.015


def test_the_marks_tend_to_the_limits_and_a_swamped_one_is_left_out():
    forecast = make_settings(bound=2**5000).predictions.forecast
    approximate = {cause.name: x for cause, x in forecast.items() if x.is_approximate}
    assert [x.share for x in approximate.values()] == pytest.approx(
        [x.limit for x in approximate.values()], abs=1e-5
    )
    assert [name for name, x in approximate.items() if x.mark is None] == ["reducible"]


def test_the_figure_has_the_predictions_and_keeps_the_limits(cli):
    cli("figure funnel -T 1e4 --seed 1 --attempts 1000 -o a.json")
    rows = {row["row"]: row for row in json.loads(Path("a.json").read_text())["rows"]}
    size = rows["discriminant"]
    assert (round(size["predicted"], 2), round(size["limit"], 3)) == (0.19, 0.167)
    assert (size["prediction"], rows["cusp"]["prediction"]) == ("approximate", "exact")


def verdict_on(heads, tolerance=0.0):
    counts = np.array([heads, 10_000 - heads])
    return judge(counts, np.array([0.5, 0.5]), ("heads", "tails").__getitem__, tolerance)


@pytest.mark.parametrize("tolerance", [0.0, 0.01])
def test_a_growing_bias_looks_doubtful_before_it_is_refuted(tolerance):
    judgements = [verdict_on(heads, tolerance).judgement for heads in range(5000, 5500, 10)]
    order = [Judgement.CONSISTENT, Judgement.DOUBTFUL, Judgement.REFUTED]
    assert judgements == sorted(judgements, key=order.index)
    assert judgements.count(Judgement.DOUBTFUL) > 5


def test_a_small_p_value_gets_no_tick():
    assert verdict_text(verdict_on(5157)).startswith(
        "? doubtful: χ² = 9.9 on 1 d.f., p-value 0.0017"
    )


@pytest.mark.parametrize(("heads", "start"), [(5157, "✓ Consistent"), (5250, "? Doubtful")])
def test_only_a_strong_doubt_decides_for_a_whole_sample(heads, start):
    charts = [Chart("", "Coin", "", "", "", verdict=verdict_on(n)) for n in (5000, heads)]
    first, *reasons = conclusion(Report(10_000, 0, tuple(charts)))
    assert first.startswith(start)
    assert any(line.startswith("Coin: doubtful") for line in reasons)
