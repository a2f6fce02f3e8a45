"""Arrays of doubles with one error bound for all elements, which is cheaper than a radius for each.

Such a bound is useful where all values have a similar size, or all are positive. Elsewhere
`Doubles` are far tighter. docs/exactness.md derives the bounds, as (F13) to (F15).
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from flint import arb

from .balls import to_double
from .doubles import TINY, Doubles, U
from .integers import Number

_INFLATION = 1 + 2.0**-40  # covers the roundings in a bound's own formula


class Bounded:
    """An array of doubles with one bound for their absolute errors (F13).

    Each computed value is within `error` of the true value, and both are at most `size` in absolute
    value.
    """

    __slots__ = ("error", "size", "value")

    def __init__(self, value: Number, size: float, error: float = 0.0) -> None:
        self.value, self.size, self.error = value, size, error

    def __add__(self, other: Bounded | float) -> Bounded:
        other = _bounded(other)
        return _result(self.value + other.value, self.size + other.size, self.error + other.error)

    __radd__ = __add__

    def __sub__(self, other: Bounded | float) -> Bounded:
        other = _bounded(other)
        return _result(self.value - other.value, self.size + other.size, self.error + other.error)

    def __rsub__(self, other: float) -> Bounded:
        return _bounded(other) - self

    def __neg__(self) -> Bounded:
        return Bounded(-self.value, self.size, self.error)

    def __mul__(self, other: Bounded | float) -> Bounded:
        other = _bounded(other)
        error = self.size * other.error + other.size * self.error
        return _result(self.value * other.value, self.size * other.size, error)

    __rmul__ = __mul__

    def minimum(self, other: Bounded) -> Bounded:
        least = np.minimum(self.value, other.value)
        return Bounded(least, max(self.size, other.size), max(self.error, other.error))

    def from_nearest_integer(self) -> Bounded:
        """The distance to the nearest integer. Computing it is exact, so the error stays."""
        return Bounded(np.abs(self.value - np.rint(self.value)), 0.5, self.error)


def _bounded(x: Bounded | float) -> Bounded:
    return x if isinstance(x, Bounded) else Bounded(x, abs(x))


def _result(value: Number, size: float, error: float) -> Bounded:
    """The result of an operation, with its bounds enlarged to cover the rounding."""
    return Bounded(value, size * _INFLATION, (error + U * size + TINY) * _INFLATION)


class Positive:
    """An array of positive doubles with a bound for their relative errors (F14).

    Each computed value is within a factor exp(`error`) of the true value. `error` may be an array
    too. The caller must keep all values between 2⁻¹⁰⁰⁰ and 2¹⁰⁰⁰, where rounding is relative.
    """

    __slots__ = ("error", "value")

    def __init__(self, value: Number, error: Number) -> None:
        self.value, self.error = value, error

    @staticmethod
    def of(constant: arb) -> Positive:
        return Positive(to_double(constant), 2 * U)

    def __mul__(self, other: Positive) -> Positive:
        return _rounded(self.value * other.value, self.error + other.error)

    def __truediv__(self, other: Positive) -> Positive:
        return _rounded(self.value / other.value, self.error + other.error)

    def plus_one(self) -> Positive:
        return _rounded(self.value + 1, self.error)

    def cube_root(self) -> Positive:
        """The cube root: NumPy's guess, with an error bound from the guess's cube."""
        guess = np.cbrt(self.value)
        miss = float(np.max(np.abs(guess * guess * guess / self.value - 1), initial=0)) + 4 * U
        return _rounded(guess, (self.error + 2 * miss) / 3 if miss < 0.5 else math.inf)

    def balls(self) -> Doubles:
        """The values as `Doubles`, each with an absolute radius."""
        return Doubles(self.value, self.value * np.where(self.error < 0.5, 2 * self.error, np.inf))


def _rounded(value: Number, error: Number) -> Positive:
    return Positive(value, (error + U) * _INFLATION)


Polynomials = Callable[[Sequence[Number]], Sequence[Number]]


@cache
def _constants(polynomials: Polynomials, count: int, degree: int) -> tuple[float, float]:
    """Bounds for the sum of the sizes of a polynomial's terms, and for its rounding error.

    Both hold for each of the polynomials, at `count` arguments of size at most 1.
    """
    unit, double = (
        [_bounded(x) for x in polynomials([Bounded(0.0, size)] * count)] for size in (1.0, 2.0)
    )
    if any(not math.isclose(y.size, 2**degree * x.size) for x, y in zip(unit, double, strict=True)):
        raise ValueError(f"the polynomials are not homogeneous of degree {degree}")
    return max(x.size for x in unit), max(x.error for x in unit)


def homogeneous(polynomials: Polynomials, degree: int, x: Doubles) -> list[Doubles]:
    """The values of homogeneous polynomials of one degree, as balls (F15).

    Each row of `x` is an argument, and each column is a point. The polynomials are evaluated in
    plain doubles, and all values at one point share a radius.
    """
    terms, rounding = _constants(polynomials, len(x), degree)
    size = x.reach.max(axis=0)
    # No slope exceeds degree·terms·size^(degree − 1), and rounding errors scale as the forms do.
    radius = (rounding * size + degree * terms * x.rad.max(axis=0)) * _INFLATION
    for _ in range(degree - 1):
        radius *= size
    # 2¹⁰⁰·(1 + size)^degree exceeds every intermediate value, and every factor by which the loss
    # of an underflow can grow. So the radius is infinite before any term overflows.
    ceiling = 2.0**100
    for _ in range(degree):
        ceiling *= 1 + size
    radius += ceiling * TINY
    return [Doubles(value + np.zeros_like(size), radius) for value in polynomials(list(x.mid))]
