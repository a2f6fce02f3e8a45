"""The rows that an earlier job has written to a file, read for a job that goes on with it.

This knows only our own formats, byte for byte, and allows for a last row that was cut short.
Files of every other kind are read by `formats.reading`.
"""

import csv
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...engine.arithmetic.integers import Form
from ...engine.errors import InputError, quoted
from ...engine.notation.written_integers import parse_integer
from .layout import TABLES, Layout
from .scripts import SCRIPTS

_MOST_CELL_LENGTH = 2**26
_SEED = re.compile(rb"(?m)^\W+cubic-tui: .* --seed ([0-9]+)\s")
_ORIGIN = re.compile(r"cubic-tui: (.*)")
_HALF_ROW = {"plain": rb"[-0-9 ]*", "csv": rb"[-0-9'][^\n]*|", "jsonl": rb"\{[^\n]*|"}
_HALF_SCRIPT_ROW = rb",?(\n[a-z(, ]*(\[[-0-9, ]*\]?\)?)?)?"


class Row(NamedTuple):
    """One whole row of a file."""

    number: int  # counted from 1, among the rows
    text: bytes
    end: int  # the offset in the file after the row


class EarlierRows:
    """The whole rows of a file that has this layout, or is meant to. The file need not exist."""

    def __init__(self, path: Path, layout: Layout) -> None:
        self.path, self.layout = path, layout
        self.size = path.stat().st_size if path.is_file() else 0
        self.headers = layout.headers()
        self._constants = {name: _spelt(value) for name, value in layout.constants().items()}

    def read(self, offset: int, count: int) -> bytes:
        if not self.size:
            return b""
        with open(self.path, "rb") as file:
            file.seek(offset)
            return file.read(count)

    @property
    def has_opening(self) -> bool:
        """Whether the file starts with the header or the comments of this layout."""
        opening = self.layout.opening().encode()
        return self.read(0, len(opening)) == opening

    def __iter__(self) -> Iterator[Row]:
        """The rows below the layout's opening, up to the first line that is no whole row."""
        if not (self.size and self.has_opening):
            return
        script, end = SCRIPTS.get(self.layout.format), len(self.layout.opening().encode())
        with open(self.path, "rb") as file:
            file.seek(end)
            if script is None:
                for number, line in enumerate(file, 1):
                    if line.endswith(b"\n"):
                        yield Row(number, line, end := end + len(line))
                return
            pattern = re.compile(re.escape(script.row).replace("%s", r"\[[-0-9, ]+\]").encode())
            start = end + len(file.readline())
            for number, line in enumerate(file, 1):
                if not (row := pattern.match(line)):
                    return
                yield Row(number, row[0], start + row.end())
                start += len(line)

    def is_unfinished_end(self, offset: int) -> bool:
        """Whether the file has only part of a row, or a script's closing, from this offset on."""
        rest = self.read(offset, _MOST_CELL_LENGTH)
        half_row = _HALF_ROW.get(self.layout.format, _HALF_SCRIPT_ROW)
        return self.layout.closing().encode().startswith(rest) or bool(re.fullmatch(half_row, rest))

    def cells(self, row: Row) -> dict[str, str]:
        """The cells of a row of CSV or JSON Lines by their headers, as CSV would spell them."""
        with suppress(ValueError, csv.Error, AttributeError, RecursionError):
            if self.layout.format == "jsonl":
                return {name: _spelt(value) for name, value in json.loads(row.text).items()}
            csv.field_size_limit(_MOST_CELL_LENGTH)
            cells = (cell.removeprefix("'") for cell in next(csv.reader([row.text.decode()])))
            return dict(zip(self.headers, cells, strict=True))
        raise self.foreign(row)

    def integer(self, row: Row, cell: str | None) -> int:
        with suppress(InputError):
            return parse_integer(cell or "", "a cell")
        raise self.foreign(row)

    def form(self, row: Row) -> Form:
        names = self.layout.settings.family.coefficients
        if self.layout.format in TABLES:
            return tuple(self.integer(row, cell) for cell in map(self.cells(row).get, names))
        numbers = re.findall(r"-?[0-9]+", row.text.decode(errors="replace"))
        return tuple(
            self.integer(row, x) for x in numbers[: len(names) if self.layout.is_script else None]
        )

    def foreign(self, row: Row) -> InputError:
        return InputError(f"row {row.number:,} of {self.path} is no row that this job would write")

    def seed(self) -> int | None:
        """The seed that the file states: in its first row, or in a script's comment."""
        if self.layout.is_script:
            stated = _SEED.search(self.read(0, len(self.layout.opening()) + 100))
            return int(stated[1][:50]) if stated else None
        row = next(iter(self), None) if self.layout.format in TABLES else None
        return self.integer(row, self.cells(row).get("seed")) if row else None

    def differences(self, cells: dict[str, str]) -> dict[str, str]:
        """For each setting in which a row differs from the layout, by name: words that say how."""
        return {
            name: f"{name} {quoted(cells.get(name, ''))}, not {quoted(value)}"
            for name, value in self._constants.items()
            if cells.get(name, "") != value
        }

    def origin(self) -> str:
        """The settings that a script's comment states, or "" if there is no such comment."""
        stated = _ORIGIN.search(self.read(0, 1000).decode(errors="replace"))
        return stated[1] if stated else ""


def _spelt(value: object) -> str:
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
