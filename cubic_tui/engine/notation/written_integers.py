"""Read integers of any length as people and programs write them."""

import re

from flint import fmpz

from ..arithmetic.integers import decimal
from ..errors import InputError, quoted

_INTEGER = re.compile(r"[+-]?[0-9]+")
_FLOAT = re.compile(r"([+-]?)([0-9]+)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,4}))?")


def parse_integer(text: str, what: str) -> int:
    """Read a decimal integer.

    >>> parse_integer("−12", "a")
    -12
    """
    plain = text.strip().replace("−", "-")
    if not _INTEGER.fullmatch(plain):
        raise InputError(f"{what} must be a whole number, not {quoted(text)}")
    return int(fmpz(plain.lstrip("+")))


def parse_whole_float(text: str, what: str) -> int:
    """Read an integer. It may be written as a float, if the float has certainly lost no digit.

    >>> parse_whole_float("-2.000e+00", "a"), parse_whole_float("7.", "a")
    (-2, 7)
    """
    if _INTEGER.fullmatch(text) or not (match := _FLOAT.fullmatch(text)):
        return parse_integer(text, what)
    sign, whole, decimals, exponent = match.groups("")
    if len(decimals) == 3 and not exponent:
        raise InputError(
            f"{what} = {quoted(text)} is ambiguous: the mark could set off thousands or decimals"
        )
    digits, point = whole + decimals, max(0, len(whole) + int(exponent or 0))
    if digits[point:].strip("0"):
        return parse_integer(text, what)
    value = int(fmpz(digits[:point] or "0"))
    if point > len(digits) or (value >= 2**53 and (exponent or _could_be_a_float(value))):
        raise InputError(f"{what} = {quoted(text)} may have been rounded. Give all of its digits")
    return -value if sign == "-" else value


def _could_be_a_float(n: int) -> bool:
    """Whether n could be a rounded double, printed in full or as 17 digits followed by zeros."""
    return (n // (n & -n)).bit_length() <= 53 or len(decimal(n).rstrip("0")) <= 17
