"""Exact random sampling of cubic rings, after F. Gundlach, “Sampling cubic rings”.

The names in `__all__` are the public API. The modules behind them may change.
"""

from .api import Samples, sample
from .engine.cubic.objects import CubicForm, CubicRing
from .engine.errors import InputError, WorkError
from .engine.quadratic.objects import IdealClass, QuadraticForm

__version__ = "0.1.0"

__all__ = [
    "CubicForm",
    "CubicRing",
    "IdealClass",
    "InputError",
    "QuadraticForm",
    "Samples",
    "WorkError",
    "sample",
]
