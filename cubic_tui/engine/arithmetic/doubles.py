"""Ball arithmetic on arrays of doubles: each true value is within `rad` of `mid`.

Only + − × ÷ and scalings by 2 are trusted, because IEEE 754 rounds them correctly. A library's exp
or root serves as a guess, whose error is then bounded. A result that overflows or is undefined gets
a radius that is infinite or nan, and so decides nothing. Callers silence NumPy's warnings about
such results. docs/exactness.md derives the radii, as (F10) to (F12).
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from flint import arb

from .arrays import Array
from .integers import Number

U = 2.0**-53  # the unit roundoff
TINY = 2.0**-1000  # an upper bound for what underflows lose in one operation
_INFLATION = 1 + 16 * U  # covers the roundings in a radius's own formula, at most ten in a row
_LOG_2 = 0.6931471805599453
_LEAST_EXPONENT = -700

Operand: TypeAlias = "Doubles | Array | float"  # an array or a float counts as exact


class Doubles:
    """An array of real numbers, each known to lie within `rad` of the double `mid` (F10)."""

    __slots__ = ("mid", "rad")
    __array_ufunc__ = None  # makes NumPy leave `array * doubles` to this class

    def __init__(self, mid: Number, rad: Number) -> None:
        self.mid, self.rad = mid, rad

    @staticmethod
    def of(values: arb | Iterable[Any]) -> Doubles:
        """Balls of doubles that enclose an Arb ball, or nested lists of Arb balls."""
        if not isinstance(values, arb):
            return stacked([Doubles.of(value) for value in values])
        mid = np.float64(float(values.mid()))
        return _rounded(mid, np.float64(float((values - arb(mid)).abs_upper())))

    @staticmethod
    def exact(values: Array) -> Doubles:
        return Doubles(values, np.zeros_like(values))

    @staticmethod
    def uniform(cut_off: Array) -> Doubles:
        """Balls that enclose reals of (0, 1), given their first 53 binary digits."""
        return Doubles(cut_off, np.full_like(cut_off, U))

    def __getitem__(self, index: Any) -> Doubles:
        return Doubles(self.mid[index], self.rad[index])

    def __setitem__(self, index: Any, value: Doubles) -> None:
        self.mid[index], self.rad[index] = value.mid, value.rad

    def __len__(self) -> int:
        return len(self.mid)

    def __neg__(self) -> Doubles:
        return Doubles(-self.mid, self.rad)

    def __abs__(self) -> Doubles:
        return Doubles(np.abs(self.mid), self.rad)

    def __add__(self, other: Operand) -> Doubles:
        if isinstance(other, Doubles):
            return _rounded(self.mid + other.mid, self.rad + other.rad)
        return _rounded(self.mid + other, self.rad)

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Doubles:
        if isinstance(other, Doubles):
            return _rounded(self.mid - other.mid, self.rad + other.rad)
        return _rounded(self.mid - other, self.rad)

    def __rsub__(self, other: Array | float) -> Doubles:
        return _rounded(other - self.mid, self.rad)

    def __mul__(self, other: Operand) -> Doubles:
        if not isinstance(other, Doubles):
            return _rounded(self.mid * other, self.rad * np.abs(other))
        spread = np.abs(self.mid) * other.rad + self.rad * (np.abs(other.mid) + other.rad)
        return _rounded(self.mid * other.mid, spread)

    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> Doubles:
        if not isinstance(other, Doubles):
            return _rounded(self.mid / other, self.rad / np.abs(other))
        mid, least = self.mid / other.mid, np.maximum(np.abs(other.mid) - other.rad, 0)
        return _rounded(mid, (self.rad + (np.abs(mid) + TINY) * other.rad + TINY) / least)

    def __rtruediv__(self, other: Array | float) -> Doubles:
        return Doubles(other, 0.0) / self

    def widened(self, amount: Number) -> Doubles:
        return _rounded(self.mid, self.rad + amount)

    @property
    def reach(self) -> Number:
        """An upper bound for the absolute value of each true value."""
        return (np.abs(self.mid) + self.rad) * _INFLATION

    @property
    def is_positive(self) -> Number:
        """Which values are certainly positive. The others may have either sign."""
        return self.mid > self.rad

    @property
    def is_negative(self) -> Number:
        return self.mid < -self.rad

    def floor(self) -> tuple[Array, Array]:
        """The floor of each midpoint, and a mask of those that are certainly the true floor."""
        whole = np.floor(self.mid)
        part = self - whole
        return whole, part.is_positive & (part - 1).is_negative

    def sum(self) -> Doubles:
        """The sum of the balls along the first axis."""
        total = self[0]
        for i in range(1, len(self)):
            total = total + self[i]
        return total

    def log(self) -> Doubles:
        """The natural logarithm, from a series that needs only + − × ÷ (F11).

        With x = 2ᵏμ and w = (μ − 1)/(μ + 1), log x is k·log 2 + 2·artanh w.
        """
        mantissa, power = np.frexp(self.mid)
        is_low = mantissa < 0.7071
        mantissa, power = mantissa * (1 + is_low), power - is_low
        w = (mantissa - 1) / (mantissa + 1)
        square, series = w * w, np.full_like(w, 1 / 21)
        for odd in range(19, 0, -2):
            series *= square
            series += 1 / odd
        # 2·artanh w is below 0.35, with a relative error of 4.1u. Adding k·log 2 to it
        # errs by 2.1u·|k| + 0.35u more.
        rounding = 3 * U * (1 + np.abs(power))
        spread = (self.rad + TINY) / np.maximum(self.mid - self.rad, 0)
        return _rounded(power * _LOG_2 + 2 * w * series, rounding + spread)

    def exp(self) -> Doubles:
        """The exponential: NumPy's guess, with a radius from the guess's logarithm (F12)."""
        guess = np.exp(np.maximum(self.mid, _LEAST_EXPONENT))
        miss = (Doubles(guess, 0.0).log() - self).reach
        ball = _rounded(guess, guess * np.where(miss <= 0.5, miss / (1 - miss), np.inf))
        return choose((self - _LEAST_EXPONENT).is_negative, Doubles(0.0, TINY), ball)

    def root(self, degree: int) -> Doubles:
        """The positive root: NumPy's guess, with a radius from the guess's power (F12)."""
        guess = Doubles(np.abs(self.mid) ** (1 / degree), 0.0)
        ratio = self
        for _ in range(degree):
            ratio = ratio / guess
        miss = (ratio - 1).reach
        return _rounded(guess.mid, guess.mid * np.where(miss <= 0.5, miss, np.inf))


def _rounded(mid: Number, rad: Number) -> Doubles:
    """The ball around `mid`, with `rad` enlarged to cover the rounding of both (F10)."""
    total = np.abs(mid)
    total *= U
    total += rad
    total += TINY
    total *= _INFLATION
    return Doubles(mid, total)


def stacked(rows: Iterable[Doubles]) -> Doubles:
    """One array of balls that has the given arrays as its rows."""
    mids, rads = zip(*((row.mid, row.rad) for row in rows), strict=True)
    return Doubles(np.array(mids), np.array(rads))


def choose(condition: Array, first: Doubles, second: Doubles) -> Doubles:
    """The balls of `first` where the condition holds, and those of `second` elsewhere."""
    return Doubles(
        np.where(condition, first.mid, second.mid), np.where(condition, first.rad, second.rad)
    )
