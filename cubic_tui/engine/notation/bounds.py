"""Read and write bounds such as 3×10^8 exactly, without floats or eval."""

import re
from functools import lru_cache

from flint import fmpq, fmpz

from ..arithmetic.integers import decimal, digit_count
from ..errors import InputError, quoted

LIMIT_BITS = 2**24
MOST_TERMS = 16
_MOST_DIGITS = 5_050_446  # the number of digits of 2^(2^24)
_MOST_DECIMALS = 1000
_EXAMPLES = "Write it like 1000000, 1e6, 2.5e30 or 2pow200-1"

_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹×·⋅−{}\u00a0\u2009\u202f", "0123456789***-()   ")
_TOKEN = re.compile(r"\s*(?:([0-9.](?:[0-9_,.]| (?=[0-9]))*)(?:[eE]([+-]?[0-9]+))?|([-+*^()]))")
_GROUPED = re.compile(r"[0-9]*|[0-9]+(_[0-9]+)+|[1-9][0-9]{0,2}((,[0-9]{3})+|( [0-9]{3})+)")


def parse_bound(text: str, what: str = "T") -> int:
    """The positive integer that `text` spells.

    >>> parse_bound("2.5E9"), parse_bound("3×10⁸"), parse_bound("2^10-1")
    (2500000000, 300000000, 1023)
    """
    try:
        value = _Parser(text).value()
        if value < 1:
            raise InputError("it must be positive")
    except InputError as error:
        raise InputError(f"{what} = {quoted(text.strip())}: {error}") from None
    return int(value)


def parse_count(text: str, what: str) -> int:
    """A number of things, spelt like a bound, or 0. `what` names the number in an error."""
    return 0 if re.fullmatch("0+", text.strip()) else parse_positive(text, what)


def parse_positive(text: str, what: str, most: int = 10**18) -> int:
    """A number from 1 to `most`, spelt like a bound. `what` names the number in an error."""
    number = parse_bound(text, what)
    if number > most:
        raise InputError(f"{what} can be at most {most:,}")
    return number


def _within_limit(value: fmpz) -> fmpz:
    if value.bit_length() > LIMIT_BITS and abs(value) != fmpz(1) << LIMIT_BITS:
        raise _too_large()
    return value


def _too_large() -> InputError:
    return InputError("this is past the limit, 2^(2^24)")


def _power(base: fmpz, exponent: fmpz) -> fmpz:
    if exponent < 0:
        raise InputError("a negative exponent does not give a whole number")
    if abs(base) <= 1:
        return base ** min(exponent, 2 + exponent % 2)
    if (base.bit_length() - 1) * exponent > LIMIT_BITS:
        raise _too_large()
    return _within_limit(base**exponent)


def _literal(number: str, exponent: str | None) -> fmpq:
    """The exact value of one written number, with the exponent that followed its e, if any."""
    whole, point, decimals = number.partition(".")
    if not _GROUPED.fullmatch(whole):
        if "," in whole:
            raise InputError(
                "the comma is ambiguous: commas may only set off groups of three digits, "
                "and the decimal mark is a point"
            )
        raise InputError(
            "spaces may only set off groups of three digits, and _ goes between digits"
        )
    if "." in decimals or (whole and len(decimals) == 3 and exponent is None):
        raise InputError(
            "the point is ambiguous: it could set off thousands or be a decimal mark. "
            "Write the digits alone"
        )
    digits = re.sub("[_, ]", "", whole) + decimals
    if not digits or (point and decimals and not decimals.isdigit()):
        raise InputError(f"this is not a number. {_EXAMPLES}")
    if len(decimals) > _MOST_DECIMALS:
        raise InputError(f"at most {_MOST_DECIMALS:,} digits may follow the point")
    if len(digits.lstrip("0")) > _MOST_DIGITS + len(decimals):
        raise _too_large()
    shift = fmpz((exponent or "0").lstrip("+")) - len(decimals)
    if shift < -2 * _MOST_DECIMALS:
        raise InputError("it is not a whole number")
    scale = _power(fmpz(10), abs(shift))
    return fmpq(_within_limit(fmpz(digits) * scale)) if shift >= 0 else fmpq(fmpz(digits), scale)


