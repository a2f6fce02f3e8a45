"""The one parser of forms, as people and programs write them. It runs nothing."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, combinations, combinations_with_replacement
from typing import Any, TypeAlias

from ..arithmetic.integers import Form
from ..errors import InputError, quoted
from .written_integers import parse_whole_float
from .written_polynomials import (
    MOST_DEPTH,
    Polynomial,
    degree_of,
    in_order,
    read_polynomial,
    variables_of,
)
from .written_text import assignments, outer_split, plain, require_in_full

MOST_CELLS = 1000


@dataclass(frozen=True)
class Homogeneous:
    """A part of a form that is a homogeneous polynomial.

    Its coefficients are those of X², XY, XZ, Y², … in this order.
    """

    name: str
    variables: tuple[str, ...]
    degree: int

    @property
    def monomials(self) -> list[tuple[int, ...]]:
        """The monomials in order, each as the indices of its variables: XZ is (0, 2)."""
        return list(combinations_with_replacement(range(len(self.variables)), self.degree))

    @property
    def size(self) -> int:
        return len(self.monomials)


@dataclass(frozen=True)
class Alternating:
    """A part of a form that is an alternating matrix.

    Its coefficients are the entries above the diagonal, row by row.
    """

    name: str
    order: int

    @property
    def size(self) -> int:
        return self.order * (self.order - 1) // 2


@dataclass(frozen=True)
class Notation:
    """How the forms of a family are written."""

    name: str
    coefficients: tuple[str, ...]
    parts: tuple[Homogeneous | Alternating, ...] = ()  # the coefficients run through these in order
    constructors: tuple[str, ...] = ()  # names that programs print around only this family's forms
    # The form of the ring of f₀xⁿ + … + fₙ, for a family whose own forms are not binary.
    of_polynomial: str = ""  # such as "0 1 f0 -f1"

    @property
    def polynomial_size(self) -> int:
        """The number of coefficients of the polynomials that stand for a form; or 0."""
        return len(set(re.findall("f[0-9]", self.of_polynomial)))

    def form_of(self, polynomial: Sequence[int]) -> Form:
        """The form whose ring is that of the polynomial, which starts with its leading term."""
        values = {f"f{i}": x for i, x in enumerate(polynomial)}
        values |= {f"-{name}": -x for name, x in values.items()}
        return tuple(values[x] if x in values else int(x) for x in self.of_polynomial.split())


Reading: TypeAlias = tuple[Notation, Form]

_CONTAINERS = "array c list tuple vector Vec Vecsmall Col Pol Polrev Mat matrix Matrix"
_UNCLOSED = 4  # so many numbers need no closing bracket, as scripts may rely on that
_FIELDS = "nfinit bnfinit NumberField"
_CALL = re.compile(r"(?:np\.|numpy\.)?(\w+)\((.*)\)", re.DOTALL)
_AROUND = (  # printed output that holds a form, which the pattern's group captures
    r"(?s)\w+\(form=(.*), attempt=[0-9]+\)\Z",
    r"(?s)\{[^][]*\bform: *(\[[^][]*\])",
    r"(?m)form  ++(.*+(?:\n  .*+)*+)\n\S",
    r"(?s)Number Field .{0,40}with defining polynomial (.*?)(?: over the Rational Field)?\Z",
)
_NUMBERS = re.compile(
    r"(?:[-+0-9.,;~\s()[\]{}<>]|(?<=[0-9])/2(?![0-9])|(?<=[0-9.])[eE](?=[-+]?[0-9])|(?<=[0-9])L)*+"
)
_THOUSANDS = re.compile(r"(?<![0-9])(?=([0-9]{1,3}([,\s])([0-9]{3}))(?![0-9.]))")


def read_form(text: str, notations: Sequence[Notation]) -> Reading:
    """Parse a written form. Returns the one of `notations` that it fits, and its coefficients."""
    text = plain(text)
    for pattern in _AROUND:
        if match := re.match(pattern, text):
            text = match[1]
    text = re.sub(r"(?<=[^\s,;=])\s*+=\s*+0\Z", "", text) if _is_equation(text) else text
    stated = [
        (name, value)
        for name, value in assignments(text)
        if not value.startswith(("polygen", "PolynomialRing"))
    ]
    names, values = [name for name, _ in stated], dict(stated)
    for notation in sorted(notations, key=lambda x: -len(x.parts)):  # A to D before A and B
        own = [part.name for part in notation.parts]
        if len(own) > 1 and all(names.count(name) == 1 for name in own):
            return _read_value(";".join(_as_part(values[name]) for name in own), [notation])
    if names.count("f") == 1 and "" not in names:
        return _read_value(values["f"], notations)
    if len(stated) == 1:
        return _read_value(stated[0][1], notations)
    if len(stated) == 2 and all(name and re.search("[a-zA-Z].*[-+*^]", x) for name, x in stated):
        with suppress(InputError):  # the parts of a pair, under other names
            return _read_value(";".join(values.values()), notations)
    if len(stated) > 1 and not _named_cells(text, notations):
        raise InputError(f"cannot tell which of {quoted(', '.join(names))} is the form. Give one")
    return _read_value(text, notations)


def _is_equation(text: str) -> bool:
    return text.count("=") == 1 and "^" in text.partition("=")[0]


def _as_part(value: str) -> str:
    """The value of one part of a form, in brackets if it is a bare list."""
    return f"[{value}]" if "," in value and value[0] not in "([" else value


def _read_value(text: str, notations: Sequence[Notation]) -> Reading:
    """Parse a form without its assignment: a list, named coefficients, or polynomials."""
    require_in_full(text)
    known = [*_CONTAINERS.split(), *_FIELDS.split()]
    is_reversed = False
    for _ in range(MOST_DEPTH):
        call = _CALL.fullmatch(text)
        if not call or (
            re.fullmatch("[0-9]*[w-zW-Z]?", call[1]) and re.search("[a-zA-Z]", call[2])
        ):
            break
        if owners := [notation for notation in notations if call[1] in notation.constructors]:
            notations = owners
        elif call[1] not in known:
            names = " or ".join(notation.name for notation in notations)
            raise InputError(f"{quoted(call[1])} is no {names} form, and nothing is evaluated")
        text, is_reversed = call[2].strip(), is_reversed != (call[1] == "Polrev")
        text = re.sub(r",\s*+dtype=\w+\Z", "", text)
        if call[1] in _FIELDS.split():
            text = re.sub(r",\s*+\w+\Z", "", text)
    if re.fullmatch(r"[0-9]+(\.[0-9]+){3}", text):
        raise InputError(f"{quoted(text)} looks like an LMFDB label. Give the field's polynomial")
    if named := _named_cells(text, notations):
        return _from_list(named[1], [named[0]])
    text = _without_index(text)
    if not _NUMBERS.fullmatch(text):
        if re.search(r"[\^*]|[\w)]\s*+[-+]\s|[^\W\d]\s*+[-+]|\A[-0-9 ]*[A-Z]{2}\Z", text):
            return _from_polynomials(text, notations)
        return _from_list(text.strip("()[]").replace(",", " ").split(), notations)
    entries = _unwrapped(_nested(text))
    return _from_list(
        entries[::-1] if is_reversed and isinstance(entries, list) else [entries], notations
    )


def _without_index(text: str) -> str:
    """The values of a vector that R or pandas printed with an index. Other text is unchanged."""
    if re.match(r"\[1\] +[-0-9]", text):
        return re.sub(r"\[[0-9]+\]", "", text)
    words = re.split(r"Name:|dtype:", text)[0].replace(";", " ").split()
    if "dtype:" in text and words[::2] == [str(k) for k in range(len(words) // 2)]:
        return " ".join(words[1::2])
    return text


def _named_cells(text: str, notations: Sequence[Notation]) -> tuple[Notation, list[str]] | None:
    """The notation and the texts of coefficients that are given by name, or None if they are not.

    Each coefficient stands after its name, or all stand in one row below the names.
    """
    words = re.findall(r"[^\s,;:=(){}]+", text)
    for notation in sorted(notations, key=lambda notation: -len(notation.coefficients)):
        names = notation.coefficients
        if not all(words.count(name) == 1 for name in names):
            continue
        places = [words.index(name) for name in names]
        width = next((k for k, word in enumerate(words) if not word.isidentifier()), 0)
        if max(places) < width and len(words) - 2 * width in (0, 1):  # a row may have a number
            cells = [words[len(words) - width + place] for place in places]
        else:
            cells = [[*words, ""][place + 1] for place in places]
            after = [[*words, "end", "end"][place + 2] for place in places]
            if not all(word.isidentifier() for word in after):
                raise InputError("give one whole number for each name, without marks of thousands")
        if (further := chr(ord(names[-1][0]) + 1)) in words:
            raise InputError(f"a {notation.name} form has no coefficient {further}")
        return notation, cells
    return None


def _nested(text: str) -> list[Any]:
    """Text in brackets as nested lists of the texts of its numbers. A semicolon ends a row."""
    has_spaces = re.search(r"[0-9],?\s+[-+0-9]", text)
    for match in _THOUSANDS.finditer(text):
        written, mark, group = match.groups()
        if group[0] == "0" or (mark == "," and has_spaces) or mark in "\u2009\u202f":
            raise InputError(
                f"{quoted(written)} is ambiguous: it could be one number or two. Write the digits "
                "of a number without marks, and separate all numbers in the same way"
            )
    tokens = re.findall(r"[][(){}<>;]|[^][(){}<>;,~\s]+", text)
    if len(tokens) > 3 * MOST_CELLS:
        raise InputError(f"this has more than {MOST_CELLS:,} entries. Give one form")
    stack: list[list[list[Any]]] = [[[]]]

    def closed() -> list[Any]:
        rows = [row for row in stack.pop() if row]
        return rows[0] if len(rows) == 1 else rows

    for token in tokens:
        if token in "([{<":
            if len(stack) > MOST_DEPTH:
                raise InputError(f"brackets can be nested at most {MOST_DEPTH} deep")
            stack.append([[]])
        elif token == ";":
            stack[-1].append([])
        elif token not in ")]}>":
            stack[-1][-1].append(token.removesuffix("L"))
        elif len(stack) > 1:
            inner = closed()
            stack[-1][-1].append(inner)
    if len(stack) > 1 and len(stack[-1][-1]) != _UNCLOSED:
        raise InputError("a bracket is not closed, so the form may have been cut short")
    return closed()


def _unwrapped(entry: Any) -> Any:
    """The entry without the lists of length one around it."""
    while isinstance(entry, list) and len(entry) == 1:
        entry = entry[0]
    return entry


def _from_list(entries: list[Any], notations: Sequence[Notation]) -> Reading:
    """The form in a flat list of all coefficients, or in one list for each part."""
    inner = _unwrapped(entries)
    entries = [inner] if isinstance(inner, str) else list(map(_unwrapped, inner))
    if all(isinstance(entry, str) for entry in entries):
        for notation in notations:
            if len(entries) == len(notation.coefficients):
                return notation, tuple(map(parse_whole_float, entries, notation.coefficients))
            if len(entries) == notation.polynomial_size > 0:
                return notation, notation.form_of(
                    [parse_whole_float(x, "a coefficient") for x in entries]
                )
        shapes = " or ".join(f"{' '.join(n.coefficients)} ({n.name})" for n in notations)
        raise InputError(f"give the coefficients {shapes} as integers; not {len(entries)} of them")
    for notation in notations:
        if len(entries) == len(notation.parts):
            parts = list(map(_part_from_list, entries, notation.parts))
            if all(parts):
                return notation, tuple(n for part in parts for n in part)
    raise InputError(f"these {len(entries)} lists are not the parts of one form. Give one form")


def _part_from_list(entries: Any, part: Homogeneous | Alternating) -> Form:
    """The coefficients of one part of a form, or () if `entries` does not have the part's shape."""

    def row(cells: Any, size: int) -> Form:
        fits = isinstance(cells, list) and len(cells) == size
        if not (fits and all(isinstance(cell, str) for cell in cells)):
            return ()
        return tuple(parse_whole_float(cell, f"an entry of {part.name}") for cell in cells)

    if isinstance(part, Alternating) and len(entries) == part.order:
        rows, indices = [row(cells, part.order) for cells in entries], range(part.order)
        if all(rows):
            if any(rows[i][j] != -rows[j][i] for i in indices for j in indices):
                raise InputError(f"the matrix {part.name} is not alternating")
            return tuple(rows[i][j] for i, j in combinations(indices, 2))
    if isinstance(part, Homogeneous) and part.degree == 2 and len(entries) == len(part.variables):
        return _from_gram_matrix(entries, part)
    return row(entries, part.size)


