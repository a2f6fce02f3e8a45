"""How a saved sample is written (its encoding, separator and header), and its rows as cells."""

import csv
import io
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import IO, NamedTuple

from ...engine.arithmetic.integers import decimal
from ...engine.errors import InputError
from ...engine.family import Family
from ..paths import stamp_of
from .cells import looks_numeric, setting_columns
from .form_column import FormColumn, stated_discriminant
from .outer_list import as_lines
from .preview import FilePosition
from .splitting import (
    JSON,
    MOST_CELLS,
    MOST_ROW_LENGTH,
    cells_of,
    column_name,
    flat_cells,
    has_open_quote,
    is_remark,
    is_row,
    json_record,
    read_line,
)
from .workbook import sheet_text

CHECK = "check"  # the start of the name of a column that states a field's discriminant
_LONGEST_LIST = 2**28  # characters


class Source(NamedTuple):
    """How to get a file's rows as lines of text."""

    encoding: str = "utf-8"
    sheet: str | None = None  # the sheet's name, if the file is a workbook
    is_list: bool = False  # the rows are the items of one list


@dataclass(frozen=True)
class Dialect:
    """How one saved file is written: its source, separator, columns, family and first row."""

    source: Source
    separator: str
    names: tuple[str, ...]  # of the cells in a row; "" for one that has no name
    family: Family
    start: FilePosition
    has_header: bool = False
    form_column: FormColumn | None = None  # None if each coefficient has a column of its own
    remarks: tuple[str, ...] = ()
    without: str | None = None  # the step that a remark above the rows says was switched off

    def remarking(self, remarks: Iterable[str]) -> "Dialect":
        return replace(self, remarks=(*self.remarks, *remarks))

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of the cells that `Records` gives."""
        if self.form_column is None:
            return self.names
        return *self.family.coefficients, *(f"{CHECK}{i}" for i in self.form_column.checks)

    @property
    def starts_with_label(self) -> bool:
        """Whether the first column has a heading and is not read, so that it may hold any text."""
        if column := self.form_column:
            return bool(self.names[0]) and 0 not in (*column.places, *column.checks)
        read = "attempt", *self.family.coefficients, *self.family.description().invariants
        return self.has_header and self.names[0] not in ("", *read, *setting_columns())

    def cells(self, line: str) -> list[str]:
        is_written = self.form_column and len(self.form_column.places) == 1
        return (cells_of if is_written else flat_cells)(line, self.separator)

    def is_like_a_row(self, comment: str) -> bool:
        """Whether a comment, without its mark, has this table's cells and a form among them."""
        if self.separator == JSON or not is_remark(comment):
            return False
        with suppress(InputError, csv.Error):
            if len(cells := self.cells(comment.lstrip(" #/\\"))) == len(self.names):
                if self.form_column:
                    return bool(self.form_column.form(cells, self.family))
                named = dict(zip(self.names, cells, strict=True))
                return all(looks_numeric(named[name]) for name in self.family.coefficients)
        return False


@lru_cache(maxsize=1)
def _listed(path: Path, encoding: str, _stamp: tuple[int, int]) -> bytes | None:
    with open(path, encoding=encoding, errors="replace") as file:
        text = file.read(_LONGEST_LIST)
    lines = as_lines(text)
    if lines is not None and len(text) == _LONGEST_LIST:
        raise InputError(f"a list can have {_LONGEST_LIST:,} characters. Save it as CSV")
    return None if lines is None else lines.encode()


def listed(path: Path, encoding: str) -> bytes | None:
    """The items of a file that is one list, as lines in UTF-8; or None if it is not."""
    return _listed(path.resolve(), encoding, stamp_of(path))


def open_text(path: Path, source: Source) -> IO[str]:
    """Open a file's rows as text. A sheet of a workbook comes as CSV."""
    if source.sheet is not None or source.is_list:
        data = (
            listed(path, source.encoding)
            if source.sheet is None
            else sheet_text(path, source.sheet)
        )
        return io.TextIOWrapper(io.BytesIO(data or b""), "utf-8")
    # Only titles and remarks can hold other than digits, so a stray code page does no harm.
    return open(path, encoding=source.encoding, errors="replace")


class Records:
    """An iterable of a file's rows from `place` on, each as a list with one cell per column."""

    def __init__(self, file: IO[str], dialect: Dialect, place: FilePosition) -> None:
        csv.field_size_limit(MOST_ROW_LENGTH)
        file.seek(place.offset)
        self.row = place.rows_before
        self.characters = 0
        self.left_out: list[int] = []  # the comments that look like rows
        self._file = file
        self._dialect = dialect
        self._has_ended = False

    def _lines(self) -> Iterator[str]:
        self.row += 1
        while line := read_line(self._file):
            self.characters += len(line)
            if is_row(line):
                yield line
            elif self._dialect.is_like_a_row(line):
                if self._dialect.starts_with_label and self._dialect.separator != " ":
                    yield line
                else:
                    self.left_out.append(self.row)
            self.row += 1
        self._has_ended = True

    def _objects(self) -> Iterator[list[str]]:
        """The cells of each line of JSON Lines, in the order of the dialect's names."""
        names, keys, order = self._dialect.names, None, []
        for line in self._lines():
            record = json_record(line)
            if keys != record.keys():
                keys, by_name = record.keys(), {column_name(key): key for key in record}
                order = [by_name.get(name, "") for name in names]
            yield [record.get(key, "") for key in order]

    def _whole_lines(self) -> Iterator[str]:
        """The lines, with those joined across which a quoted cell runs."""
        held, separator = "", self._dialect.separator
        for line in self._lines():
            text = held + line
            is_open = len(separator) == 1 and has_open_quote(text, separator)
            if len(held := text if is_open else "") > MOST_CELLS:
                break
            if not held:
                yield text
        if held:
            self._has_ended = True
            yield held

    def _split(self) -> Iterator[list[str]]:
        separator = self._dialect.separator
        if separator == JSON:
            return self._objects()
        column = self._dialect.form_column
        if separator == " " or (column and len(column.places) == 1):
            return map(self._dialect.cells, self._whole_lines())
        return csv.reader(self._lines(), delimiter=separator, skipinitialspace=True)

    def __iter__(self) -> Iterator[list[str]]:
        names, family, column = self._dialect.names, self._dialect.family, self._dialect.form_column
        first = column.places[0] if column else names.index(family.coefficients[0])
        last = self.row
        try:
            for cells in self._split():
                if self._has_ended:  # all later rows have been taken into one cell
                    self.row = last + 1
                    raise InputError("a quotation mark is not closed")
                last = self.row
                if len(cells) != len(names):
                    if any(cell.strip() for cell in cells[len(names) :]):
                        raise InputError(f"it has {len(cells)} cells for {len(names)} columns")
                    cells = (cells + [""] * len(names))[: len(names)]
                if cells[first][:1].isalpha() and tuple(map(column_name, cells)) == names:
                    continue  # files that were joined repeat their header
                if column:
                    stated = (stated_discriminant(cells[place]) for place in column.checks)
                    cells = list(map(decimal, (*column.form(cells, family)[1], *stated)))
                yield cells
        except (InputError, csv.Error) as error:
            raise InputError(f"row {self.row:,}: {error}") from None
