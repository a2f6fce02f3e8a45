"""Gauss's reduction of many quadratic forms at once, in integers."""

import numpy as np

from ..arithmetic.arrays import Array, Forms, height, integer_sqrt, one_by_one
from ..binary.fast_reduction import SHORT, reduce_all
from .forms import discriminant
from .reduction import canonical, next_in_cycle, reduce

_FEW_CYCLES = 12  # Python's integers go round fewer cycles than this sooner, even from the start
_STRIDE = 8  # steps between two looks for the cycles that have closed


def reduced_forms(forms: Forms) -> Forms:
    """The reduced form that `reduce` gives for each of `forms`, by array operations."""
    return reduce_all(forms, _step, lambda form: reduce(form)[0])


def canonical_forms(forms: Forms, signature: int) -> Forms:
    reduced = reduced_forms(forms)
    if not signature:
        return reduced
    if reduced.dtype == object or 2 ** height(reduced) > SHORT // 4:
        return one_by_one(canonical, reduced)
    return _least_in_cycles(reduced)


def _step(a: Array, b: Array, c: Array) -> tuple[tuple[Array, ...], Array]:
    """One round of Gauss's reduction: the new coefficients, and which forms are reduced."""
    disc = discriminant(a, b, c)
    a, c = np.abs(a), np.sign(a) * c
    k = (np.maximum(a, integer_sqrt(np.maximum(disc, 0))) - b) // (2 * a)
    b, c = b + 2 * a * k, c + k * (b + a * k)
    done = np.where(disc > 0, (c < 0) & (np.abs(a + c) < b), (a < c) | ((a == c) & (b >= 0)))
    return (np.where(done, a, -c), np.where(done, b, -b), np.where(done, c, -a)), done


def _least_in_cycles(forms: Forms) -> Forms:
    """The least form in the cycle of each reduced form of positive discriminant.

    All coefficients in a cycle are below √disc, so they are short, and (a, b) fixes c.
    """
    disc = discriminant(*forms)
    a, b, c = forms
    active, root, start = np.arange(len(disc)), integer_sqrt(disc), a * SHORT + b
    least, keys = start.copy(), start.copy()
    while len(active) >= _FEW_CYCLES:
        is_open = np.ones(len(active), bool)
        for _ in range(_STRIDE):
            a, b, c = next_in_cycle(a, b, c, root)
            key = a * SHORT + b
            np.minimum(least, key, out=least)
            is_open &= key != start
        keys[active] = least
        (kept,) = is_open.nonzero()
        active, a, b, c, root, start, least = (
            x.take(kept) for x in (active, a, b, c, root, start, least)
        )
    a, b = np.divmod(keys, SHORT)
    result = np.array([a, b, (b * b - disc) // (4 * a)])
    result[:, active] = one_by_one(canonical, forms[:, active])
    return result
