"""How a saved sample is written (its encoding, separator and header), and its rows as cells."""

import csv
import io
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple

from ...engine.arithmetic.integers import decimal
from ...engine.errors import InputError
from ...engine.family import Family
from .cells import bare
from .workbook import sheets
from .form_column import lmfdb_form, written_form

MOST_ROW_LENGTH = 2**26
JSON, WRITTEN = "json", "written"  # in place of a separator
_OTHER_NAMES = {"disc": "discriminant"}


class FilePosition(NamedTuple):
    """A place in a file, at the start of a line, from which reading can resume."""

    offset: int
    rows_before: int  # lines of the file, blank ones included


@dataclass(frozen=True)
class Dialect:
    """How one saved file is written: its encoding, separator, columns, family and first row."""

    encoding: str
    separator: str
    columns: tuple[str, ...]
    family: Family
    start: FilePosition
    without: str | None  # the step that was switched off, if a remark above the rows names one
    has_header: bool = False
    sheet: str | None = None  # the sheet's name, if the file is a workbook
    lmfdb_column: int | None = None  # the column of the coefficients, in a download from LMFDB
    remarks: tuple[str, ...] = ()


def open_text(path: Path, encoding: str, sheet: str | None = None) -> IO[str]:
    """Open a file as text; or, if `sheet` is given, that sheet of a workbook as CSV."""
    if sheet is not None:
        return io.TextIOWrapper(io.BytesIO(sheets(path)[sheet]), encoding)
    # Only titles and remarks can hold other than digits, so a stray code page does no harm.
    return open(path, encoding=encoding, errors="replace")


def is_row(line: str) -> bool:
    """Whether a line holds data: it is not blank, a comment, or the fence of a Markdown block."""
    is_remark = line.lstrip().startswith(("#", "```"))
    return not is_remark and bool(line.strip(' \t\n\x1a,;|"\u00a0'))


def spaced_cells(line: str) -> list[str]:
    return line.rstrip().rstrip(",;").split()


def column_name(cell: str) -> str:
    """The standard name of the column that a header's cell spells."""
    name = re.sub("[ -]+", "_", bare(cell).lstrip("# ").lower())
    return _OTHER_NAMES.get(name, name)


def json_record(line: str) -> dict[str, str]:
    """The JSON object on one line, with every value as text."""
    try:
        record = json.loads(line.rstrip().removesuffix(","), parse_int=str, parse_float=str)
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        raise InputError("this is not one JSON object. JSON Lines has one on each line")
    return {key: "" if value is None else str(value) for key, value in record.items()}


class Records:
    """An iterable of a file's rows from `place` on, each as a list with one cell per column."""

    def __init__(self, file: IO[str], dialect: Dialect, place: FilePosition) -> None:
        csv.field_size_limit(MOST_ROW_LENGTH)
        file.seek(place.offset)
        self.row = place.rows_before
        self.characters = 0
        self._file = file
        self._dialect = dialect

    def _lines(self) -> Iterator[str]:
        while line := self._file.readline(MOST_ROW_LENGTH):
            self.row += 1
            self.characters += len(line)
            if len(line) == MOST_ROW_LENGTH:
                raise InputError(f"it is longer than {MOST_ROW_LENGTH:,} characters")
            if is_row(line):
                yield line

    def _objects(self) -> Iterator[list[str]]:
        """The cells of each line of JSON Lines, in the order of the dialect's columns."""
        columns, keys, order = self._dialect.columns, None, []
        for line in self._lines():
            record = json_record(line)
            if keys != record.keys():
                keys, by_name = record.keys(), {column_name(key): key for key in record}
                order = [by_name.get(name, "") for name in columns]
            yield [record.get(key, "") for key in order]

    def _written(self) -> Iterator[list[str]]:
        """The coefficients of each line that holds a form as a vector or a polynomial."""
        family, column = self._dialect.family, self._dialect.lmfdb_column
        for line in self._lines():
            if column is None:
                yield list(map(decimal, written_form(line, family)[1]))
            elif line.lstrip().startswith(("]", "*]")):  # a program follows the data
                self._file.seek(0, io.SEEK_END)
            else:
                yield list(map(decimal, lmfdb_form(line, column, family)[1]))

    def __iter__(self) -> Iterator[list[str]]:
        separator, columns = self._dialect.separator, self._dialect.columns
        rows: Iterator[list[str]]
        if separator == JSON:
            rows = self._objects()
        elif separator == WRITTEN:
            rows = self._written()
        elif separator == " ":
            rows = map(spaced_cells, self._lines())
        else:
            rows = csv.reader(self._lines(), delimiter=separator, skipinitialspace=True)
        first = columns.index(self._dialect.family.coefficients[0])
        try:
            for cells in rows:
                if len(cells) != len(columns):
                    if any(cell.strip() for cell in cells[len(columns) :]):
                        raise InputError(f"it has {len(cells)} cells for {len(columns)} columns")
                    cells = (cells + [""] * len(columns))[: len(columns)]
                # Files that were joined repeat their header.
                if not (cells[first][:1].isalpha() and tuple(map(column_name, cells)) == columns):
                    yield cells
        except (InputError, csv.Error) as error:
            raise InputError(f"row {self.row:,}: {error}") from None
