"""Find out, from its first lines, how a saved sample is written."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, islice
from pathlib import Path
from typing import IO, NamedTuple

from ...engine.errors import InputError
from ...engine.families import FAMILIES, family_with, parse_form
from ...engine.family import Family
from .cells import bare, looks_numeric
from .dialect import Dialect, FilePosition, Source, open_text
from .form_column import (
    USUAL_NAMES,
    FormColumn,
    agreeing,
    candidates,
    find_form_column,
    remarks_on,
    with_checks,
)
from .splitting import (
    JSON,
    LIST,
    SEPARATORS,
    WHOLE,
    cells_of,
    column_name,
    flat_cells,
    is_row,
    json_record,
    read_line,
)

MOST_TITLE_ROWS = 100
_PREVIEW = 12  # rows
_SURELY_NUMBERED = 8  # rows; fewer may count 1, 2, 3, … by chance
_WARNING = re.compile(r"\W*NOT EXACT: without (\w+)")
_WRITTEN = re.compile(
    r"^\s*[\[(<]\s*[-−]?[0-9]+[,\s]|\[(?:[-− ]*[0-9]+,){2}|"
    r"\A[-−+*\s0-9]*[^\W\d]\w?(\^|\*\*|[²³⁴⁵])[^-−+]*[-−+]"
)
_LETTERS = "abcdef"  # the coefficients of a polynomial, from the leading one down


class _Line(NamedTuple):
    """A line of a file, with the places before and after it."""

    text: str
    before: FilePosition
    after: FilePosition


def _first_lines(file: IO[str]) -> list[_Line]:
    """The lines that may be titles, and a preview after them. Very long lines end it sooner."""
    lines: list[_Line] = []
    size = rows = 0
    while (
        rows < MOST_TITLE_ROWS + _PREVIEW
        and len(lines) < 10 * MOST_TITLE_ROWS
        and (size < 2**22 or rows < 3)
    ):
        before = FilePosition(file.tell(), len(lines))
        try:
            if not (text := read_line(file)):
                break
        except InputError as error:
            raise InputError(f"row {len(lines) + 1}: {error}") from None
        lines.append(
            _Line(text.strip("\n\ufeff"), before, FilePosition(file.tell(), len(lines) + 1))
        )
        size, rows = size + len(text), rows + is_row(text)
    return lines


def _count_from(first: int, rows: Sequence[Sequence[str]]) -> bool:
    """Whether the rows' first cells count up in ones from `first`."""
    return all(row and bare(row[0]) == str(k) for k, row in enumerate(rows, first))


def _family_of(names: tuple[str, ...]) -> Family | None:
    """The family with the most coefficients that all have a column, or None."""
    fitting = [family for family in FAMILIES.values() if set(family.coefficients) <= set(names)]
    return max(fitting, key=lambda family: len(family.coefficients), default=None)


def _numbers_in(line: str) -> tuple[str, int, int]:
    """The separator that gives the most numbers, how many, and how many filled cells."""
    splits = {separator: flat_cells(line, separator) for separator in SEPARATORS}
    numbers = {separator: sum(map(looks_numeric, cells)) for separator, cells in splits.items()}
    separator = max(numbers, key=numbers.__getitem__)
    return separator, numbers[separator], sum(bool(cell.strip()) for cell in splits[separator])


