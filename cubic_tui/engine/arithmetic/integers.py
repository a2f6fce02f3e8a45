"""Integers of any length, free of the interpreter's limit on decimal digits."""

from collections.abc import Iterable
from functools import lru_cache
from operator import index
from typing import Any, TypeAlias

from flint import arb, fmpz

from ..errors import InputError
from .balls import working_precision

# Polynomial formulas are written once and run on ints, fmpz, balls and NumPy arrays alike.
Number: TypeAlias = Any
Form: TypeAlias = tuple[int, ...]

# Below the lowest digit limit that Python can be set to (640), and about where FLINT overtakes it.
SHORT_BITS = 2000


def decimal(n: int) -> str:
    """`n` in decimal digits, even where it is too long for Python's `str`."""
    return str(n if n.bit_length() < SHORT_BITS else fmpz(n))


def as_integers(values: Iterable[Any]) -> Form:
    """`values` as a tuple of Python integers, because NumPy's integers can overflow."""
    try:
        return tuple(map(index, values))
    except TypeError as error:
        raise InputError(f"only integers will do here: {error}") from None


@lru_cache(maxsize=64)
def leading_digits(n: int) -> tuple[str, int]:
    """The leading digits of |n| as text, and the number of all its digits.

    The text has all digits, or at least the first 300. A long number is rarely converted in full.
    """
    if n.bit_length() < SHORT_BITS:
        return str(abs(n)), len(str(abs(n)))
    dropped = n.bit_length() * 301_029_995 // 10**9 - 310  # the factor is just below log₁₀ 2
    spare = n.bit_length() - 1200
    with working_precision(1300):
        ball = arb(abs(n) >> spare, 1) * arb(2) ** spare / arb(10) ** dropped
        head = ball.floor().unique_fmpz()
    if head is None:
        head = abs(fmpz(n)) // fmpz(10) ** dropped
    return str(head), len(str(head)) + dropped


def digit_count(n: int) -> int:
    return leading_digits(n)[1]


def is_square(n: Number) -> bool:
    return bool(fmpz(n).is_square())
