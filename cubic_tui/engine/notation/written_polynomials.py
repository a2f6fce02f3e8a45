"""Polynomials as they are written: sums of terms and of products in brackets."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from itertools import product
from typing import TypeAlias

from flint import fmpz

from ..errors import InputError, quoted
from .written_integers import parse_integer

Monomial: TypeAlias = frozenset[tuple[str, int]]  # variables with their exponents
Polynomial: TypeAlias = Mapping[Monomial, int]

MOST_TERMS, MOST_DEPTH, MOST_DEGREE = 1000, 8, 12  # the degree is that of a product of brackets
_MOST_WORK = 2**28  # bits, in all products of two terms together
_WORK_OF_A_PRODUCT = 2**12
_COEFFICIENT = re.compile(r"\s*+([+-]?)\s*+([0-9]*+)")
# Letters in a row are a product, as in XY, unless they make a word such as theta.
_OPENING, _CLOSING = (
    re.compile(r"\s*+(\*?)\s*+\("),
    re.compile(r"\s*+\)(?:\s*+\^\s*+([0-9]{1,3}+))?"),
)
_FACTOR = re.compile(r"\s*+\*\s*+([0-9]++)")
_POWER = re.compile(
    r"\s*+(\*?)\s*+((?:(?![w-z]{3})[a-z]{3,20}|[^\W\d_])[0-9]{0,3})(?:\s*+\^\s*+([0-9]{1,3}+))?"
)


def read_polynomial(text: str) -> Polynomial:
    """The coefficient of each monomial of a written polynomial. Brackets are multiplied out.

    >>> sorted(read_polynomial("2*x*(x - 3)^2 + 1").values())
    [-12, 1, 2, 18]
    """
    text = text.strip()
    if "/" in text:
        raise InputError(
            "the coefficients of a polynomial must be whole numbers. Multiply it by their "
            "denominators, which keeps its field"
        )
    if re.search(r"[0-9]\.|(?<![\^\w])[0-9]++[eE][0-9]", text):
        raise InputError("the coefficients of a polynomial must be whole numbers, in full")
    if "\t" in text:
        raise InputError("a tab may part two cells, so it cannot stand within a polynomial")
    reader = _Reader(text)
    terms = reader.sum(0)
    if reader.at < len(text):
        raise reader.mistake(reader.at)
    return terms


class _Reader:
    """Reads a polynomial from left to right, and limits the work of multiplying it out."""

    def __init__(self, text: str) -> None:
        self._text, self.at, self._work = text, 0, 0

    def mistake(self, at: int) -> InputError:
        return InputError(f"expected a term such as + 3*x^2 at {quoted(self._text[at:].strip())}")

    def _take(self, pattern: re.Pattern[str], may_have_star: bool = True) -> re.Match[str] | None:
        match = pattern.match(self._text, self.at)
        if match is None or (match[1] and not may_have_star):
            return None
        self.at = match.end()
        return match

    def sum(self, depth: int) -> Polynomial:
        terms: dict[Monomial, int] = {}
        written: set[Monomial] = set()  # a repeat among plain terms is most likely a slip
        for count in range(MOST_TERMS + 1):
            start = self.at
            if count and (start == len(self._text) or _CLOSING.match(self._text, start)):
                return terms
            term, is_plain = self._term(depth, needs_sign=bool(count))
            if is_plain and written & term.keys():
                repeat = quoted(self._text[start : self.at].strip())
                raise InputError(f"{repeat} repeats an earlier term's powers")
            written |= term.keys() if is_plain else set()
            for monomial, coefficient in term.items():
                terms[monomial] = terms.get(monomial, 0) + coefficient
        raise InputError(f"a polynomial can have at most {MOST_TERMS:,} terms")

    def _term(self, depth: int, needs_sign: bool) -> tuple[Polynomial, bool]:
        """The next product, and whether it has no bracket."""
        start, coefficient = self.at, self._take(_COEFFICIENT)
        assert coefficient
        sign, digits = coefficient.groups()
        powers: dict[str, int] = {}
        brackets: list[Polynomial] = []
        while len(brackets) <= MOST_DEGREE:
            has_begun = bool(digits or powers or brackets)
            if power := self._take(_POWER, has_begun):
                powers[power[2]] = powers.get(power[2], 0) + int(power[3] or 1)
            elif self._take(_OPENING, has_begun):
                brackets += self._bracket(depth + 1)
            elif brackets and (factor := self._take(_FACTOR)):
                brackets.append({frozenset(): parse_integer(factor[1], "a coefficient")})
            else:
                break
        if not (digits or powers or brackets) or (needs_sign and not sign):
            raise self.mistake(start)
        if sum(max(1, *map(degree_of, terms)) for terms in brackets) > MOST_DEGREE:
            raise InputError(f"a product of brackets can have a degree of at most {MOST_DEGREE}")
        monomial = frozenset(power for power in powers.items() if power[1])
        first: Polynomial = {monomial: parse_integer(sign + (digits or "1"), "a coefficient")}
        return reduce(self._product, brackets, first), not brackets

    def _bracket(self, depth: int) -> list[Polynomial]:
        """The sum in the bracket that has just opened, as many times as its exponent says."""
        if depth > MOST_DEPTH:
            raise InputError(f"brackets can be nested at most {MOST_DEPTH} deep")
        inner = self.sum(depth)
        if not (closing := self._take(_CLOSING)):
            raise InputError("a bracket is not closed, so the form may have been cut short")
        return [inner] * int(closing[1] or 1) or [{frozenset(): 1}]

    def _product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        terms: dict[Monomial, int] = {}
        for (first, a), (second, b) in product(left.items(), right.items()):
            self._work += _WORK_OF_A_PRODUCT + a.bit_length() + b.bit_length()
            if self._work > _MOST_WORK:
                raise InputError("these brackets are too large. Give the polynomial multiplied out")
            monomial = frozenset((Counter(dict(first)) + Counter(dict(second))).items())
            terms[monomial] = terms.get(monomial, 0) + int(fmpz(a) * b)
        return terms


def degree_of(monomial: Monomial) -> int:
    return sum(exponent for _, exponent in monomial)


def variables_of(polynomials: Iterable[Polynomial]) -> list[str]:
    names = {name for terms in polynomials for monomial in terms for name, _ in monomial}
    return sorted(names, key=lambda name: (name.lower(), name))


def in_order(found: Sequence[str], usual: Sequence[str]) -> Sequence[str]:
    """The writer's name for each of the `usual` variables, given the names `found` in the text.

    A variable that does not occur in the text gets a name in the style of the others.

    >>> in_order(["x1", "x3"], "XYZ"), in_order(["z"], "XYZ"), in_order(["u", "v"], "XY")
    (['x1', 'x2', 'x3'], ['x', 'y', 'z'], ['u', 'v'])
    """
    stem = found[0].rstrip("0123456789") if found else ""
    numbered = [f"{stem}{k + 1}" for k in range(len(usual))]
    for names in (usual, [name.lower() for name in usual], numbered):
        if set(found) <= set(names):
            return names
    if len(found) != len(usual):
        raise InputError(
            f"cannot tell which of {', '.join(usual)} are meant by {quoted(', '.join(found))}"
        )
    return found
