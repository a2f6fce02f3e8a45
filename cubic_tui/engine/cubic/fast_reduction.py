"""The canonical forms of many cubic rings at once.

Floats only suggest the moves. Integers carry them out, and prove the result reduced, and an orbit
has just one reduced form.
"""

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..binary.fast_reduction import reduce_all
from .cardano import cardano
from .forms import discriminant, hessian
from .reduction import canonical, is_reduced_complex, is_reduced_real

_LONGEST_SHIFT = 2**10  # the cube of this, times a short coefficient, fits an int64
_Step = tuple[tuple[Array, ...], Array]


def canonical_forms(forms: Forms, signature: int) -> Forms:
    """The canonical form of each of these irreducible forms, by array operations."""
    return reduce_all(forms, _real_step if signature == 3 else _complex_step, canonical)


def _real_step(a: Array, b: Array, c: Array, d: Array) -> _Step:
    """One round of reduction for disc > 0: the new coefficients, and which forms are reduced."""
    first, middle, _ = hessian(a, b, c, d)
    # Where the Hessian has a tie, the other side of it is tried.
    a, b, c, d = _shifted(a, b, c, d, -((middle + first) // (2 * first)))
    first, _, last = hessian(a, b, c, d)
    larger_end = np.abs(a) + (np.abs(b) > np.abs(c)) > np.abs(d)
    a, b, c, d = _swapped_and_signed(a, b, c, d, first + larger_end > last, -1)
    return (a, b, c, d), is_reduced_real(a, b, c, d)


def _complex_step(a: Array, b: Array, c: Array, d: Array) -> _Step:
    """One round of reduction for disc < 0: the new coefficients, and which forms are reduced."""
    floats = a.astype(float), b.astype(float), c.astype(float), d.astype(float)
    with np.errstate(all="ignore"):
        u, _ = cardano(*floats, discriminant(*floats))
        real_part = ((u + (b * b - 3 * a * c) / u) / 2 - b) / (3 * a)  # of the complex roots
    a, b, c, d = _shifted(a, b, c, d, np.rint(np.nan_to_num(real_part)))
    a, b, c, d = _swapped_and_signed(a, b, c, d, d * d - a * a + a * c - b * d < 0, 1)
    return (a, b, c, d), is_reduced_complex(a, b, c, d)


def _shifted(a: Array, b: Array, c: Array, d: Array, by: Array) -> tuple[Array, ...]:
    """The coefficients after X → X + kY, where k is `by`, limited to ±`_LONGEST_SHIFT`."""
    k = by.clip(-_LONGEST_SHIFT, _LONGEST_SHIFT).astype(np.int64, copy=False)
    ak = a * k
    return a, b + 3 * ak, c + k * (2 * b + 3 * ak), d + k * (c + k * (b + ak))


def _swapped_and_signed(
    a: Array, b: Array, c: Array, d: Array, swaps: Array, sign: int
) -> tuple[Array, ...]:
    """The coefficients after X ↔ Y where `swaps` is true, and then a choice of signs.

    The signs make a > 0 and b ≥ 0, and give d the sign `sign` if b = 0.
    """
    ends, middles = swaps * (d - a), swaps * (c - b)
    a, b, c, d = a + ends, b + middles, c - middles, d - ends
    odd = np.sign(b + (b == 0) * sign * d)
    return np.abs(a), odd * b, np.sign(a) * c, odd * d