def _from_gram_matrix(rows: list[Any], part: Homogeneous) -> Form:
    """The quadratic form whose Gram matrix has these rows, or () if they make no square."""
    cells = [
        cell for row in rows if isinstance(row, list) and len(row) == len(rows) for cell in row
    ]
    if len(cells) != len(rows) ** 2 or not all(isinstance(cell, str) for cell in cells):
        return ()

    def doubled(text: str) -> int:
        what = f"an entry of {part.name}"
        if text.endswith(".5"):
            return 2 * parse_whole_float(text[:-2], what) + (-1 if text[0] == "-" else 1)
        return parse_whole_float(text.removesuffix("/2"), what) * (1 if "/" in text else 2)

    twice = [list(map(doubled, row)) for row in rows]
    if any(twice[i][j] != twice[j][i] or twice[i][i] % 2 for i, j in part.monomials):
        raise InputError(f"the matrix {part.name} must be symmetric, with a whole diagonal")
    return tuple(twice[i][j] // (2 if i == j else 1) for i, j in part.monomials)


def gram_remark(text: str) -> str:
    """How a text is read, if it has two matrices that could be doubled Gram matrices; or ""."""
    if (
        len(text) > 10**6
        or len(re.findall(r"(?<![\w^])[0-9]+", text)) != 18
        or re.search(r"/|\.5|\^|\*", text)
    ):
        return ""
    return (
        "The matrices are read as Gram matrices, so the coefficient of XY is twice its entry. "
        "If yours are doubled, halve them."
    )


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


def _from_polynomials(text: str, notations: Sequence[Notation]) -> Reading:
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
