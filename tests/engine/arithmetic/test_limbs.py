"""Arrays of long integers, against Python's own."""

import random
from bisect import bisect_left
from fractions import Fraction

import numpy as np
import pytest

from cubic_tui.engine.arithmetic.arrays import count_below, modulo, scaled_floats
from cubic_tui.engine.arithmetic.limbs import BASE, LongIntegers, joined
from cubic_tui.engine.cubic.forms import SPACE as CUBIC
from cubic_tui.engine.quadratic.forms import SPACE as QUADRATIC

COUNTS = [1, 2, 3, 4, 9, 10, 18, 19, 37, 40]
EXTREMES = [0, 1, -1, BASE - 1, 1 - BASE, BASE // 2, -BASE // 2]


def hostile(count, seed=0):
    """Limbs that cancel and carry as far as they can, and the integers that they stand for."""
    rng = random.Random(f"{count} {seed}")
    rows = [[BASE - 1] * count, [1 - BASE] * count, [0] * count, [1 - BASE] * (count - 1) + [1]]
    for _ in range(300):
        length = rng.randint(1, count)
        row = [rng.choice([*EXTREMES, rng.randrange(1 - BASE, BASE)]) for _ in range(length)]
        rows.append(row + [0] * (count - length))
    integers = [sum(limb * BASE**i for i, limb in enumerate(row)) for row in rows]
    return list(np.array(rows, np.int64).T), integers


@pytest.mark.parametrize("count", COUNTS)
def test_values_residues_and_floats(count):
    limbs, integers = hostile(count)
    values = joined(limbs)
    assert (values.tolist(), values.dtype) == (integers, object if count > 2 else np.int64)
    for modulus in (2, 13, 2**31 - 1):
        assert modulo(values, modulus).tolist() == [n % modulus for n in integers]
    for near, n in zip(scaled_floats(values[None])[0].tolist(), integers, strict=True):
        scale = 2 ** max(0, n.bit_length() - 150)
        assert abs(Fraction(near) * scale - n) * 2**52 <= abs(n)


def test_the_ends_of_int64_survive():
    integers = [-(2**63), 2**63 - 1, 4 * 10**18, 1 - 4 * 10**18, -BASE, BASE, 0]
    for n in integers:
        assert LongIntegers.of(np.array([n], np.int64)).as_array().tolist() == [n]


@pytest.mark.parametrize("last", [[], [10**400]], ids=["floats", "past floats"])
@pytest.mark.parametrize("count", COUNTS)
def test_sizes_are_placed_exactly_among_edges(count, last):
    limbs, integers = hostile(count)
    edges = sorted([abs(n) + step for n in integers[:12] for step in (0, 1, -(n != 0))]) + last
    expected = [bisect_left(edges, abs(n)) for n in integers]
    assert count_below(edges, joined(limbs)).tolist() == expected
    assert count_below(edges, np.array(integers, object)).tolist() == expected


@pytest.mark.parametrize("count", COUNTS)
@pytest.mark.parametrize("space", [CUBIC, QUADRATIC], ids=["cubic", "quadratic"])
def test_discriminants_in_limbs(space, count):
    counts = [max(1, count - 2), *[count] * space.degree]
    rows, integers = zip(*(hostile(k, seed) for seed, k in enumerate(counts)), strict=True)
    found = space.discriminant(*map(LongIntegers, rows)).as_array()
    assert found.tolist() == [space.discriminant(*form) for form in zip(*integers, strict=True)]


def test_sums_and_multiples_are_carried_before_they_overflow():
    limbs, integers = hostile(9)
    x = LongIntegers(limbs)
    total = 10**7 * (50 * (x * x))
    for _ in range(20):
        total = total + total
    assert total.as_array().tolist() == [2**20 * 50 * 10**7 * n * n for n in integers]
