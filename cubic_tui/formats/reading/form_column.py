"""A table in which one column holds the form, as a list or a polynomial: which, and in what order.

A discriminant or an LMFDB label beside the form is a check of it.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import prod
from typing import TypeVar

from ...engine.arithmetic.arrays import pack
from ...engine.arithmetic.integers import Form, decimal, is_square
from ...engine.errors import InputError, quoted
from ...engine.families import parse_form
from ...engine.family import Family
from ...engine.notation.listed_forms import gram_remark
from .cells import bare, integer, is_listed
from .preview import Preview, Rows

_NEED_NOT_BE_MAXIMAL = (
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
_CHECK_NAMES = ("discriminant", "field_discriminant", "disc_abs", "abs_disc")
USUAL_NAMES = {*_FORM_NAMES, *_CHECK_NAMES, "label"}
_LABEL = re.compile(r"([2-5])\.([0-5])\.([0-9]+)\.[0-9]+")
_FACTORED = re.compile(r"-?[0-9]{1,40}(?:\^[0-9]{1,2}(?![0-9^])|[*·][0-9]{1,40}){1,40}")
_POLYNOMIAL_LIST = re.compile(r"[\[({]?(?:[\s']*[-+−]?[0-9]++[\s',]*+){3,6}[\])}]?~?")

Value = TypeVar("Value")


def stated_discriminant(cell: str) -> int:
    """The discriminant that a cell gives, as a number, a product or part of an LMFDB label."""
    if label := _LABEL.fullmatch(bare(cell)):
        pairs = (int(label[1]) - int(label[2])) // 2
        return integer(label[3], "discriminant") * (-1 if pairs % 2 else 1)
    if _FACTORED.fullmatch(text := bare(cell).replace(" ", "")):
        powers = re.findall(r"([0-9]+)(?:\^([0-9]+))?", text)
        size: int = prod(int(p) ** int(e or 1) for p, e in powers)
        return -size if text[0] == "-" else size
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
        if max(self.places) >= len(cells) or not cells[self.places[0]].strip():
            raise InputError("the cell of the form is missing or empty")
        texts = [cells[place] for place in self.places]
        text = texts[0] if len(texts) == 1 else " ".join(map(_in_digits, texts))
        if self.is_reversed and _POLYNOMIAL_LIST.fullmatch(text := bare(text)):
            if _entries(text)[-1] != "1":
                raise InputError(
                    "its polynomial is not monic, if the constant comes first as in LMFDB"
                )
            text = f"Polrev({text})"
        return parse_form(text, family.name if family else None)


def _entries(listed: str) -> list[str]:
    return re.findall(r"[-−]?[0-9]+", listed)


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
    true = discriminants(column, rows)

    def agrees(place: int) -> bool:
        pairs = zip(_for_each(rows, lambda row: stated_discriminant(row[place])), true, strict=True)
        # Too many discriminants are a square times a tiny number.
        hits = sum(bool(x and y and abs(x) > 2 and is_consistent(x, y)) for x, y in pairs)
        return 2 * hits > len(rows)

    return [i for i in range(len(rows[0])) if i not in column.places and agrees(i)]


def possible_places(table: Preview) -> list[int]:
    """The columns whose first cell is a form; or else one whose heading says that it should be."""
    first, found = table.rows[0], []
    for place, cell in enumerate(first):
        if re.search(r"[][(<{^²³=*]|\w\s*[-+−]\s*\w", cell) or is_listed(cell):
            (disc,) = discriminants(FormColumn((place,)), [first])
            if disc or (disc == 0 and len(first) == 1):
                found.append(place)
    return found or [i for i, name in enumerate(table.names) if name in _FORM_NAMES][:1]


def _named(place: int, names: Sequence[str]) -> str:
    name = names[place] if place < len(names) else ""
    return quoted(name) if name and names.count(name) == 1 else str(place + 1)


def _chosen(table: Preview, asked: str | None) -> int:
    """The form's column: the one asked for, or the one that is likelier than all others."""
    rows, names = table.rows, table.names
    if asked is not None:
        numbers = [str(i + 1) for i in range(len(rows[0]))]
        for known in (names, numbers):
            if asked in known:
                return known.index(asked)
        raise InputError(f"--column is one of {', '.join(names or numbers)}; not {quoted(asked)}")
    possible = possible_places(table)
    preferences: tuple[Callable[[int], object], ...] = (
        lambda i: names and names[i] in _FORM_NAMES,
        lambda i: 2 * sum(map(bool, discriminants(FormColumn((i,)), rows))) >= len(rows),
        lambda i: not rows[0][i].startswith("("),  # beside a form, a tuple is taken for a label
        lambda i: agreeing(FormColumn((i,)), rows),
    )
    is_all_forms = len(possible) == len(rows[0])
    for is_likelier in preferences[:1] if is_all_forms else preferences:
        if len(possible) > 1:
            possible = list(filter(is_likelier, possible)) or possible
    if len(possible) > 1:
        both = " and ".join(_named(place, names) for place in possible[:4])
        advice = ". Or, to read them all, put one form on each line" if is_all_forms else ""
        raise InputError(
            f"the columns {both} could each be the form. Choose one with --column{advice}"
        )
    if not possible:
        raise InputError("it lacks the keys a, b, c, …, and none of its values is a form")
    return possible[0]


