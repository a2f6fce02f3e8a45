"""What someone chooses in an attempt by typing: a real's leading digits, or a point."""

import re
from fractions import Fraction

from ..engine.errors import InputError
from ..engine.notation.written_integers import parse_integer

MOST_DIGITS = 1000


def parse_digits(text: str, name: str) -> str:
    """The leading binary digits of the real `name`, typed as binary digits or as a fraction.

    Decimals are not read, because 0.1 would be ambiguous.

    >>> parse_digits("0.1011", "pi"), parse_digits("1/3", "pi")
    ('1011', '0101010101010101')
    """
    plain = text.replace(" ", "")
    if len(plain) > MOST_DIGITS:
        raise InputError(f"at most {MOST_DIGITS:,} digits of {name} can be chosen")
    if binary := re.fullmatch(r"(?:0?\.)?([01]*)", plain):
        return binary[1]
    if re.fullmatch(r"[0-9]+/[1-9][0-9]*", plain) and Fraction(plain) < 1:
        length = max(16, 4 * len(plain))
        return format(int(Fraction(plain) * 2**length), f"0{length}b")
    raise InputError(f"{name} takes binary digits such as 1011, or a fraction below 1 such as 3/4")


def parse_point(text: str, what: str) -> tuple[int, int]:
    """A point of the slice, written "X Y". `what` names it in an error."""
    words = text.replace(",", " ").replace("−", "-").split()
    if len(words) != 2:
        raise InputError(f"{what} takes two integers, such as '3 -7'")
    return parse_integer(words[0], "a point's X"), parse_integer(words[1], "a point's Y")
