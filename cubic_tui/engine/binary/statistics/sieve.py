"""Put a window of discriminants in order, and find the squares of primes that divide them."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...arithmetic.arrays import Array, spread
from ...arithmetic.primes import primes_below


def sorting_order(rows: Sequence[Array]) -> Array:
    """The indices that sort distinct columns by the first row, then the second, and so on."""
    if not len(rows[0]):
        return np.arange(0)
    limits = [(int(row.min()), int(row.max())) for row in rows]
    if math.prod(most - least + 1 for least, most in limits) >= 2**63:
        return np.asarray(np.lexsort(rows[::-1]))
    key = np.zeros(len(rows[0]), np.int64)  # one key sorts several times as fast
    for row, (least, most) in zip(rows, limits, strict=True):
        key *= most - least + 1
        key += row - least
    return key.argsort()


def square_divisors(sizes: Array, below: int) -> Iterator[tuple[int | Array, Array]]:
    """Primes p below a bound, and the places in the ascending `sizes` where p² divides.

    2 and 3 come singly. All others come at once, as an array with the prime for each place.
    """
    if not len(sizes):
        return
    least, most = int(sizes[0]), int(sizes[-1])
    primes = primes_below(min(math.isqrt(most) + 1, below))
    for p in primes[:2]:
        yield p, np.flatnonzero(sizes // p**2 * p**2 == sizes)
    larger = np.array(primes[2:], np.int64)
    squares = larger * larger
    which, cofactors = spread(-(-least // squares), most // squares)
    offsets = cofactors * squares[which] - least
    counts = np.bincount(sizes - least)
    ends = np.cumsum(counts)[offsets]
    index, places = spread(ends - counts[offsets], ends - 1)
    yield larger[which[index]], places
