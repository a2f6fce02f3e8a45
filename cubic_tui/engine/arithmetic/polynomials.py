"""Exact values of a polynomial at many forms, mostly without arithmetic on Python's integers."""

from collections.abc import Callable

import numpy as np

from .arrays import Array, Forms, value_bits, widened
from .integers import Number
from .limbs import LongIntegers

_FEW = 256  # forms, which Python's integers settle sooner


def values_at(polynomial: Callable[..., Number], degree: int, forms: Forms) -> Array:
    """The value at each form of a homogeneous polynomial, which `value_bits` must allow."""
    if forms.shape[1] >= _FEW and forms.dtype != object and value_bits(forms, degree) >= 64:
        return np.asarray(polynomial(*map(LongIntegers.of, forms)).as_array())
    return np.asarray(polynomial(*widened(forms, degree)))
