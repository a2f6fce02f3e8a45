"""The fast way to read rows: for lines that differ in nothing but their leading plain numbers.

It knows no notation and raises no error. The tolerant reader says what the first line means, and
takes over wherever the others do not follow its pattern.
"""

import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from typing import IO, Any

import numpy as np

from ...engine.arithmetic.arrays import Array
from ...engine.errors import InputError
from . import table
from .cells import setting_columns
from .dialect import Dialect, Records
from .digit_runs import Slot, find_columns
from .preview import FilePosition
from .splitting import JSON

_VALUE = re.compile(r"(?<![-./\w])[-./0-9]+")  # a run that is no part of a key, such as a11
_NUMBER = re.compile(r"-?([0-9]+)(?:\.([0-9]+))?")
_DIGITS = re.compile("[0-9]+")
_NEWLINE = ord("\n")
_PIECE = 2**18


class _RegularTable(table.RowTable):
    """Rows that were read by array operations, and that all state the same settings."""

    def __init__(self, rows: Array, integers: dict[str, Array], settings: dict[str, str]) -> None:
        self.rows, self._integers, self._settings = rows, integers, settings

    def integers(self, column: str) -> Array:
        return self._integers[column]

    def distinct(self, columns: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
        if columns:
            yield int(self.rows[0]), {name: self._settings[name] for name in columns}


def regular_table(
    file: IO[str], dialect: Dialect, start: FilePosition, wanted: Sequence[str]
) -> table.RowTable | None:
    """The next rows, as `tolerant_table` would give them but faster, or else None.

    The rows must follow the pattern of the first one, and have integers in the `wanted` columns.
    """
    columns, settings = dialect.columns, setting_columns()
    leading = list(takewhile(lambda name: name not in settings, columns))
    if dialect.form_column:
        return None
    if len(set(columns)) < len(columns) or not set(wanted) <= set(leading):
        return None
    source = _source(file, dialect, start)
    lines, line_ends, end = _next_lines(source)
    # The form for spreadsheets sets an apostrophe before long numbers.
    mark = "'" if dialect.separator != JSON and b"'" in lines else ""
    if not (pattern := _pattern(lines[: lines.find(b"\n") + 1], leading, wanted, mark)):
        return None
    slots, tail = pattern
    constants = _constant_cells(slots, tail.replace("\r", ""), dialect)
    if constants is None or not (found := find_columns(lines, line_ends, slots, tail.encode())):
        return None
    whole = (column for column, slot in zip(found, slots, strict=True) if not slot.is_fraction)
    by_name = dict(zip(leading, whole, strict=True))
    source.seek(end[0])
    source.read(end[1])
    if source is not file:
        file.seek(source.tell())
    return _RegularTable(
        start.rows_before + 1 + np.arange(len(line_ends)),
        {name: by_name[name].integers() for name in wanted},
        dict(zip(columns[len(leading) :], constants, strict=True)),
    )


def _source(file: IO[str], dialect: Dialect, start: FilePosition) -> IO[Any]:
    """The file at `start`: as a stream of bytes if they need no decoding, and otherwise as text."""
    file.seek(start.offset)
    # At 0 there may be a byte-order mark, and a larger offset carries a decoder's state.
    is_plain = dialect.source.encoding.startswith("utf-8") and 0 < start.offset < 2**64
    return file.buffer if is_plain and isinstance(file, io.TextIOWrapper) else file


def _next_lines(source: IO[Any]) -> tuple[bytes, Array, tuple[int, int]]:
    """The lines for the next table as bytes, the end of each line, and where to resume reading.

    The bytes are empty if the last line has no end. To resume, seek to the first number of the
    third result, and read as many characters as its second number says.
    """
    pieces: list[bytes] = []
    ends, length = np.empty(0, np.int64), 0
    while (offset := source.tell(), read := source.read(_PIECE))[1]:
        piece = read if isinstance(read, bytes) else read.encode("ascii", "replace")
        new_ends = np.flatnonzero(np.frombuffer(piece, np.uint8) == _NEWLINE) + (length + 1)
        ends = np.append(ends, new_ends)
        last = min(table.MOST_ROWS - 1, int(ends.searchsorted(table.MOST_CHARACTERS + 1)))
        if last < len(ends):
            rest = int(ends[last]) - length
            return b"".join([*pieces, piece[:rest]]), ends[: last + 1], (offset, rest)
        pieces.append(piece)
        if (length := length + len(piece)) > 2 * table.MOST_CHARACTERS:
            break
    is_whole = len(ends) and ends[-1] == length and not read
    return b"".join(pieces) if is_whole else b"", ends, (offset, 0)


def _pattern(
    first: bytes, leading: list[str], wanted: Sequence[str], mark: str
) -> tuple[list[Slot], str] | None:
    """The slots of a line's leading numbers and the text after them; None if the line is unfit."""
    # A question mark may stand for any character outside ASCII, and a lone return ends a line.
    if not first.isascii() or b"?" in first or b"\r" in first.removesuffix(b"\r\n"):
        return None
    line = first.decode()
    runs = islice(_VALUE.finditer(line), len(leading))
    numbers = [number for run in runs if (number := _NUMBER.fullmatch(line, *run.span()))]
    if len(numbers) < len(leading) or any(numbers[leading.index(name)][2] for name in wanted):
        return None
    return list(_slots(line, numbers, mark)), line[numbers[-1].end() :]


def _slots(line: str, numbers: Sequence[re.Match[str]], mark: str) -> Iterator[Slot]:
    run_at = {run.start(): k for k, run in enumerate(_DIGITS.finditer(line, 0, numbers[-1].end()))}
    last_end = 0
    for number in numbers:
        before = line[last_end : number.start()].removesuffix(mark)
        yield Slot(before.encode(), run_at[number.start(1)], may_be_marked=bool(mark))
        if number[2]:
            yield Slot(b".", run_at[number.start(2)], is_fraction=True)
        last_end = number.end()


def _constant_cells(slots: Sequence[Slot], tail: str, dialect: Dialect) -> list[str] | None:
    """The cells in `tail`, or None unless the slots always hold exactly the leading cells.

    To find that out, the tolerant reader is given the line twice, with other numbers in the slots.
    """
    gaps = [slot.before.decode() for slot in slots if not slot.is_fraction]
    leading = len(gaps)
    trials = [[str(2 * k + parity) for k in range(leading)] for parity in (1, 2)]
    lines = "".join("".join(map(str.__add__, gaps, trial)) + tail for trial in trials)
    try:
        records = list(Records(io.StringIO(lines), dialect, FilePosition(0, 0)))
    except InputError:
        return None
    if [record[:leading] for record in records] != trials:
        return None
    return records[0][leading:] if records[0][leading:] == records[1][leading:] else None
