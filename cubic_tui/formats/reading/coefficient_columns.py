"""Tables with a column for each coefficient: under a header that names them, or as bare numbers."""

import re
from typing import NamedTuple

from ...engine.errors import InputError
from ...engine.families import FAMILIES, family_with
from ...engine.family import Family
from .cells import bare, looks_numeric
from .form_column import FormColumn, agreeing
from .preview import Preview, Rows
from .splitting import SEPARATORS, column_name, flat_cells

_LETTERS = "abcdef"  # the coefficients of a polynomial, from the leading one down
_ONE = re.compile(r"1(\.0*(e\+0+)?)?")
_SURELY_NUMBERED = 8  # rows; fewer may count 1, 2, 3, … by chance


def numbers_in(line: str) -> tuple[str, int, int]:
    """The separator that gives the most numbers, how many, and how many filled cells."""
    splits = {separator: flat_cells(line, separator) for separator in SEPARATORS}
    numbers = {separator: sum(map(looks_numeric, cells)) for separator, cells in splits.items()}
    separator = max(numbers, key=numbers.__getitem__)
    return separator, numbers[separator], sum(bool(cell.strip()) for cell in splits[separator])


def family_named_by(names: tuple[str, ...]) -> Family | None:
    """The family with the most coefficients that all have a column, or None."""
    fitting = [family for family in FAMILIES.values() if set(family.coefficients) <= set(names)]
    return max(fitting, key=lambda family: len(family.coefficients), default=None)


def _default_names(cells: list[str]) -> tuple[str, ...] | None:
    """The coefficients' names, if the cells are pandas's header 0, 1, 2, … or R's V1, V2, …."""
    index = ("",) if cells[:1] == [""] else ()
    names = cells[len(index) :]
    defaults = [str(k) for k in range(len(names))], [f"V{k + 1}" for k in range(len(names))]
    if names not in defaults:
        return None
    if family := family_with(len(names)):
        return *index, *family.coefficients
    return (*index, *_LETTERS[: len(names)]) if len(names) in (5, 6) else None


class Header(NamedTuple):
    """A line that names a column for each coefficient."""

    separator: str
    names: tuple[str, ...]
    is_default: bool  # the names are ours, as the line only numbers the columns


def header_in(line: str, may_be_default: bool) -> Header | None:
    for separator in SEPARATORS:
        cells = flat_cells(line, separator)
        default = _default_names([bare(cell) for cell in cells]) if may_be_default else None
        if family_named_by(names := default or tuple(map(column_name, cells))):
            return Header(separator, names, bool(default))
    return None


def named_form(names: tuple[str, ...]) -> Family | FormColumn | None:
    """What a header names: a family's coefficients, or those of a polynomial of degree 4 or 5."""
    if not (family := family_named_by(names)):
        return None
    letters = next((_LETTERS[:n] for n in (6, 5) if set(_LETTERS[:n]) <= set(names)), "")
    wanted = max(family.coefficients, tuple(letters), key=len)
    if repeated := [name for name in wanted if names.count(name) > 1]:
        raise InputError(f"two columns are called {repeated[0]}")
    return family if wanted == family.coefficients else FormColumn(tuple(map(names.index, wanted)))


def require_polynomials(rows: Rows, must_be_monic: bool) -> None:
    """Raise `InputError` if rows of five or six numbers could be a form with further columns."""
    width = len(rows[0])
    shorter = (range(i, i + n) for n in range(3, width) for i in range(width - n + 1))
    is_doubtful = must_be_monic and not all(_ONE.fullmatch(bare(row[0])) for row in rows)
    if is_doubtful or any(agreeing(FormColumn(tuple(places)), rows) for places in shorter):
        raise InputError(
            f"{width} numbers could be a polynomial of degree {width - 1}, or a form with further "
            f"columns. Add a header that says which: {','.join(_LETTERS[:width])} for the first, "
            "or such as a,b,c,d,disc"
        )


def _is_long(cell: str) -> bool:
    """Whether a number is long enough for a discriminant, and so hardly agrees by chance."""
    return len(bare(cell).lstrip("-")) > 1


def require_no_monic_cubics(rows: Rows) -> None:
    """Raise `InputError` if rows of four numbers are x³ + ax² + bx + c and its discriminant."""
    if len(rows) < 3 or any(len(row) != 4 for row in rows):
        return
    for stated, first in ((0, 1), (3, 0)):
        cubics = [["1", *row[first : first + 3], row[stated]] for row in rows]
        column = FormColumn((0, 1, 2, 3))
        if all(_is_long(row[4]) and agreeing(column, [row]) for row in cubics):
            raise InputError(
                f"column {stated + 1} is the discriminant of the monic cubic in the other three. "
                "Add a column of ones before those, and name the columns a,b,c,d and disc"
            )


def bare_form(table: Preview, width: int) -> Family | FormColumn:
    """What rows of `width` numbers with no header are. They must be the coefficients alone."""
    family = family_with(width)
    could_be_numbered = len(table.rows) > 1 and (width <= 7 or family_with(width - 1))
    is_short = len(table.rows) < _SURELY_NUMBERED and family
    # No sample has a form that begins with 0, unless it has many coefficients.
    if could_be_numbered and (table.counts_from(0) or (table.counts_from(1) and not is_short)):
        raise InputError(
            "the first column looks like a row number. Remove it, or add a header that names "
            "the columns, such as row,a,b,c"
        )
    if family:
        return family
    if width in (5, 6):
        require_polynomials([row[:width] for row in table.rows], must_be_monic=True)
        return FormColumn(tuple(range(width)))
    fewer = [x for x in FAMILIES.values() if len(x.coefficients) < width]
    advice = ""
    if family := max(fewer, key=lambda x: len(x.coefficients), default=None):
        first, *_, last = family.coefficients
        advice = (
            f". If the first {len(family.coefficients)} columns are a {family} form, keep "
            f"only those, or name them {first} to {last} in a header"
        )
    raise InputError(f"no form has {width} coefficients, and no header names them{advice}")
