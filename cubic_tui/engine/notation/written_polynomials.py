"""Polynomials as they are written: sums of terms, which are read and never evaluated."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from ..errors import InputError, quoted
from .written_integers import parse_integer

Monomial: TypeAlias = frozenset[tuple[str, int]]  # variables with their exponents
Polynomial: TypeAlias = Mapping[Monomial, int]

MOST_TERMS = 1000
_COEFFICIENT = re.compile(r"\s*+([+-]?)\s*+([0-9]*+)")
# Letters in a row are a product, as in XY, unless they make a word such as theta.
_POWER = re.compile(
    r"\s*+(\*?)\s*+((?:(?![w-z]{3})[a-z]{3,20}|[^\W\d_])[0-9]{0,3})(?:\s*+\^\s*+([0-9]{1,3}+))?"
)


def read_polynomial(text: str) -> Polynomial:
    """The coefficient of each monomial, in a polynomial that is written as a sum of terms."""
    terms: dict[Monomial, int] = {}
    text, at = text.strip(), 0
    if "(" in text:
        raise InputError("a polynomial must be multiplied out, without brackets")
    if re.search(r"/|[0-9]\.|(?<![\^\w])[0-9]++[eE][0-9]", text):
        raise InputError("the coefficients of a polynomial must be whole numbers, in full")
    while at < len(text):
        start = _COEFFICIENT.match(text, at)
        assert start
        sign, digits = start.groups()
        powers: dict[str, int] = {}
        end = start.end()
        while (power := _POWER.match(text, end)) and (digits or powers or not power[1]):
            powers[power[2]] = powers.get(power[2], 0) + int(power[3] or 1)
            end = power.end()
        if not (digits or powers) or (terms and not sign):
            raise InputError(f"expected a term such as + 3*x^2 at {quoted(text[at:].strip())}")
        monomial = frozenset(power for power in powers.items() if power[1])
        if monomial in terms:
            raise InputError(f"{quoted(text[at:end].strip())} repeats an earlier term's powers")
        if len(terms) == MOST_TERMS:
            raise InputError(f"a polynomial can have at most {MOST_TERMS:,} terms")
        terms[monomial], at = parse_integer(sign + (digits or "1"), "a coefficient"), end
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
