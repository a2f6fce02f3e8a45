"""Integers packed in limbs, against Python's own."""

import random
from bisect import bisect_left
from fractions import Fraction

import numpy as np
import pytest

from cubic_tui.engine.arithmetic.arrays import modulo, scaled_floats, unpack
from cubic_tui.engine.arithmetic.comparisons import count_below, differ, signs
from cubic_tui.engine.arithmetic.limbs import (
    BASE,
    MOST_LIMBS,
    LongIntegers,
    from_limbs,
    is_packed,
    limbs_of,
    plain,
    stacked,
)
from cubic_tui.engine.arithmetic.polynomials import values_at
from cubic_tui.engine.cubic.forms import SPACE as CUBIC
from cubic_tui.engine.quadratic.forms import SPACE as QUADRATIC

COUNTS = [1, 2, 3, 4, 9, 10, 18, 19, MOST_LIMBS]
EXTREMES = [0, 1, -1, BASE - 1, 1 - BASE, BASE // 2, -BASE // 2]


def hostile(count, seed=0):
    """Limbs that cancel and carry as far as they can: their array, and the integers."""
    rng = random.Random(f"{count} {seed}")
    rows = [[BASE - 1] * count, [1 - BASE] * count, [0] * count, [1 - BASE] * (count - 1) + [1]]
    for _ in range(300):
        length = rng.randint(1, count)
        row = [rng.choice([*EXTREMES, rng.randrange(1 - BASE, BASE)]) for _ in range(length)]
        rows.append(row + [0] * (count - length))
    integers = [sum(limb * BASE**i for i, limb in enumerate(row)) for row in rows]
    return from_limbs(list(np.array(rows).T)), integers


def packed(integers, count):
    """As a file's digits give them."""
    rows = [[(abs(n) // BASE**i % BASE) * (-1) ** (n < 0) for n in integers] for i in range(count)]
    return from_limbs(list(np.array(rows)))


@pytest.mark.parametrize("count", COUNTS)
def test_values_signs_residues_and_floats(count):
    values, integers = hostile(count)
    assert is_packed(values) == (count > 2)
    assert plain(values).tolist() == integers
    assert plain(values[::-3]).tolist() == integers[::-3]
    assert signs(values).tolist() == [(n > 0) - (n < 0) for n in integers]
    for modulus in (2, 13, 2**31 - 1):
        assert modulo(values, modulus).tolist() == [n % modulus for n in integers]
    for near, n in zip(scaled_floats(values[None])[0].tolist(), integers, strict=True):
        assert abs(Fraction(near) - n) * 2**46 <= abs(n)


def test_the_ends_of_int64_survive():
    integers = [-(2**63), 2**63 - 1, 4 * 10**18, 1 - 4 * 10**18, -BASE, BASE, 0]
    for n in integers:
        assert plain(from_limbs(limbs_of(np.array([n])))).tolist() == [n]


@pytest.mark.parametrize("count", COUNTS)
def test_a_difference_of_one_is_seen(count):
    values, integers = hostile(count)
    moved = [n - (n > 0 and i % 2) for i, n in enumerate(integers)]
    expected = [m != n for m, n in zip(moved, integers, strict=True)]
    for other in (packed(moved, count), np.array(moved, object)):
        assert differ(values, other).tolist() == differ(other, values).tolist() == expected
    assert differ(values, np.ones(len(values), int)).tolist() == [n != 1 for n in integers]


@pytest.mark.parametrize("count", COUNTS)
def test_sizes_are_placed_exactly_among_edges(count):
    values, integers = hostile(count)
    edges = sorted([abs(n) + step for n in integers[:12] for step in (0, 1, -(n != 0))])
    edges.append(10**400)
    expected = [bisect_left(edges, abs(n)) for n in integers]
    assert count_below(edges, values).tolist() == expected
    assert count_below(edges, np.array(integers, object)).tolist() == expected


@pytest.mark.parametrize("count", COUNTS)
@pytest.mark.parametrize("space", [CUBIC, QUADRATIC], ids=["cubic", "quadratic"])
def test_discriminants_of_packed_forms(space, count):
    counts = [max(1, count - 2), *[count] * space.degree]
    rows, integers = zip(*(hostile(k, seed) for seed, k in enumerate(counts)), strict=True)
    forms, expected = stacked(rows), list(zip(*integers, strict=True))
    assert list(unpack(forms)) == expected
    found = values_at(space.discriminant, space.disc_degree, forms)
    assert plain(found).tolist() == [space.discriminant(*form) for form in expected]


def test_sums_and_multiples_are_carried_before_they_overflow():
    values, integers = hostile(9)
    x = LongIntegers(limbs_of(values))
    total = 10**7 * (50 * (x * x))
    for _ in range(20):
        total = total + total
    assert plain(from_limbs(total.carried().limbs)).tolist() == [
        2**20 * 50 * 10**7 * n * n for n in integers
    ]