class Sniffer:
    """Reads the first lines of one text, and finds the header or the first row of data."""

    def __init__(self, path: Path, source: Source, column: str | None) -> None:
        with open_text(path, source) as file:
            self._lines = _first_lines(file)
        self._source, self._asked = source, column and column_name(column)

    def _preview(self, index: int) -> list[_Line]:
        """The first few rows from the line with this index on."""
        return list(islice((x for x in self._lines[index:] if is_row(x.text)), _PREVIEW))

    def dialect(self) -> Dialect:
        found = self._find()
        above = self._lines[: found.start.rows_before]
        warnings = [warning[1] for line in above if (warning := _WARNING.match(line.text))]
        return replace(found, without=warnings[-1] if warnings else None)

    def _find(self) -> Dialect:
        numeric = written = None  # either was a title with numbers, if a header follows
        for index, line in enumerate(self._lines[:MOST_TITLE_ROWS]):
            try:
                if found := self._coefficient_header(index, may_be_default=numeric is None):
                    return found
                if not is_row(line.text) or written is not None:
                    continue
                _, numbers, cells = _numbers_in(line.text)
                if numbers < cells and numeric is None and (found := self._with_form_column(index)):
                    return found
            except InputError as error:
                raise InputError(f"row {index + 1}: {error}") from None
            if numbers < cells and numeric is None and _WRITTEN.search(line.text):
                written = index
            elif numbers >= max(2, cells / 2):
                numeric = index if numeric is None else numeric
                if numbers == cells:
                    break
        if (first := numeric if written is None else written) is None:
            raise InputError(
                "it holds no samples. Expected are a header with the columns a, b, c, …, a column "
                "of polynomials or of lists, or one form on each line"
            )
        try:
            if written is not None:
                parse_form(self._lines[first].text.strip().rstrip(",;"))  # which says what is wrong
            return self._bare_numbers(first)
        except InputError as error:
            raise InputError(f"row {first + 1}: {error}") from None

    def _coefficient_header(self, index: int, may_be_default: bool) -> Dialect | None:
        """The dialect, if the line names a column for each coefficient, or is a JSON object."""
        line = self._lines[index]
        if line.text.lstrip().startswith("{"):
            return self._objects(index)
        if self._asked:
            return None
        for separator in SEPARATORS:
            cells = flat_cells(line.text, separator)
            names = tuple(map(column_name, cells))
            if may_be_default:
                names = _default_names([bare(cell) for cell in cells]) or names
            if family := _family_of(names):
                if repeated := [name for name in family.coefficients if names.count(name) > 1]:
                    raise InputError(f"two columns are called {repeated[0]}")
                found = Dialect(self._source, separator, names, family, line.after, has_header=True)
                return self._of_polynomials(self._below_header(found))
        return None

    def _of_polynomials(self, dialect: Dialect) -> Dialect:
        """The dialect, changed to read a polynomial if its columns go on from d to e, or to f."""
        names = dialect.names
        degree = max((n for n in (4, 5) if set(_LETTERS[: n + 1]) <= set(names)), default=0)
        lines = self._preview(dialect.start.rows_before)
        if not (degree and lines and len(dialect.family.coefficients) < degree + 1):
            return dialect
        rows = self._rows(lines, dialect.separator)
        column = with_checks(
            FormColumn(tuple(map(names.index, _LETTERS[: degree + 1]))), rows, names
        )
        return self._dialect(dialect.separator, names, column, lines[0], rows[0])

    def _objects(self, index: int) -> Dialect:
        line = self._lines[index]
        names = tuple(map(column_name, json_record(line.text)))
        if not self._asked and (family := _family_of(names)):
            return self._of_polynomials(Dialect(self._source, JSON, names, family, line.before))
        rows = self._rows(self._preview(index), JSON)
        if column := find_form_column(rows, names, self._asked):
            return self._dialect(JSON, names, column, line, rows[0])
        raise InputError("the object lacks the keys a, b, c, …, and none of its values is a form")

    @staticmethod
    def _rows(lines: Sequence[_Line], separator: str) -> list[list[str]]:
        """The cells of these lines, up to the first that cannot be split so."""
        rows: list[list[str]] = []
        with suppress(InputError, csv.Error):
            for text, *_ in lines:
                rows.append(
                    [*json_record(text).values()]
                    if separator == JSON
                    else cells_of(text, separator)
                )
        return rows

    def _dialect(
        self,
        separator: str,
        names: tuple[str, ...],
        column: FormColumn,
        line: _Line,
        row: Sequence[str],
    ) -> Dialect:
        """The dialect of a table with a column of forms, whose first row is this line."""
        return Dialect(
            self._source,
            separator,
            names or ("",) * len(row),
            column.form(row)[0],
            line.before,
            has_header=bool(names),
            form_column=column,
            remarks=remarks_on(column, row, names),
        )

    def _header_above(self, index: int, separator: str, width: int) -> tuple[str, ...]:
        """The names in a row above a line, which has as many cells and no number.

        Of two such rows, the lower may hold units.
        """
        above = [x for x in self._lines[:index] if is_row(x.text) and x.text.strip("-|: ")][-2:]
        headers = [
            tuple(map(column_name, cells))
            for line in reversed(above)
            for cells in self._rows([line], separator)
            if len(cells) == width and not any(map(looks_numeric, cells))
        ]
        return max(headers, key=lambda names: len({*names} & USUAL_NAMES), default=())

    def _with_form_column(self, index: int) -> Dialect | None:
        """The dialect, if the line is the first row of a table with a column of forms."""
        lines = self._preview(index)
        text = lines[0].text
        if not re.search(r"[][(<^²³⁴⁵=]|\*\*", text) or not re.search(r"[0-9²³⁴⁵]", text):
            return None
        # A number and a space could also be a coefficient, so that split must be confirmed first.
        splits = [
            ("\t", False),
            (" ", True),
            (WHOLE, False),
            *((x, False) for x in (LIST, ";", "|", ",", " ")),
        ]
        for separator, must_agree in splits:
            rows = self._rows(lines, separator)
            if not rows or (len(rows[0]) == 1) != (separator == WHOLE):
                continue
            names = self._header_above(index, separator, len(rows[0]))
            if self._asked and separator == WHOLE and not candidates(rows[:1]):
                continue
            if not (
                column := find_form_column(rows[:1], names, None if must_agree else self._asked)
            ):
                continue
            column = find_form_column(rows, names, None if must_agree else self._asked) or column
            is_polynomial = not re.search(r"[\[(<]", rows[0][column.places[0]])
            if (
                separator == " "
                and (must_agree or is_polynomial)
                and not (names or agreeing(column, rows))
            ):
                continue
            if (
                separator == WHOLE
                and len(lines) > 2
                and _count_from(1, [x.text.split() for x in lines])
            ):
                raise InputError("the first number looks like a row number. Set it off by a tab")
            return self._dialect(separator, names, column, lines[0], rows[0])
        return None

    def _below_header(self, dialect: Dialect) -> Dialect:
        """The dialect, adjusted for a row of units or a column of row names with no heading.

        R and pandas write such a column.
        """
        preview = self._preview(dialect.start.rows_before)
        rows = [flat_cells(line.text, dialect.separator) for line in preview]
        if len(rows) > 1 and not any(map(looks_numeric, rows[0])):
            start, rows = preview[0].after, rows[1:]
            remark = f"Row {start.rows_before} holds no number, and is taken as part of the header."
            dialect = replace(dialect, start=start, remarks=(remark,))
        if rows and all(len(row) == len(dialect.names) + 1 and row[-1].strip() for row in rows):
            is_quoted = all(re.match(r'"[^"]*".[^"]', line.text) for line in preview)
            if is_quoted or (len(rows) > 1 and _count_from(1, rows)) or _count_from(0, rows):
                return replace(dialect, names=("", *dialect.names))
        return dialect

    def _bare_numbers(self, index: int) -> Dialect:
        """The dialect of rows of numbers with no header, which must be the coefficients alone."""
        lines = self._preview(index)
        separator, _, width = _numbers_in(lines[0].text)
        rows = [flat_cells(line.text, separator) for line in lines]
        if self._asked:
            raise InputError("--column needs a column of lists or polynomials, and this has none")
        could_be_numbered = width - 1 <= len(_LETTERS) or family_with(width - 1)
        is_short = len(rows) < _SURELY_NUMBERED and bool(family_with(width))
        # No sample has a form that begins with 0, unless it has many coefficients.
        if (
            could_be_numbered
            and len(rows) > 1
            and (_count_from(0, rows) or (_count_from(1, rows) and not is_short))
        ):
            raise InputError(
                "the first column looks like a row number. Remove it, or add a header that names "
                "the columns, such as row,a,b,c"
            )
        if family := family_with(width):
            doubt = "The first column counts 1, 2, 3, …. If it is no coefficient, add a header."
            remarks = (doubt,) if len(rows) > 2 and _count_from(1, rows) else ()
            return Dialect(
                self._source,
                separator,
                family.coefficients,
                family,
                lines[0].before,
                remarks=remarks,
            )
        if width in (5, 6):
            _require_polynomials(rows, width)
            return self._dialect(separator, (), FormColumn(tuple(range(width))), lines[0], rows[0])
        fewer = [x for x in FAMILIES.values() if len(x.coefficients) < width]
        advice = ""
        if family := max(fewer, key=lambda x: len(x.coefficients), default=None):
            first, *_, last = family.coefficients
            advice = (
                f". If the first {len(family.coefficients)} columns are a {family} form, keep "
                f"only those, or name them {first} to {last} in a header"
            )
        raise InputError(f"no form has {width} coefficients, and no header names them{advice}")


def _require_polynomials(rows: list[list[str]], width: int) -> None:
    """Raise `InputError` unless rows of five or six numbers can only be polynomials."""
    shorter = (
        FormColumn(places)
        for n in range(3, width)
        for places in combinations(range(width), n)
        if places[-1] - places[0] == n - 1
    )
    is_monic = all(bare(row[0]) == "1" for row in rows)
    if not is_monic or any(agreeing(column, rows) for column in shorter):
        names = ",".join(_LETTERS[:width])
        raise InputError(
            f"{width} numbers could be a polynomial of degree {width - 1}, or a form with further "
            f"columns. Add a header: {names} for the first, or such as a,b,c,d,disc"
        )


def _default_names(cells: list[str]) -> tuple[str, ...] | None:
    """The coefficients' names, if the cells are pandas's header 0, 1, 2, … or R's V1, V2, …."""
    index = ("",) if cells[:1] == [""] else ()
    names = cells[len(index) :]
    defaults = [str(k) for k in range(len(names))], [f"V{k + 1}" for k in range(len(names))]
    family = family_with(len(names)) if names in defaults else None
    return (*index, *family.coefficients) if family else None
