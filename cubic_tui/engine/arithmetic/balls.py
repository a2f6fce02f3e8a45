"""Comparing and rounding balls, which are intervals that contain a real number.

Where a ball is too wide to give a certain answer, `Undecided` is raised. Nothing is guessed.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import MAX_EMAX, Decimal
from fractions import Fraction
from typing import TypeVar

from flint import arb, ctx, fmpz

from ..errors import WorkError

Constants = TypeVar("Constants")

_MOST_TRIES = 20
_MOST_EXPONENT = MAX_EMAX // 2  # about 2·10⁸ on 32 bits, which a narrow bell's mass can pass
_precision_lock = threading.RLock()
_asked_bits: ContextVar[int | None] = ContextVar("asked_bits", default=None)


@dataclass(frozen=True)
class Ball:
    """A real number known to lie between two decimals."""

    lower: Decimal
    upper: Decimal


@dataclass(frozen=True)
class Rounding:
    """A floor or a ceiling that the digits could not settle."""

    name: str  # the name of the integer that the rounding would give
    ball: Ball
    brackets: str


class Undecided(Exception):
    """The digits drawn so far do not settle a comparison, or a floor or a ceiling."""

    def __init__(self, rounding: Rounding | None = None) -> None:
        self.rounding = rounding


class TooFewDigits(ArithmeticError):
    """A constant is less accurate than its working precision should have made it."""


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """Set FLINT's precision, which all threads share, and put it back afterwards.

    A thread of the caller's may set it meanwhile. That only widens balls, and its choice stays.
    """
    with _precision_lock:
        before, token = ctx.prec, _asked_bits.set(bits)
        try:
            ctx.prec = bits
            yield
        finally:
            if ctx.prec == bits:
                ctx.prec = before
            _asked_bits.reset(token)


def asked_precision() -> int:
    """The bits of the innermost `working_precision`, whatever another thread has set since."""
    return _asked_bits.get() or ctx.prec


def accurately(bits: int, compute: Callable[[], Constants]) -> Constants:
    """The result of `compute()` at a precision of `bits`, accurate enough to be cached.

    `compute` raises `TooFewDigits` if another thread has lowered the precision, and is run again.
    """
    for _ in range(_MOST_TRIES):
        with suppress(TooFewDigits), working_precision(bits):
            return compute()
    raise WorkError("another thread keeps lowering FLINT's precision, flint.ctx.prec")


def less(x: arb, y: arb) -> bool:
    """Whether x < y. Raises `Undecided` if the balls are too wide to tell."""
    if x < y:
        return True
    if x >= y:
        return False
    raise Undecided


def floor(x: arb, name: str) -> fmpz:
    """⌊x⌋. If the ball is too wide to tell, raises `Undecided`, which calls the integer `name`."""
    return _only_integer(x.floor(), name, x, "⌊⌋")


def ceiling(x: arb, name: str) -> fmpz:
    """⌈x⌉. If the ball is too wide to tell, raises `Undecided`, which calls the integer `name`."""
    return _only_integer(x.ceil(), name, x, "⌈⌉")


def _only_integer(rounded: arb, name: str, x: arb, brackets: str) -> fmpz:
    integer = rounded.unique_fmpz()
    if integer is None:
        raise Undecided(Rounding(name, enclosure(x), brackets))
    return integer


def floor_of_midpoint(x: arb) -> int:
    """The floor of the ball's midpoint. It may differ from ⌊x⌋, so no decision may rest on it."""
    mantissa, exponent = map(int, x.mid().man_exp())
    return mantissa << exponent if exponent > 0 else mantissa >> -exponent


def dyadic_interval(digits: int, precision: int) -> arb:
    """The ball of all reals in [0, 1] whose first `precision` binary digits spell `digits`."""
    return arb((2 * digits + 1, -precision - 1), (1, -precision - 1))


def rational(x: Fraction) -> arb:
    return arb(x.numerator) / x.denominator


def enclosure(x: arb, digits: int = 30) -> Ball:
    """The ball as plain data, rounded outwards to about this many digits."""
    anything = Ball(Decimal("-Infinity"), Decimal("Infinity"))
    if not x.is_finite():
        return anything
    middle, radius, exponent = map(int, x.mid_rad_10exp(digits))
    lower, upper = middle - radius, middle + radius
    if exponent > _MOST_EXPONENT:
        return anything
    if exponent < -_MOST_EXPONENT:  # a larger exponent moves both ends away from 0
        lower, upper, exponent = min(lower, 0), max(upper, 0), -_MOST_EXPONENT
    return Ball(Decimal(f"{lower}E{exponent}"), Decimal(f"{upper}E{exponent}"))


def to_double(x: arb) -> float:
    """A double within a relative 1.01·2⁻⁵³ of x; or within 2⁻¹⁰⁰⁰, if x is smaller than that."""
    if x.rel_accuracy_bits() < 64:
        raise TooFewDigits("a constant was computed with too few digits")
    mantissa, exponent = map(int, x.mid().man_exp())
    if mantissa.bit_length() + exponent < -1000:
        return 0.0
    return float(mantissa * Fraction(2) ** exponent)  # Python rounds this to nearest
