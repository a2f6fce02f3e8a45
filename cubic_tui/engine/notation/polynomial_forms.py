"""Forms that are written as one polynomial, or as one for each of their parts."""

import re
from collections.abc import Sequence
from itertools import accumulate

from ..errors import InputError, quoted
from .notation import MOST_CELLS, Homogeneous, Notation, Reading
from .written_polynomials import (
    Polynomial,
    degree_of,
    in_order,
    read_polynomial,
    variables_of,
)
from .written_text import outer_split


def _is_balanced(text: str) -> bool:
    """Whether no bracket closes before it has opened."""
    steps = (1 if mark in "([" else -1 for mark in re.findall(r"[][()]", text[: 10**6]))
    return min(accumulate(steps), default=0) >= 0


def _binary_coefficients(terms: Polynomial, found: Sequence[str], degree: int) -> list[int]:
    """The coefficients of a polynomial in one variable, or of a form in two, leading one first."""
    is_form = all(degree_of(monomial) == degree for monomial in terms if terms[monomial])
    if len(found) > (2 if is_form else 1):
        raise InputError(f"a polynomial of degree {degree} has one variable, or is a form in two")
    by_power = {dict(monomial).get(found[0], 0): x for monomial, x in terms.items() if x}
    return [by_power.get(power, 0) for power in range(degree, -1, -1)]


def from_polynomials(text: str, notations: Sequence[Notation]) -> Reading:
    """The form that is written as one polynomial for each of its parts."""
    if text[0] + text[-1] in ("()", "[]") and _is_balanced(text[1:-1]):
        text = text[1:-1]
    if re.search(r"[0-9],[0-9]{3}", text):
        raise InputError("a comma between digits is ambiguous. Write the digits alone")
    text = re.sub(r"(?<=[-+*])\s++|\n\s*+(?=\+|- )", " ", text)  # a sum goes on after a break
    pieces = outer_split(text, ",;\n")
    if len(pieces) > MOST_CELLS or not any(map(str.isalpha, text)):
        raise InputError(f"give integers, or a polynomial; {quoted(text)} is not evaluated")
    polynomials = [read_polynomial(piece) for piece in pieces]
    if "(" in text:  # terms may have cancelled
        polynomials = [{k: x for k, x in p.items() if x} or {frozenset(): 0} for p in polynomials]
    degrees = [max(map(degree_of, terms)) for terms in polynomials]
    found, kinds = variables_of(polynomials), []
    for notation in notations:
        if size := notation.polynomial_size:
            kinds.append(f"{size - 1} ({notation.name})")
            if degrees == [size - 1]:
                return notation, notation.form_of(
                    _binary_coefficients(polynomials[0], found, size - 1)
                )
        parts = [part for part in notation.parts if isinstance(part, Homogeneous)]
        if not parts or len(parts) < len(notation.parts):
            continue
        kinds.append(f"{', '.join(str(part.degree) for part in parts)} ({notation.name})")
        if len(parts) != len(degrees) or not any(degrees):
            continue
        if any(degree not in (0, p.degree) for degree, p in zip(degrees, parts, strict=True)):
            continue
        form: list[int] = []
        for terms, part in zip(polynomials, parts, strict=True):
            if all(degree_of(monomial) == part.degree for monomial in terms if terms[monomial]):
                is_lone = len(found) == 1 and len(part.variables) == 2
                is_other = is_lone and found[0].upper() not in part.variables
                names = [found[0], ""] if is_other else in_order(found, part.variables)
            elif len(found) == 1 and len(part.variables) == 2:
                names = [found[0], ""]  # the second variable has been set to 1
            else:
                raise InputError(
                    f"the terms of a form in {quoted(', '.join(found))} must all have degree "
                    f"{part.degree}. Write powers with ^"
                )
            for factors in part.monomials:
                powers = frozenset((names[k], factors.count(k)) for k in factors if names[k])
                form.append(terms.get(powers, 0))
        return notation, tuple(form)
    given = quoted(", ".join(map(str, degrees))).strip("'")
    raise InputError(f"a form has degree {' or '.join(kinds) or 'none'}; this has degree {given}")
