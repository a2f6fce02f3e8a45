"""The limits against published figures, and the intervals' coverage by simulation."""

import math
from fractions import Fraction

import numpy as np
import pytest

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.fields.invariants import Invariants
from cubic_tui.engine.fields.means import Means, mean_reach, share_interval
from cubic_tui.engine.fields.quantities import quantities, rank_chance, residue_moment
from cubic_tui.engine.fields.survey import FieldSurvey, Measured


def limits(degree, real_places):
    return {x.name: x.limit for x in quantities(degree, real_places)}


def test_the_limits_are_the_published_ones():
    real, complex_ = limits(3, 3), limits(3, 1)
    names = (
        "two_torsion",
        "narrow_two_torsion",
        "two_rank_0",
        "two_rank_1",
        "five_divides_h",
        "residue",
    )
    assert [real[x] for x in names] == pytest.approx(
        [1.25, 2, 0.78642, 0.1966, 0.0099833, 2.3352], 1e-4
    )
    assert [complex_[x] for x in names] == pytest.approx(
        [1.5, 1.5, 0.62913, 0.31457, 0.049584, 2.3352], 1e-4
    )
    assert [residue_moment(n, 1) for n in (4, 5)] == pytest.approx([2.9385, 3.8029], 1e-4)
    assert limits(4, 0)["three_divides_h"] == pytest.approx(0.15981, 1e-4)
    assert (limits(4, 2)["two_torsion"], limits(5, 1)["five_divides_h"]) == (None, None)
    assert sum(2**rank * rank_chance(rank, 2) for rank in range(20)) == pytest.approx(1.25)


def test_an_interval_for_a_mean_covers_when_fixed_and_only_the_wider_one_when_watched():
    chances = [rank_chance(rank, 2) for rank in range(8)]
    sizes = 2.0 ** np.random.default_rng(1).choice(8, (400, 3000), p=chances)
    n, floor = np.arange(1, 3001), quantities(3, 3)[0].variance
    means = sizes.cumsum(axis=1) / n
    deviation = np.sqrt(np.maximum((sizes**2).cumsum(axis=1) / n - means**2, floor))
    fixed, watched = (
        abs(means - 1.25) < deviation * [mean_reach(1, k, x) for k in n] for x in (False, True)
    )
    assert 0.93 < fixed[:, -1].mean() < 0.99
    assert watched[:, 30:].all(axis=1).mean() > 0.95 > 0.7 > fixed[:, 30:].all(axis=1).mean()


@pytest.mark.parametrize("chance", [0.01, 0.4])
def test_an_interval_for_a_share_holds_while_watched(chance):
    hits = (np.random.default_rng(1).random((100, 2000)) < chance).cumsum(axis=1)

    def coverage(is_watched, looks):
        ends = [[share_interval(row[n - 1], n, is_watched) for n in looks] for row in hits.tolist()]
        return np.mean([all(low <= chance <= high for low, high in row) for row in ends])

    looks = [round(1.3**k) for k in range(5, 29)]
    assert coverage(False, [2000]) > 0.9
    assert coverage(True, looks) >= 0.95 > 0.92 > coverage(False, looks)


def test_a_failed_field_is_counted_and_a_weight_counts_as_so_many():
    means = Means(quantities(3, 1))
    means.add(Invariants(-283, 1, (2,), (2,), 1.4, ""), 3)
    means.add(None)
    found = {x.name: estimate for x, estimate in means.estimates(False)}
    assert (means.fields, means.unresolved) == (2, 1)
    assert (found["two_torsion"].mean, found["two_torsion"].high) == (1.75, None)
    assert (found["two_rank_1"].mean, found["two_rank_1"].high) == (0.75, 1)
    assert found["residue"].mean == pytest.approx(0.75 * 2 * math.pi * 2 * 1.4 / math.sqrt(283))


@pytest.mark.parametrize(("hits", "n"), [(0, 200), (1, 200), (77, 200), (200, 200), (300, 1000)])
def test_a_share_has_the_interval_at_whose_ends_its_tails_are_a_fortieth(hits, n):
    def chance(p, counts):
        p = Fraction(p).limit_denominator(10**8)
        terms = (math.comb(n, k) * p.numerator**k * (1 - p).numerator ** (n - k) for k in counts)
        return sum(terms) / p.denominator**n

    low, high = share_interval(hits, n, False)
    assert chance(low, range(hits, n + 1)) == pytest.approx(0.025 if hits else 1, 1e-4)
    assert chance(high, range(hits + 1)) == pytest.approx(0.025 if hits < n else 1, 1e-4)


def test_the_watched_interval_of_a_share_ends_where_the_odds_are_twenty():
    for p in share_interval(3, 10, True):
        mixture = math.gamma(3.5) * math.gamma(7.5) / math.gamma(11) / math.pi
        assert mixture / (p**3 * (1 - p) ** 7) == pytest.approx(20)


