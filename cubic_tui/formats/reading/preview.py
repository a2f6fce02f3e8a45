"""The first lines of a text, and the top of the table that they make under one separator."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import IO, NamedTuple

from ...engine.errors import InputError
from .cells import bare
from .splitting import is_row, read_line

MOST_TITLE_ROWS = 100
PREVIEW_ROWS = 12

Rows = Sequence[Sequence[str]]


class FilePosition(NamedTuple):
    """A place in a file, at the start of a line, from which reading can resume."""

    offset: int
    rows_before: int  # lines of the file, blank ones included


class Line(NamedTuple):
    """A line of a file, with its place."""

    text: str
    place: FilePosition

    @property
    def number(self) -> int:
        return self.place.rows_before + 1


@contextmanager
def in_row(number: int) -> Iterator[None]:
    """Put the row's number before the message of an `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"row {number:,}: {error}") from None


def first_lines(file: IO[str]) -> list[Line]:
    """The lines that may be titles, and some rows after them. Very long lines end it sooner."""
    lines: list[Line] = []
    size = rows = 0
    while (
        rows < MOST_TITLE_ROWS + PREVIEW_ROWS
        and len(lines) < 10 * MOST_TITLE_ROWS
        and (size < 2**22 or rows < 3)
    ):
        place = FilePosition(file.tell(), len(lines))
        with in_row(len(lines) + 1):
            if not (text := read_line(file)):
                break
        lines.append(Line(text.strip("\n\ufeff"), place))
        size, rows = size + len(text), rows + is_row(text)
    return lines


@dataclass(frozen=True)
class Preview:
    """The first few rows of a table, split into cells, and the names of its columns."""

    separator: str
    lines: Sequence[Line]
    rows: Rows
    names: tuple[str, ...] = ()  # none if there is no header; "" for a column without a name

    @staticmethod
    def of(
        lines: Sequence[Line], separator: str, split: Callable[[str, str], list[str]]
    ) -> "Preview":
        """The table that starts with these lines, up to the first that cannot be split."""
        lines, rows = [line for line in lines if is_row(line.text)][:PREVIEW_ROWS], []
        with suppress(InputError, csv.Error):
            for line in lines:
                rows.append(split(line.text, separator))
        return Preview(separator, lines, rows)

    def counts_from(self, first: int) -> bool:
        """Whether the first column counts up in ones from `first`."""
        return all(row and bare(row[0]) == str(k) for k, row in enumerate(self.rows, first))

    def headed(self, names: tuple[str, ...]) -> "Preview":
        """The table under a header. R and pandas give the column of row names no heading."""
        rows = self.rows
        if rows and all(len(row) == len(names) + 1 and row[-1].strip() for row in rows):
            is_quoted = all(re.match(r'"[^"]*".[^"]', line.text) for line in self.lines)
            if is_quoted or (len(rows) > 1 and self.counts_from(1)) or self.counts_from(0):
                names = "", *names
        return replace(self, names=names)
