"""Read a number as a student types it. What could be read in two ways is refused."""

import re
from fractions import Fraction

from ..engine.errors import InputError

MOST_CHARACTERS = 100
_MOST_BITS, _MOST_EXPONENT = 4000, 400
_SIGNS = str.maketrans("−–×·÷⁄\u00a0\u202f\u2009", "--**//   ")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_VULGAR = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4"}
_NAME = re.compile(r"[^\W\d]\w*[′']?\s*[=≈]|[=≈]")
_GROUPED = r"[1-9][0-9]{0,2}(?P<gap>[, _'’])[0-9]{3}(?:(?P=gap)[0-9]{3})*(?![0-9])"
_DECIMAL = re.compile(
    rf"(?:(?:{_GROUPED}|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE](?P<power>[-+]?[0-9]+))?"
)
_MIXED = re.compile(r"(-?)\s*([0-9]+) +([0-9]+)/([0-9]+)")


def _refusal(rest: str) -> InputError:
    if re.match(r",[0-9]", rest):
        return InputError("a comma only separates thousands. For a decimal, write a point")
    if not rest:
        return InputError("the answer stops too soon")
    if re.match(r"[0-9(.]", rest):
        return InputError(f"a sign such as + or * is missing before “{rest}”")
    return InputError(f"“{rest}” is not a number. Write one as 12, -0.5, 1/3, 25% or 40+10")


def _limited(value: Fraction) -> Fraction:
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MOST_BITS:
        raise InputError("that number has too many digits")
    return value


class _Reader:
    """Sums of products of powers, with brackets."""

    def __init__(self, text: str) -> None:
        self.rest = text

    def take(self, signs: str) -> str:
        """Take off the next character if it is one of these signs, and return it; or else ""."""
        self.rest = self.rest.lstrip()
        if sign := self.rest[:1] if self.rest[:1] in signs else "":
            self.rest = self.rest[1:]
        return sign

    def sum(self) -> Fraction:
        value = self.product()
        while sign := self.take("+-"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self) -> Fraction:
        value = self.signed()
        while sign := self.take("*/"):
            value = _limited(value * self.signed() if sign == "*" else value / self.signed())
        return value

    def signed(self, is_exponent: bool = False) -> Fraction:
        sign, value = self.take("+-"), self.atom()
        if self.take("^"):
            if is_exponent:
                raise InputError("a power of a power needs brackets")
            exponent = self.signed(is_exponent=True)
            if exponent.denominator > 1 or abs(exponent) > _MOST_EXPONENT:
                raise InputError(f"an exponent is a whole number, of at most {_MOST_EXPONENT}")
            value = _limited(value**exponent.numerator)
        return -value if sign == "-" else value

    def atom(self) -> Fraction:
        if self.take("("):
            value = self.sum()
            if not self.take(")"):
                raise _refusal(self.rest) if self.rest else InputError("a bracket is not closed")
            return value
        if not (number := _DECIMAL.match(self.rest)):
            raise _refusal(self.rest)
        if abs(int(number["power"] or 0)) > _MOST_EXPONENT:
            raise InputError("that number has too many digits")
        self.rest = self.rest[number.end() :]
        return Fraction(number[0].replace(number["gap"] or ",", ""))


def _plain(text: str) -> str:
    """The text with ASCII signs, and without a name such as "q =" in front."""
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda x: f"^{x[0].translate(_RAISED)}", text.translate(_SIGNS))
    for sign, fraction in _VULGAR.items():
        text = re.sub(f"(?<=[0-9]){sign}", f" {fraction}", text)
        text = text.replace(sign, fraction if text.endswith(f" {sign}") else f"({fraction})")
    text = text.replace("**", "^").strip()
    return text[name.end() :].strip() if (name := _NAME.match(text)) else text


def _value(text: str) -> Fraction:
    if mixed := _MIXED.fullmatch(text):
        sign, whole, top, bottom = mixed.groups()
        if len(top) == 3 or int(top) >= int(bottom) > 0:
            raise InputError(f"write either {whole}+{top}/{bottom} or {whole}{top}/{bottom}")
        return (int(whole) + Fraction(int(top), int(bottom))) * (-1 if sign else 1)
    reader = _Reader(text)
    value = reader.sum()
    if reader.rest.strip():
        raise _refusal(reader.rest.strip())
    return value


def read_number(typed: str, in_per_cent: bool = False) -> Fraction:
    """The exact value of a typed answer. If the question is `in_per_cent`, 25% is 25.

    >>> [str(read_number(x)) for x in ("48,400", "q = 4.84e4", "1 1/2", "25%", "40+10", "2⁻³")]
    ['48400', '48400', '3/2', '1/4', '50', '1/8']
    """
    if len(typed) > MOST_CHARACTERS:
        raise InputError(f"an answer has at most {MOST_CHARACTERS} characters")
    text = _plain(typed)
    number = text.removesuffix("%").rstrip()
    is_one_number = _DECIMAL.fullmatch(number.lstrip("+-")) or _MIXED.fullmatch(number)
    if "%" in number or (number != text and not is_one_number):
        raise InputError("% can stand only after a single number, as in 25%")
    try:
        return _value(number) / (100 if number != text and not in_per_cent else 1)
    except ZeroDivisionError:
        raise InputError("that divides by 0") from None