def own(values, weights=None):
    means = Means(quantities(3, 1, has_own=True)[-1:])
    for value, weight in zip(values, weights or [1] * len(values), strict=True):
        means.add(Invariants(-23, 1, (), (), 0.28, str(value)), weight)
    return means.estimates(False)[0][1]


@pytest.mark.parametrize(
    ("draw", "mean", "least_given"),
    [
        (lambda rng: (rng.random(200) < 0.0025).astype(int), 0.0025, 1),
        (lambda rng: rng.normal(10**9, 1, 200), 10**9, 1),
        (lambda rng: rng.exponential(1, 200), 1, 0.85),
        (lambda rng: rng.lognormal(0, 2, 200), math.e**2, 0),
        (lambda rng: rng.pareto(1.1, 200), 10, 0),
    ],
    ids=["rare", "far from 0", "skewed", "very skewed", "like a class number"],
)
def test_an_interval_for_the_users_values_covers_or_is_withheld(draw, mean, least_given):
    rng = np.random.default_rng(1)
    samples = [draw(rng) for _ in range(200)]
    given = [e for e in map(own, samples) if e.low is not None]
    misses = sum(not e.low <= mean <= e.high for e in given)
    assert len(given) >= least_given * len(samples)
    assert misses <= 0.1 * len(given) or len(given) < 3
    if not least_given:  # the usual interval would mislead
        usual = [abs(x.mean() - mean) < 1.96 * x.std() / math.sqrt(200) for x in samples]
        assert np.mean(usual) < 0.85


def test_the_numbers_of_an_interval_for_the_users_values():
    values = np.arange(100) % 7 + 0.5
    reach = 1.96 * values.std(ddof=1) / 10
    assert own(values)[:3] == pytest.approx(values.mean() + np.array([0, -reach, reach]))
    assert own([0] * 200)[:3] == pytest.approx((0, 0, 0.018275), abs=1e-6)
    assert own(["1/2", "-3/2"], [3, 1])[:3] == (0, None, None)
    assert "too few values" in own([2, 3]).remark
    assert "one value for all" in own([0.1] * 200).remark
    skewed = np.array([1000] * 2 + [2] * 97 + [3] * 3)
    skewness = ((skewed - skewed.mean()) ** 3).mean() / skewed.std() ** 3
    assert f"skewness {skewness:.1f}," in own(skewed).remark
    assert own([2, "1e200"]).remark.startswith("gave no number for 1 ")


def test_the_numbers_of_an_interval_for_a_known_quantity():
    means, sizes = Means(quantities(3, 3)), np.array([1] * 40 + [2] * 5 + [8] * 5)
    for size in sizes.tolist():
        means.add(Invariants(49, 3, (2,) * (size.bit_length() - 1), (2,) * 3, 0.5, ""))
    found = {x.name: estimate for x, estimate in means.estimates(False)}
    reach = 1.96 * sizes.std(ddof=1) / math.sqrt(50)
    assert found["two_torsion"][:3] == pytest.approx((1.8, 1.8 - reach, 1.8 + reach))
    assert found["narrow_two_torsion"].high == pytest.approx(8 + 1.96 * math.sqrt(1.25 / 50))
    assert found["two_rank_0"][:3] == pytest.approx((0.8, 0.6628, 0.8997), abs=1e-4)
    assert [found[f"signature_rank_{k}"].mean for k in (1, 2, 3)] == [0.1, 0, 0.1]
    assert mean_reach(4, 100, True) == pytest.approx(math.sqrt(0.08 * math.log(800)))


@pytest.mark.parametrize(
    ("degree", "real_places", "variances"),
    [
        (3, 3, (5 / 16, 1.25)),
        (3, 1, (0.75, 0.75)),
        (5, 5, (17 / 256, 1.0625)),
        (5, 3, (9 / 64, 0.5625)),
    ],
)
def test_the_predicted_variances(degree, real_places, variances):
    assert [x.variance for x in quantities(degree, real_places)[:2]] == pytest.approx(variances)


def test_no_field_has_no_estimate_and_an_interval_ends_at_the_least_value():
    means = Means(quantities(3, 1))
    assert {estimate[:3] for _, estimate in means.estimates(False)} == {(None, None, None)}
    means.add(Invariants(-23, 1, (), (), 0.28, ""))
    assert means.estimates(False)[0][1][:2] == (1, 1)


def test_a_count_that_floats_have_rounded_down_keeps_its_interval():
    assert 1 / 49 * 49 < 1
    assert share_interval(1, 49, False)[0] == pytest.approx(1 - 0.975 ** (1 / 49))


def test_a_row_of_the_chart_names_the_status_of_its_limit_if_it_has_one():
    survey = FieldSurvey(make_settings("quintic", 1), is_drawn=True)
    survey.add(Measured(Invariants(1609, 1, (), (), 0.27, ""), True, 1, False))
    labels = [row.label for row in survey.chart().rows]
    assert (labels[0], labels[-2]) == ("mean #Cl[2] (conjecture)", "5 divides h")
