"""Exact values of a polynomial at many forms, mostly without arithmetic on Python's integers."""

from collections.abc import Callable

import numpy as np

from .arrays import Array, Forms, value_bits, widened
from .integers import Number
from .limbs import MOST_LIMBS, LongIntegers, count_limbs, from_limbs, is_packed, limbs_of, plain

_FEW = 256  # forms, which Python's integers settle sooner


def values_at(polynomial: Callable[..., Number], degree: int, forms: Forms) -> Array:
    """They may be packed. The polynomial is homogeneous, and one that `value_bits` allows."""
    if forms.shape[1] >= _FEW and _suit_limbs(forms, degree):
        values = polynomial(*(LongIntegers(limbs_of(row)) for row in forms))
        return from_limbs(values.carried().limbs)
    return np.asarray(polynomial(*widened(plain(forms), degree)))


def _suit_limbs(forms: Forms, degree: int) -> bool:
    if is_packed(forms):
        return degree * count_limbs(forms) < MOST_LIMBS
    return forms.dtype != object and value_bits(forms, degree) >= 64
