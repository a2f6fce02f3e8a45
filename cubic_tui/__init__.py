"""Exact random sampling of cubic rings, after F. Gundlach, “Sampling cubic rings”.

The names in `__all__` are the public API. The modules behind them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .api import Samples, sample
from .engine.cubic.objects import CubicForm, CubicRing
from .engine.errors import InputError, WorkError
from .engine.quadratic.objects import IdealClass, QuadraticForm

if TYPE_CHECKING:
    from .engine.quartic.objects import QuarticRing
    from .engine.quintic.objects import QuinticRing

__version__ = "0.2.0"

__all__ = [
    "CubicForm",
    "CubicRing",
    "IdealClass",
    "InputError",
    "QuadraticForm",
    "QuarticRing",
    "QuinticRing",
    "Samples",
    "WorkError",
    "sample",
]

# These load NumPy.
_ON_DEMAND = {"QuarticRing": ".engine.quartic.objects", "QuinticRing": ".engine.quintic.objects"}


def __getattr__(name: str) -> type:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    found: type = getattr(import_module(_ON_DEMAND[name], __name__), name)
    return found
