"""Integers of any length, free of the interpreter's limit on decimal digits."""

import re
from functools import lru_cache
from typing import Any, TypeAlias

from flint import fmpz

from .errors import InputError, quoted

# Polynomial formulas are written once and run on ints, fmpz, balls and NumPy arrays alike.
Number: TypeAlias = Any
Form: TypeAlias = tuple[int, ...]

# Below the lowest digit limit that Python can be set to (640), and about where FLINT overtakes it.
SHORT_BITS = 2000

_INTEGER = re.compile(r"[+-]?[0-9]+")


def decimal(n: int) -> str:
    return str(n if n.bit_length() < SHORT_BITS else fmpz(n))


def parse_integer(text: str, what: str) -> int:
    """Read a decimal integer.

    >>> parse_integer("−12", "a")
    -12
    """
    plain = text.strip().replace("−", "-")
    if not _INTEGER.fullmatch(plain):
        raise InputError(f"{what} must be a whole number, not {quoted(text)}")
    return int(fmpz(plain.lstrip("+")))


@lru_cache(maxsize=64)
def digit_count(n: int) -> int:
    """How many decimal digits |n| has."""
    if n.bit_length() < SHORT_BITS:
        return len(str(abs(n)))
    count = (n.bit_length() - 1) * 301_029_995 // 10**9  # just below log₁₀ 2, so never too many
    size, power = abs(fmpz(n)), fmpz(10) ** count
    while power <= size:
        power *= 10
        count += 1
    return count


def is_square(n: Number) -> bool:
    return bool(fmpz(n).is_square())
