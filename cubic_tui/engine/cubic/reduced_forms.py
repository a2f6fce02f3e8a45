"""Every cubic ring in a range of discriminants, by its reduced form.

The loops over a, b and c have O(T^(3/4)) turns in all; docs/mathematics.md derives their bounds.
For each (a, b, c) the identity 27a²·disc = 4P³ − U², with P = b² − 3ac and
U = 2b³ − 9abc + 27a²d, gives the d that put the discriminant in range.
"""

from collections.abc import Callable, Iterator
from math import isqrt

import numpy as np
from flint import fmpz

from ..arithmetic.arrays import Array, Forms, integer_sqrt, spread
from .fast import are_reducible
from .reduction import is_reduced_complex, is_reduced_real

_AT_ONCE = 2**14  # how many triples or forms are handled together, to stay in the cache


def irreducible_reduced_forms(signature: int, low: int, high: int) -> Forms:
    """All irreducible reduced forms of this signature with low < |disc| ≤ high."""
    found = _real(low, high) if signature == 3 else _complex(low, high)
    forms = np.hstack([np.empty((4, 0), np.int64), *found])
    slices = np.array_split(forms, forms.shape[1] // _AT_ONCE + 1, axis=1)
    return forms.compress(~np.hstack([are_reducible(part) for part in slices]), axis=1)


def _real(low: int, high: int) -> Iterator[Forms]:
    """Yield arrays of all reduced forms with low < disc ≤ high, reducible ones included."""
    root = isqrt(high)
    a, b = _pairs(isqrt(4 * root // 27), isqrt(root))

    def size(c: Array, y: Array) -> Array:  # 27a²·disc where U = yP
        first = b * b - 3 * a * c
        return np.asarray(first * first * np.maximum(4 * first - y * y, 0))

    step, near, far = 27 * a * a, np.maximum(2 * b - 3 * a, 0), 2 * b + 3 * a
    c_from, c_to = -((root - b * b) // (3 * a)), (b * b - step // 4) // (3 * a)
    # The discriminant lies between size(c, far) and size(c, near), which fall as c grows.
    c_from = _first(lambda c: size(c, far) <= step * high, c_from, c_to)
    c_to = _first(lambda c: size(c, near) <= step * low, c_from, c_to) - 1
    for triples in _triples(a, b, c_from, c_to):
        forms = _completed(*triples, *_real_d_range(*triples), low + 1, high)
        yield forms.compress(is_reduced_real(*forms), axis=1)


def _real_d_range(a: Array, b: Array, c: Array) -> tuple[Array, Array]:
    """The least and the greatest d for which the Hessian has |Q| ≤ P, where Q = bc − 9ad."""
    first = b * b - 3 * a * c
    return -((first - b * c) // (9 * a)), (b * c + first) // (9 * a)


def _complex(low: int, high: int) -> Iterator[Forms]:
    """Yield arrays of all reduced forms with low < −disc ≤ high, reducible ones included."""
    root = isqrt(high // 3)
    a, b = _pairs(isqrt(isqrt(16 * high // 27)), isqrt(root))

    def size(c: Array, y: Array) -> Array:  # 27a²·|disc| where the real root has |3aθ + b| = y
        first = b * b - 3 * a * c
        return np.asarray((y * y - first) ** 2 * np.maximum(y * y - 4 * first, 0))

    step, near, far = 27 * a * a, np.maximum(2 * b - 3 * a, 0), 2 * b + 3 * a
    c_from = np.maximum(-b, a - (root - b * b) // (3 * a))
    c_to = b + int(fmpz(high // 4).root(3)) + 1
    # The discriminant lies between size(c, near) and size(c, far), which grow with c.
    c_from = _first(lambda c: size(c, far) > step * low, c_from, c_to)
    c_to = _first(lambda c: size(c, near) > step * high, c_from, c_to) - 1
    for triples in _triples(a, b, c_from, c_to):
        forms = _completed(*triples, *_complex_d_range(*triples), -high, -low - 1)
        yield forms.compress(is_reduced_complex(*forms), axis=1)


def _complex_d_range(a: Array, b: Array, c: Array) -> tuple[Array, Array]:
    """The least and the greatest d for which the complex roots have −½ < real part < ½."""
    return (b * c - (a - b) ** 2) // a - c + 1, (b * c + (a + b) ** 2 - 1) // a + c


def _pairs(last_a: int, reach: int) -> tuple[Array, Array]:
    """All (a, b) with 1 ≤ a ≤ last_a and 0 ≤ b ≤ 3a/2 + reach + 1."""
    a = np.arange(1, last_a + 1, dtype=np.int64)
    index, b = spread(np.zeros_like(a), 3 * a // 2 + reach + 1)
    return a[index], b


def _first(holds: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """For each range low … high, the first integer at which `holds` is true, or high + 1.

    Once the condition is true, it must stay true for the rest of the range.
    """
    for bit in reversed(range(int((high - low + 1).max(initial=0)).bit_length())):
        probe = low + (2**bit - 1)
        low = low + 2**bit * ((probe <= high) & ~holds(np.minimum(probe, high)))
    return low


def _triples(
    a: Array, b: Array, c_from: Array, c_to: Array
) -> Iterator[tuple[Array, Array, Array]]:
    """All (a, b, c) with c in the given ranges, about `_AT_ONCE` at a time."""
    ends = np.cumsum(np.maximum(c_to - c_from + 1, 0))
    cuts = ends.searchsorted(np.arange(_AT_ONCE, ends.max(initial=0), _AT_ONCE))
    for part in np.split(np.arange(len(a)), cuts):
        index, c = spread(c_from[part], c_to[part])
        yield a[part][index], b[part][index], c


def _completed(
    a: Array, b: Array, c: Array, d_from: Array, d_to: Array, least: int, most: int
) -> Forms:
    """The forms with d in the given ranges and least ≤ disc ≤ most."""
    step, first = 27 * a * a, b * b - 3 * a * c
    cubes = 4 * first * first * first
    start = b * (3 * first - b * b)
    below, above = cubes - step * most, cubes - step * least  # U² lies between these
    inner = integer_sqrt(np.maximum(below - 1, 0)) + (below > 0)
    outer = integer_sqrt(np.maximum(above, 0)) - (above < 0)
    found = []
    for u_from, u_to in ((inner, outer), (-outer, -np.maximum(inner, 1))):
        index, d = spread(
            np.maximum(d_from, -((start - u_from) // step)),
            np.minimum(d_to, (u_to - start) // step),
        )
        found.append(np.array([a[index], b[index], c[index], d]))
    return np.hstack(found)
