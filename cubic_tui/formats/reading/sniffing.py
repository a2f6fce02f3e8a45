"""Find out, from its first lines, how a saved sample is written.

A file is rows of cells, below any titles. The table starts at a header that names the coefficients,
or else at the first row that has a form in one cell, or else at the first row of numbers.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from ...engine.errors import InputError, quoted
from ...engine.families import parse_form
from ...engine.family import Family
from .cells import looks_numeric
from .coefficient_columns import (
    bare_form,
    header_in,
    named_form,
    numbers_in,
    require_no_monic_cubics,
    require_polynomials,
)
from .dialect import Dialect, Source, open_text
from .form_column import FormColumn, find_form_column, remarks_on, with_checks
from .preview import MOST_TITLE_ROWS, Line, Preview, first_lines, in_row
from .splitting import JSON, column_name, flat_cells, is_object, is_row, json_record
from .written_table import looks_written, may_be_data, written_part, written_table

_WARNING = re.compile(r"\W*NOT EXACT: without (\w+)")


def _has_numbers(line: Line, only: bool = False) -> bool:
    """Whether a line is a row with numbers in half of its cells, or in all if `only`."""
    _, numbers, cells = numbers_in(line.text)
    return is_row(line.text) and numbers >= max(2, cells if only else cells / 2)


class _Sniffer:
    """Finds the table in the first lines of a text. `asked` names the column of the forms."""

    def __init__(self, lines: Sequence[Line], source: Source, asked: str | None) -> None:
        self._lines, self._source, self._asked = lines, source, asked

    def table(self) -> tuple[Line, Dialect]:
        """The line at which the table starts, and the table's dialect."""
        top: list[Line] = []  # down to the first row of numbers alone, which is no title
        numeric = None  # the first line that is mostly numbers
        for line in self._lines[:MOST_TITLE_ROWS]:
            if found := self._objects(line) or self._named_columns(line, numeric is None):
                return line, found
            top.append(line)
            numeric = numeric or (line if _has_numbers(line) else None)
            if _has_numbers(line, only=True):
                break
        damaged = None
        for line in (x for x in top if is_row(x.text) and not _has_numbers(x, only=True)):
            with in_row(line.number):
                table = written_table(self._lines, line.place.rows_before)
                if table and (table.names or not damaged):  # above a header, that was a title
                    return line, self._dialect(table, find_form_column(table, self._asked))
            damaged = damaged or (line if looks_written(line.text) else None)
        if damaged and not _has_numbers(top[-1], only=True):
            with in_row(damaged.number):
                parse_form(part := written_part(damaged.text))  # which says what is wrong
                if part != damaged.text.strip().rstrip(",;"):
                    raise InputError(f"no column holds a form: {quoted(part)} is part of a cell")
        if numeric:
            return numeric, self._bare_numbers(numeric)
        where = f" in its first {MOST_TITLE_ROWS} rows" * (len(self._lines) > MOST_TITLE_ROWS)
        raise InputError(
            f"it holds no samples{where}. Expected are a header with the columns a, b, c, …, a "
            "column of polynomials or of lists, or one form on each line. A line that starts with "
            "# is a comment"
        )

    def _dialect(self, table: Preview, form: Family | FormColumn) -> Dialect:
        """The dialect of a table whose columns are a family's coefficients, or hold this form."""
        start, row, has_header = table.lines[0].place, table.rows[0], bool(table.names)
        if isinstance(form, Family):
            require_no_monic_cubics(table.rows)
            names = table.names or form.coefficients
            return Dialect(self._source, table.separator, names, form, start, has_header)
        form, names = with_checks(form, table), table.names or ("",) * len(row)
        family, remarks = form.form(row)[0], remarks_on(form, table)
        return Dialect(
            self._source, table.separator, names, family, start, has_header, form, remarks
        )

    def _objects(self, line: Line) -> Dialect | None:
        """The dialect of JSON Lines, whose keys are their header."""
        if not is_object(line.text):
            return None
        with in_row(line.number):
            record = json_record(line.text)
            if record and all(value.startswith("{") for value in record.values()):
                raise InputError('this JSON goes by columns. In pandas, use orient="records"')
            below = self._lines[line.place.rows_before :]
            table = Preview.of(below, JSON, lambda text, _: [*json_record(text).values()])
            table = table.headed(tuple(map(column_name, record)))
            form = None if self._asked else named_form(table.names)
            return self._dialect(table, form or find_form_column(table, self._asked))

    def _named_columns(self, line: Line, may_be_default: bool) -> Dialect | None:
        """The dialect, if the line is a header that names the coefficients."""
        header = header_in(line.text, may_be_default)
        if self._asked or not header:
            return None
        (separator, names, is_default), remarks = header, []
        table = Preview.of(self._lines[line.number :], separator, flat_cells)
        if len(table.rows) > 1 and not any(map(looks_numeric, table.rows[0])):
            units = table.lines[0].number
            table = Preview.of(self._lines[units:], separator, flat_cells)
            remarks.append(f"Row {units} holds no number, and is taken as part of the header.")
        table = table.headed(names)
        with in_row(line.number):
            form = named_form(table.names)
        if not (form and table.rows):
            raise InputError("it holds no samples")
        with in_row(table.lines[0].number):
            if is_default and isinstance(form, FormColumn):
                require_polynomials(
                    [row[form.places[0] :] for row in table.rows], must_be_monic=True
                )
            return self._dialect(table, form).remarking(remarks)

    def _bare_numbers(self, line: Line) -> Dialect:
        if self._asked:
            raise InputError("--column needs a column of lists or polynomials, and this has none")
        separator, _, width = numbers_in(line.text)
        table = Preview.of(self._lines[line.place.rows_before :], separator, flat_cells)
        with in_row(line.number):
            found = self._dialect(table, bare_form(table, width))
        doubt = "The first column counts 1, 2, 3, …. If it is no coefficient, add a header."
        return found.remarking([doubt] if len(table.rows) > 2 and table.counts_from(1) else [])


def dialect_of(path: Path, source: Source, column: str | None) -> Dialect:
    """The dialect of one text. `column` names or numbers the column of the forms."""
    with open_text(path, source) as file:
        lines = first_lines(file)
    start, found = _Sniffer(lines, source, column and column_name(column)).table()
    above = lines[: found.start.rows_before]
    for line in takewhile(lambda line: not is_row(line.text), reversed(above)):
        if found.is_like_a_row(line.text):
            found = replace(found, start=line.place)
    warnings = [warning[1] for line in above if (warning := _WARNING.match(line.text))]
    titles = (x for x in lines[: start.place.rows_before] if is_row(x.text))
    numbers = [str(x.number) for x in titles if may_be_data(x.text) or _has_numbers(x)]
    remarks = [f"Taken as a title, and not as a form: row {', '.join(numbers)}."] if numbers else []
    return replace(found.remarking(remarks), without=warnings[-1] if warnings else None)
