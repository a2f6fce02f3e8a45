"""Every invertible ideal class in a range of discriminants, with its weight Reg/w."""

from math import isqrt

import numpy as np

from ..arithmetic.arrays import Array, Forms, integer_sqrt, spread
from ..binary.statistics.listing import BinaryListing
from ..statistics.census import Census
from .forms import discriminant, fails_at
from .reduction import next_in_cycle


class QuadraticListing(BinaryListing):
    """Lists every invertible ideal class of one signature up to T, by its canonical form."""

    limit, census_limit = 10**6, 10**4

    def window_width(self) -> int:
        return 10**6 // isqrt(self.parameters.bound)

    def window(self, low: int, high: int) -> Census:
        return (real_classes if self.parameters.signature else imaginary_classes)(low, high)

    def fails_at(self, forms: Forms, discriminants: Array, p: int | Array) -> Array:
        return np.asarray(fails_at(discriminants, p))


def _primitive(forms: Forms) -> Forms:
    return np.asarray(forms[:, np.gcd.reduce(forms) == 1])


def imaginary_classes(low: int, high: int) -> Census:
    """The census of the classes with low < −disc ≤ high.

    Each class has one reduced form: −a < b ≤ a ≤ c, and b ≥ 0 if a = c.
    """
    leading = np.arange(1, isqrt(high // 3) + 1, dtype=np.int64)
    index, b = spread(1 - leading, leading)
    a = leading[index]
    least = np.maximum(a + (b < 0), (b * b + low) // (4 * a) + 1)
    index, c = spread(least, (b * b + high) // (4 * a))
    forms = _primitive(np.array([a[index], b[index], c]))
    disc = discriminant(*forms)
    return Census(forms, disc, 1 / np.select([disc == -3, disc == -4], [6, 4], 2))


def real_classes(low: int, high: int) -> Census:
    """The census of the classes with low < disc ≤ high.

    A class is a cycle of reduced forms, and is represented by the least of them.
    """
    size = isqrt(high) + 1
    a, b = (axis.ravel() + 1 for axis in np.indices((size, size), np.int64))
    least = np.maximum(np.maximum(1, a - b + 1), (low - b * b) // (4 * a) + 1)
    index, minus_c = spread(least, np.minimum(a + b - 1, (high - b * b) // (4 * a)))
    forms = _primitive(np.array([a[index], b[index], -minus_c]))
    disc = discriminant(*forms)
    root = integer_sqrt(disc)
    irreducible = root * root != disc
    forms, disc, root = forms[:, irreducible], disc[irreducible], root[irreducible]

    def key(a: Array, b: Array, c: Array) -> Array:
        """An integer that increases along the list of forms, which is in order of a, b, −c."""
        return (a * (size + 1) + b) * 2 * size - c

    # Within a cycle (a, b) fixes c, so the least form is the one that is listed first.
    a, b, c = forms
    ahead = key(a, b, c).searchsorted(key(*next_in_cycle(a, b, c, root)))
    first = np.arange(len(disc))
    while not np.array_equal(first, further := np.minimum(first, first[ahead])):
        first, ahead = further, ahead[ahead]
    # Once round a cycle, these quotients multiply to the fundamental unit.
    regulators = np.bincount(first, np.log((b + np.sqrt(disc)) / (2 * a)), len(disc))
    return Census(forms, disc, regulators / 2).select(first == np.arange(len(disc)))