def _whole(value: fmpq) -> fmpz:
    if value.q != 1:
        raise InputError("it is not a whole number")
    return value.p


class _Parser:
    """Reads a bound as a sum of products of powers, by recursive descent."""

    def __init__(self, text: str) -> None:
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text.strip())
        text = text.translate(_PLAIN).replace("**", "^").replace("pow", "^")
        self.tokens: list[re.Match[str]] = []
        position = 0
        while position < len(text):
            token = _TOKEN.match(text, position)
            if token is None:
                stray = text[position:].lstrip()[:1]
                raise InputError(f"{quoted(stray)} is not part of a number. {_EXAMPLES}")
            if len(self.tokens) == MOST_TERMS:
                raise InputError(f"at most {MOST_TERMS} numbers and signs are read")
            self.tokens.append(token)
            position = token.end()
        self.tokens.reverse()

    def value(self) -> fmpz:
        value = self._sum()
        if self.tokens:
            raise InputError(f"{quoted(self.tokens[-1][0].strip())} is out of place. {_EXAMPLES}")
        return _whole(value)

    def _take(self, sign: str) -> bool:
        """Consume the next token if it is this sign, and return whether it was."""
        found = bool(self.tokens) and self.tokens[-1][3] == sign
        if found:
            self.tokens.pop()
        return found

    def _sum(self) -> fmpq:
        value = self._product()
        while (plus := self._take("+")) or self._take("-"):
            value += self._product() * (1 if plus else -1)
            _within_limit(value.floor())
        return value

    def _product(self) -> fmpq:
        value = self._power()
        while self._take("*"):
            value *= self._power()
            _within_limit(value.floor())
        return value

    def _power(self) -> fmpq:
        if self._take("-"):
            return -self._power()
        base = self._atom()
        return fmpq(_power(_whole(base), _whole(self._power()))) if self._take("^") else base

    def _atom(self) -> fmpq:
        if self._take("("):
            value = self._sum()
            if not self._take(")"):
                raise InputError("a bracket is not closed")
            return value
        if not self.tokens or self.tokens[-1][3]:
            raise InputError(f"a number is missing. {_EXAMPLES}")
        token = self.tokens.pop()
        scaled = bool(self.tokens) and self.tokens[-1][3] == "*"  # 1.234×10^8 is not ambiguous
        return _literal(token[1], token[2] or ("0" if scaled else None))


@lru_cache(maxsize=8)
def spell_bound(bound: int) -> str:
    """The bound as a short text that `parse_bound` reads back and a spreadsheet leaves alone.

    >>> spell_bound(200), spell_bound(10**30), spell_bound(25 * 10**20), spell_bound(2**200 - 1)
    ('200', '10^30', '25*10^20', '2^200-1')
    """
    digits = digit_count(bound)
    if digits <= 6:
        return str(bound)
    for base, guess in ((10, digits), (2, bound.bit_length())):
        for exponent in (guess - 1, guess):
            rest = fmpz(bound) - fmpz(base) ** exponent
            if rest == 0 and (base == 10 or digits > 10):
                return f"{base}^{exponent}"
            if digits > 10 and abs(rest) < 10**4:
                return f"{base}^{exponent}{int(rest):+}"
    if digits > 10:
        head, rest = divmod(fmpz(bound), fmpz(10) ** (digits - 9))
        if rest == 0:
            factor = str(head).rstrip("0")
            return f"{factor}*10^{digits - len(factor)}"
    return decimal(bound)


def typed_bound(bound: int) -> str:
    """The bound as a short text for any shell: cmd.exe would drop a ^, and sh would expand a *.

    >>> typed_bound(200), typed_bound(10**30), typed_bound(25 * 10**20), typed_bound(2**200 - 1)
    ('200', '1e30', '25e20', '2pow200-1')
    """
    return in_letters(spell_bound(bound))


def in_letters(power: str) -> str:
    """A bound from `spell_bound`, respelt with e and pow in place of ^ and *."""
    return power.replace("*10^", "e").replace("10^", "1e").replace("^", "pow")
