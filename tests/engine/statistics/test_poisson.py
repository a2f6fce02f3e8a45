"""How many objects were hit 0, 1, 2, … times."""

import csv
import math
from collections import Counter

import numpy as np
import pytest
from evaluators import batch_of

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.statistics.poisson import poisson_rows
from cubic_tui.formats.writing.records import report_csv


def surveyed(attempts, **options):
    settings = make_settings(seed=1, **options)
    survey = settings.survey()
    survey.add_attempts(batch_of(settings, 1, attempts))
    return survey.report(), settings


def hits_in(label):
    first, *rest = label.split()
    return range(int(first), 2000 if "more" in rest else int(label.split()[-1]) + 1)


def misfit(rows):
    return max(abs(row.observed - row.predicted) / math.sqrt(row.predicted + 1) for row in rows)


@pytest.mark.parametrize("mean", [0, 0.001, 0.7, 6, 40, 99])
def test_the_bins_hold_every_ring_once_and_the_law_is_the_mixture(mean):
    means, repeats = np.array([mean / 3, mean]), np.array([500, 4500])
    hits = np.random.default_rng(1).poisson(np.repeat(means, repeats))
    rows = poisson_rows(hits, means, repeats)
    assert 4 <= len(rows) <= 9
    assert [k for row in rows for k in hits_in(row.label)] == list(range(2000))
    law = np.zeros(2000)
    for each, count in zip(means, repeats, strict=True):
        law += count * np.cumprod([math.exp(-each), *(each / np.arange(1, 2000))])
    for row in rows:
        assert row.observed == np.isin(hits, hits_in(row.label)).sum()
        assert row.predicted == pytest.approx(law[hits_in(row.label)].sum(), abs=1e-6)
    assert misfit(rows) < 4


@pytest.mark.parametrize(
    ("options", "is_fair"),
    [
        ({"signature": 1, "bound": 5000}, True),
        ({"family": "quadratic", "signature": 2, "bound": 2000}, True),
        ({"signature": 1, "bound": 5000, "without": "ball"}, False),
    ],
)
def test_a_fair_sampler_follows_the_law_and_a_broken_one_does_not(options, is_fair):
    chart = surveyed(400_000, **options)[0].chart("uniformity")
    counts = Counter(row.observed for row in chart.rows)
    for row in chart.summary.rows:
        assert row.observed == sum(counts[k] for k in hits_in(row.label))
    assert (misfit(chart.summary.rows) < 4) == is_fair


def test_a_few_rings_need_no_summary():
    assert surveyed(100, bound=200)[0].chart("uniformity").summary is None


def test_the_csv_has_every_ring_and_then_the_summary():
    report, settings = surveyed(1000, signature=1, bound=2000)
    rows = list(csv.DictReader(report_csv([(report, settings)]).splitlines()))
    assert sum(row["chart"] == "uniformity" for row in rows) == 368
    assert [row["chart"] for row in rows[-4:]] == ["hit counts"] * 4
    assert sum(int(row["observed"]) for row in rows[-4:]) == 368