def find_form_column(table: Preview, asked: str | None) -> FormColumn:
    """The cell that holds the form. `asked` is the name or the number of its column."""
    return FormColumn((_chosen(table, asked),))


def with_checks(column: FormColumn, table: Preview) -> FormColumn:
    """The column with the cells that check it, and with the order of a list's coefficients.

    A discriminant cannot tell the order, as a polynomial and its reverse have the same ring. So
    the constant is first only in a table of fields whose lists all end in 1, as in LMFDB.
    """
    rows, names, place = table.rows, table.names, column.places[0]
    labels = [i for i in range(len(rows[0])) if _is_label(rows, i)]
    named = [i for i, name in enumerate(names) if name in _CHECK_NAMES and names.count(name) == 1]
    checks = tuple(dict.fromkeys([*labels, *(named or agreeing(column, rows)[:1])]))
    cells = (bare(row[place]) for row in rows if place < len(row))
    lists = [_entries(cell) for cell in cells if _POLYNOMIAL_LIST.fullmatch(cell)]
    starts_monic, ends_monic = ({x[end] for x in lists} == {"1"} for end in (0, -1))
    is_lmfdb = bool(labels) or names[place : place + 1] == ("coeffs",)
    is_reversed = ends_monic and (is_lmfdb or (bool(checks) and not starts_monic))
    return FormColumn(column.places, checks, is_reversed)


def remarks_on(column: FormColumn, table: Preview) -> tuple[str, ...]:
    """What the user should know of how a table is read."""
    row, names = table.rows[0], table.names
    cell, remarks = row[column.places[0]], []
    if (
        len(column.places) > 1
        or column.is_reversed
        or re.search(r"(?i)\A[^yz=;]*[a-x](\^|\*\*|[²³⁴⁵])[^yz=;]*\Z", cell)
    ):
        remarks.append(_NEED_NOT_BE_MAXIMAL)
    if column.is_reversed:
        remarks.append("Each list is read with its constant first, as LMFDB writes it.")
    if not column.checks and _POLYNOMIAL_LIST.fullmatch(bare(cell)) and len(_entries(cell)) == 3:
        remarks.append(
            f"Three numbers are read as a quadratic form, such as {quoted(bare(cell))}. If they "
            "are a monic cubic without its leading 1, add that 1."
        )
    used = {*column.places, *column.checks}
    if unused := [_named(i, names) for i, text in enumerate(row) if text.strip() and i not in used]:
        remarks.append(f"Not used: the column{'s' * (len(unused) > 1)} {', '.join(unused[:8])}.")
    return *remarks, *filter(None, [gram_remark(cell)])
