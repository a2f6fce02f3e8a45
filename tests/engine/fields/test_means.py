"""The limits against published figures, and the intervals' coverage by simulation."""

import math

import numpy as np
import pytest

from cubic_tui.engine.fields.means import Means, mean_reach, share_interval
from cubic_tui.engine.fields.pari import Invariants
from cubic_tui.engine.fields.quantities import quantities, rank_chance, residue_moment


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
    assert coverage(True, looks) >= 0.95 > 0.85 > coverage(False, looks)


def test_a_failed_field_is_counted_and_a_weight_counts_as_so_many():
    means = Means(quantities(3, 1))
    means.add(Invariants(-283, 1, (2,), (2,), 1.4, ""), 3)
    means.add(None)
    found = {x.name: estimate for x, estimate in means.estimates(False)}
    assert (means.fields, means.unresolved) == (2, 1)
    assert (found["two_torsion"].mean, found["two_torsion"].high) == (1.75, None)
    assert (found["two_rank_1"].mean, found["two_rank_1"].high) == (0.75, 1)
    assert found["residue"].mean == pytest.approx(0.75 * 2 * math.pi * 2 * 1.4 / math.sqrt(283))
