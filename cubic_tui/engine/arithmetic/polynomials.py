"""Exact values of a polynomial at many forms, mostly without arithmetic on Python's integers."""

from collections.abc import Callable

import numpy as np

from .arrays import Array, Forms, value_bits, widened
from .integers import Number
from .limbs import LongIntegers

_FEW = 256  # for fewer forms than this, Python's integers are faster than limbs


def values_at(polynomial: Callable[..., Number], degree: int, forms: Forms) -> Array:
    """The exact value of a homogeneous polynomial at each form.

    The polynomial's coefficients may add up to 128 in absolute value, as `value_bits` assumes.
    """
    if forms.shape[1] >= _FEW and forms.dtype != object and value_bits(forms, degree) >= 64:
        return np.asarray(polynomial(*map(LongIntegers.of, forms)).as_array())
    return np.asarray(polynomial(*widened(forms, degree)))
