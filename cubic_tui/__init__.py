"""Exact random sampling of cubic rings, after F. Gundlach, “Sampling cubic rings”.

The names in `__all__` are the public API. The modules behind them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .api import Samples, sample
from .engine.cubic.objects import CubicForm, CubicRing
from .engine.errors import Caution, InputError, WorkError
from .engine.quadratic.objects import IdealClass, QuadraticForm

if TYPE_CHECKING:
    from .engine.quartic.objects import QuarticRing
    from .engine.quintic.objects import QuinticRing
    from .library.functions import census, check, inspect, measure, read, trace

__version__ = "0.2.0"

__all__ = [
    "Caution",
    "CubicForm",
    "CubicRing",
    "IdealClass",
    "InputError",
    "QuadraticForm",
    "QuarticRing",
    "QuinticRing",
    "Samples",
    "WorkError",
    "census",
    "check",
    "inspect",
    "measure",
    "read",
    "sample",
    "trace",
]

# These load NumPy.
_ON_DEMAND = {
    "QuarticRing": ".engine.quartic.objects",
    "QuinticRing": ".engine.quintic.objects",
    **dict.fromkeys(
        ("census", "check", "inspect", "measure", "read", "trace"), ".library.functions"
    ),
}


def __getattr__(name: str) -> object:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_ON_DEMAND[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
