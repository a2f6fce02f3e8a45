"""Consecutive rows of a saved sample, by column; and the slow reader that allows any notation."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import IO

import numpy as np

from ...engine.arithmetic.arrays import Array, pack
from ...engine.errors import InputError
from .cells import integer
from .dialect import Dialect, Records
from .preview import FilePosition

# A table ends with the row that reaches the first limit, or passes the second.
MOST_ROWS = 16384
MOST_CHARACTERS = 2**22
SHORT_DIGITS = 600  # Python is slow on longer integers, or refuses them


class RowTable(ABC):
    """Consecutive rows of a saved sample, whose cells are fetched by column."""

    rows: Array  # the line number of each row in the file
    left_out: Sequence[int] = ()  # the line numbers of comments that look like rows

    @abstractmethod
    def integers(self, column: str) -> Array:
        """The cells of a column, as int64 or as Python's integers."""

    @abstractmethod
    def distinct(self, columns: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
        """Each distinct set of cells in these setting columns, as (first row, cells by name)."""


class _TolerantTable(RowTable):
    """Rows that are kept as text, so that a cell may have any notation that `integer` reads."""

    def __init__(self, columns: Sequence[str], rows: list[int], records: list[list[str]]) -> None:
        self.rows = np.array(rows)
        self._cells = dict(zip(columns, zip(*records, strict=True), strict=True))

    def integers(self, column: str) -> Array:
        return pack([tuple(self._values(column))], len(self.rows)).ravel()

    def _values(self, column: str) -> list[int]:
        cells = self._cells[column]
        try:
            if max(map(len, cells)) < SHORT_DIGITS:
                return list(map(int, cells))
        except ValueError:
            pass
        values = []
        for row, cell in zip(self.rows.tolist(), cells, strict=True):
            try:
                values.append(integer(cell, column))
            except InputError as error:
                raise InputError(f"row {row:,}: {error}") from None
        return values

    def distinct(self, columns: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
        by_row = list(zip(*(self._cells[name] for name in columns), strict=True))
        first_rows = dict(zip(reversed(by_row), reversed(self.rows.tolist()), strict=False))
        for cells in dict.fromkeys(by_row):
            yield first_rows[cells], dict(zip(columns, cells, strict=True))


def tolerant_table(file: IO[str], dialect: Dialect, start: FilePosition) -> RowTable | None:
    """Read the next table of rows, or return None at the end. The file is left after the rows."""
    reader = Records(file, dialect, start)
    rows, records = [], []
    for record in reader:
        rows.append(reader.row)
        records.append(record)
        if len(rows) == MOST_ROWS or reader.characters > MOST_CHARACTERS:
            break
    table = _TolerantTable(dialect.columns, rows, records) if rows else None
    if table:
        table.left_out = reader.left_out
    return table
