"""The radius R of the ball: an option of binary forms, which changes the speed alone."""

import re
from fractions import Fraction

from ..errors import InputError, quoted
from ..sampling.parameters import Option

_MOST_RADIUS = 1000


def parse_radius(text: str) -> Fraction:
    """The exact radius R that a text spells as a fraction or a decimal."""
    if not re.fullmatch(r"[0-9]+(\.[0-9]+| */ *(?!0+$)[0-9]+)?", text.strip()):
        raise InputError(f"the radius must be written like 5/4 or 1.25, not {quoted(text)}")
    if re.search("[0-9]{31}", text):
        raise InputError("the radius may have at most 30 decimal places, or 30 digits in a row")
    return Fraction(text.replace(" ", ""))


def spell_radius(radius: Fraction) -> str:
    """R as text: a decimal where one is exact, because spreadsheets read 5/4 as a date."""
    for places in range(31):
        scaled = radius * 10**places
        if scaled.denominator == 1:
            whole, part = divmod(scaled.numerator, 10**places)
            return f"{whole}.{part:0{places}}" if places else str(whole)
    return str(radius)


def _read_radius(given: Fraction | int | str) -> Fraction:
    radius = parse_radius(given) if isinstance(given, str) else Fraction(given)
    if not 0 < radius <= _MOST_RADIUS:
        raise InputError(f"the radius must be above 0 and at most {_MOST_RADIUS}")
    if radius.denominator > 10**30:
        raise InputError("the radius may have at most 30 decimal places")
    return radius


RADIUS = Option(
    "radius",
    "the ball's radius, such as 5/4 or 1.25",
    "radius R",
    _read_radius,
    types=(int, str),
    stored=spell_radius,
    metavar="RADIUS",
    placeholder="the usual one",
    tunes=True,
    is_always_written=True,
)
