"""A table in which one column holds the form, as a list or a polynomial: which, and in what order.

A discriminant or an LMFDB label beside the form is a check of it.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

from ...engine.arithmetic.arrays import pack
from ...engine.arithmetic.integers import Form, decimal, is_square
from ...engine.errors import InputError, quoted
from ...engine.families import parse_form
from ...engine.family import Family
from ...engine.notation.written_forms import gram_remark
from .cells import bare, integer

NEED_NOT_BE_MAXIMAL = (
    "A monic polynomial f stands for the ring ℤ[x]/(f), which need not be maximal."
)
_FORM_NAMES = (
    "polynomial",
    "poly",
    "pol",
    "defining_polynomial",
    "coeffs",
    "coefficients",
    "form",
    "f",
    "pair",
)
_CHECK_NAMES = ("discriminant", "field_discriminant", "disc_abs", "abs_disc", "label")
USUAL_NAMES = {*_FORM_NAMES, *_CHECK_NAMES}
_LABEL = re.compile(r"([2-5])\.([0-5])\.([0-9]+)\.[0-9]+")
_LIST = re.compile(r"[\[(][-+−0-9,'\s]*[\])]~?")

Value = TypeVar("Value")
Rows = Sequence[Sequence[str]]


def stated_discriminant(cell: str) -> int:
    """The discriminant that a cell gives, as a number or as part of an LMFDB label."""
    if label := _LABEL.fullmatch(bare(cell)):
        pairs = (int(label[1]) - int(label[2])) // 2
        return integer(label[3], "discriminant") * (-1 if pairs % 2 else 1)
    return integer(cell.removesuffix(":"), "discriminant")


def is_consistent(stated: int, true: int) -> bool:
    """Whether a ring's discriminant is a square times the stated one, which may lack its sign."""
    if not stated or true % stated:
        return stated == true
    return is_square(abs(true // stated)) and (stated > 0 or true < 0)


@dataclass(frozen=True)
class FormColumn:
    """Where the form stands in each row, and which other cells check it."""

    places: tuple[int, ...]  # one cell; or one for each coefficient of a polynomial
    checks: tuple[int, ...] = ()
    is_reversed: bool = False  # a list has its constant first

    def form(self, cells: Sequence[str], family: Family | None = None) -> tuple[Family, Form]:
        if max(self.places) >= len(cells):
            raise InputError("it lacks the cell of the form")
        texts = [cells[place] for place in self.places]
        text = texts[0] if len(texts) == 1 else " ".join(map(_in_digits, texts))
        if self.is_reversed and _LIST.fullmatch(text := bare(text)):
            if re.findall(r"[-−]?[0-9]+", text)[-1:] != ["1"]:
                raise InputError(
                    "its polynomial is not monic, if the constant comes first as in LMFDB"
                )
            text = f"Polrev({text})"
        return parse_form(text, family.name if family else None)


def _in_digits(cell: str) -> str:
    return decimal(integer(cell, "a coefficient"))


def _for_each(
    rows: Iterable[Sequence[str]], read: Callable[[Sequence[str]], Value]
) -> list[Value | None]:
    """What `read` gives for each row, with None where it fails."""
    values: list[Value | None] = []
    for row in rows:
        values.append(None)
        with suppress(InputError, IndexError):
            values[-1] = read(row)
    return values


def discriminants(column: FormColumn, rows: Rows) -> list[int | None]:
    """The discriminant of each row's form, or None where a row has no form."""

    def of(row: Sequence[str]) -> int:
        family, form = column.form(row)
        return int(family.description().invariants_of(pack([form], len(form)))[0][0])

    return _for_each(rows, of)


def _is_label(rows: Rows, place: int) -> bool:
    return bool(_LABEL.fullmatch(bare(rows[0][place])))


def agreeing(column: FormColumn, rows: Rows) -> list[int]:
    """The other columns that give the forms' discriminants, in most of these rows."""
    true, found = discriminants(column, rows), []
    for place in (i for i in range(len(rows[0])) if i not in column.places):
        stated = _for_each(rows, lambda row: stated_discriminant(row[place]))  # noqa: B023 - used at once
        pairs = zip(stated, true, strict=True)
        if 2 * sum(bool(x and y and abs(x) > 2 and is_consistent(x, y)) for x, y in pairs) > len(
            rows
        ):
            found.append(place)
    return found


def candidates(rows: Rows) -> list[int]:
    """The columns that hold a form in most of these rows, and in which not all are degenerate.

    Beside any of these, a list in round brackets is taken for a label.
    """
    found = []
    for place, cell in enumerate(rows[0]):
        if re.search(r"[][(<^²³=*]|\w\s*[-+−]\s*\w", cell) and not _is_label(rows, place):
            discs = discriminants(FormColumn((place,)), rows)
            if 2 * sum(x is not None for x in discs) >= len(rows) and (
                any(discs) or len(rows[0]) == 1
            ):
                found.append(place)
    return [place for place in found if not rows[0][place].startswith("(")] or found


def _named(place: int, names: Sequence[str]) -> str:
    return quoted(names[place]) if place < len(names) and names[place] else str(place + 1)


def _chosen(rows: Rows, names: Sequence[str], asked: str | None) -> int | None:
    """The form's column: the one asked for, the one with a usual name, or the only possible one."""
    if asked is not None:
        numbers = [str(i + 1) for i in range(len(rows[0]))]
        for known in (names, numbers):
            if asked in known:
                return known.index(asked)
        raise InputError(f"--column is one of {', '.join(names or numbers)}; not {quoted(asked)}")
    possible = candidates(rows)
    named = [i for i, name in enumerate(names) if name in _FORM_NAMES]
    possible = [i for i in possible if i in named] or possible or named[:1]
    if len(possible) > 1:
        possible = [i for i in possible if agreeing(FormColumn((i,)), rows)] or possible
    if len(possible) > 1:
        both = " and ".join(_named(place, names) for place in possible[:4])
        raise InputError(f"the columns {both} could each be the form. Choose one with --column")
    return possible[0] if possible else None


def with_checks(column: FormColumn, rows: Rows, names: Sequence[str]) -> FormColumn:
    """The column with its checks: by name if the table has a header, and else by their values."""
    labels = [i for i in range(len(rows[0])) if _is_label(rows, i)]
    named = [i for i, name in enumerate(names) if name in _CHECK_NAMES and name != "label"]
    checks = [*labels, *(named if names else agreeing(column, rows)[:1])]
    return replace(column, checks=tuple(dict.fromkeys(checks)))


def find_form_column(rows: Rows, names: Sequence[str], asked: str | None) -> FormColumn | None:
    """Where the form stands in a table that starts with these rows, or None if nowhere."""
    if (place := _chosen(rows, names, asked)) is None:
        return None
    column = with_checks(FormColumn((place,)), rows, names)
    if not _LIST.fullmatch(bare([*rows[0], *[""] * place][place])):
        return column
    ends = _for_each(rows, lambda row: re.findall(r"[-−]?[0-9]+", row[place]))
    is_monic, is_monic_reversed = (all(x[i] == "1" for x in ends if x) for i in (0, -1))
    is_lmfdb = any(_is_label(rows, i) for i in column.checks) or names[place : place + 1] == (
        "coeffs",
    )
    is_reversed = (
        is_lmfdb
        if is_monic_reversed and is_monic
        else is_monic_reversed and bool(is_lmfdb or column.checks)
    )
    if is_lmfdb and not (is_monic or is_monic_reversed) and column.checks:
        is_reversed = True  # the row that is not monic is then reported
    return replace(column, is_reversed=is_reversed)


def remarks_on(column: FormColumn, row: Sequence[str], names: Sequence[str]) -> tuple[str, ...]:
    """What the user should know of how a table is read whose first row is this."""
    cell, remarks = row[column.places[0]], []
    if (
        len(column.places) > 1
        or column.is_reversed
        or re.search(r"(?i)\A[^yz=;]*[a-x](\^|\*\*|[²³⁴⁵])[^yz=;]*\Z", cell)
    ):
        remarks.append(NEED_NOT_BE_MAXIMAL)
    if column.is_reversed:
        remarks.append("Each list is read with its constant first, as LMFDB writes it.")
    used = {*column.places, *column.checks}
    if unused := [_named(i, names) for i, text in enumerate(row) if text.strip() and i not in used]:
        remarks.append(f"Not used: the column{'s' * (len(unused) > 1)} {', '.join(unused[:8])}.")
    return *remarks, *filter(None, [gram_remark(cell)])
