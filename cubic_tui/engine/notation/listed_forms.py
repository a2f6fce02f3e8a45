"""Forms that are written as lists or matrices of numbers."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..arithmetic.integers import Form
from ..errors import InputError, quoted
from .notation import MOST_CELLS, Alternating, Homogeneous, Notation, Reading
from .written_integers import parse_whole_float
from .written_polynomials import (
    MOST_DEPTH,
)

_UNCLOSED = 4  # so many numbers need no closing bracket, as scripts may rely on that
_THOUSANDS = re.compile(r"(?<![0-9])(?=([0-9]{1,3}([,\s])([0-9]{3}))(?![0-9.]))")


def nested(text: str) -> list[Any]:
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
    has_more = any(map(any, stack[:-1]))  # than what follows the bracket
    if len(stack) > 1 and (has_more or len(stack[-1][-1]) != _UNCLOSED):
        raise InputError("a bracket is not closed, so the form may have been cut short")
    return closed()


def unwrapped(entry: Any) -> Any:
    """The entry without the lists of length one around it."""
    while isinstance(entry, list) and len(entry) == 1:
        entry = entry[0]
    return entry


def from_list(entries: list[Any], notations: Sequence[Notation]) -> Reading:
    """The form in a flat list of all coefficients, or in one list for each part."""
    inner = unwrapped(entries)
    entries = [inner] if isinstance(inner, str) else list(map(unwrapped, inner))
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
    raise InputError(
        f"these {len(entries)} lists are not the parts of one form. If each is a form, give one at "
        "a time, or put one on each line of a file"
    )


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
