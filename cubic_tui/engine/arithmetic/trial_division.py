"""For many integers at once, the odd primes whose squares divide them.

This is faster than factoring if either the integers or the primes are small.
"""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from .arrays import Array, height, integer_sqrt, modulo
from .primes import primes_below

MOST_BITS = 51  # FLINT factors longer integers sooner than trial division does
_FEW_PRIMES_BELOW = 1000
_GROUP = 32  # primes that are tried at once, or more if the integers are few
_CELLS = 2**17


@cache
def _odd_primes() -> tuple[Array, Array, Array]:
    """Three arrays: the odd primes p for trial division, 1/p mod 2⁶⁴, and ⌊(2⁶⁴ − 1)/p⌋.

    p divides n exactly when n times the second entry, mod 2⁶⁴, is at most the third.
    """
    primes = primes_below(2 ** (MOST_BITS // 3) + 100)[1:]
    inverses = np.array([pow(p, -1, 2**64) for p in primes], np.uint64)
    limits = np.uint64(2**64 - 1) // np.array(primes, np.uint64)
    return np.array(primes, np.int64), inverses, limits


def odd_squared_primes(values: Array, below: int | None) -> tuple[Array, Array] | None:
    """All pairs of an index i and an odd prime p < `below` with p² | values[i], as two arrays.

    Returns None where FLINT would find the primes sooner. No value may be 0.
    """
    below = below or 2**MOST_BITS
    if height(values) <= MOST_BITS:
        found = _trial_division(np.abs(values).astype(np.int64), below)
    elif below <= _FEW_PRIMES_BELOW:
        found = _by_residues(values, below)
    else:
        return None
    places, primes = np.hstack([np.empty((2, 0), np.int64), *found])
    return places[primes < below], primes[primes < below]


def _by_residues(values: Array, below: int) -> Iterator[tuple[Array, Array]]:
    """Yield arrays of indices i and primes p with p² | values[i], by reducing mod each p²."""
    for group in _groups_of_primes(below):
        residues = modulo(values, math.prod(group) ** 2)  # one slow pass over long integers
        for p in group:
            (places,) = (modulo(residues, p * p) == 0).nonzero()
            yield places, np.full(len(places), p)


@cache
def _groups_of_primes(below: int) -> list[list[int]]:
    """The odd primes below a bound, in groups whose product has a square that fits an int64."""
    groups: list[list[int]] = []
    for p in primes_below(below)[1:]:
        if not groups or math.prod(groups[-1]) * p >= 2**31:
            groups.append([])
        groups[-1].append(p)
    return groups


def _trial_division(sizes: Array, below: int) -> Iterator[tuple[Array, Array]]:
    """Yield arrays of indices i and odd primes p with p² | sizes[i], by dividing out primes.

    Once no prime up to its cube root is left, an integer is 1, p, pq or p². A square root then
    tells whether it is p².
    """
    primes, inverses, limits = _odd_primes()
    places, rest, start = np.arange(len(sizes)), sizes // (sizes & -sizes), 0
    while len(places) and primes[start] < below:
        group = slice(start, min(start + max(_GROUP, _CELLS // len(places)), len(primes) - 1))
        divides = rest.view(np.uint64) * inverses[group, None] <= limits[group, None]
        which, at = np.divmod(np.flatnonzero(divides), len(rest))
        p, exponent = primes[group][which], 1
        while len(at):
            if exponent == 2:
                yield places[at], p
            np.floor_divide.at(rest, at, p)
            again = rest[at] % p == 0
            at, p, exponent = at[again], p[again], exponent + 1
        start = group.stop
        is_over = rest < primes[start] ** 3
        (over,), (kept,) = is_over.nonzero(), (~is_over).nonzero()
        root = integer_sqrt(left := rest[over])
        is_square = (root * root == left) & (root > 1)
        yield places[over[is_square]], root[is_square]
        places, rest = places[kept], rest[kept]
