"""A line of a saved sample as cells. A cell may be a number, a text, a list or a polynomial."""

import csv
import json
import re
from typing import IO

from ...engine.errors import InputError
from ...engine.notation.written_text import outer_marks
from .cells import bare

MOST_ROW_LENGTH, MOST_CELLS = 2**26, 2**14
# In place of a separator: the line is a JSON object, a list of cells in brackets, or one cell.
JSON, LIST, WHOLE = "json", "list", "whole"
SEPARATORS = (",", ";", "\t", "|", " ")
_OTHER_NAMES = {"disc": "discriminant"}
_ERROR_CELL = re.compile(r"#(N/A|[A-Z/0]{3,5}[!?])")  # a spreadsheet's, which is no comment
_LINK = re.compile(r'=HYPERLINK\(.*, *"(.*)"\)')  # as in the header of LMFDB's CSV
_SPACE_BETWEEN_CELLS = re.compile(r"(?<![-+*^/=,\s])\s++(?![+*^/=]|-(?![0-9]+(?:\s|$)))")


def read_line(file: IO[str]) -> str:
    """The next line, or "" at the end. One that would take too much memory is refused."""
    line = file.readline(MOST_ROW_LENGTH)
    if len(line) == MOST_ROW_LENGTH:
        raise InputError(f"it is longer than {MOST_ROW_LENGTH:,} characters")
    if len(line) > MOST_CELLS and sum(map(line.count, ",;\t| ")) > 4 * MOST_CELLS:
        raise InputError(f"it has more than {MOST_CELLS:,} cells. Put each form on its own line")
    return line


def is_row(line: str) -> bool:
    """Whether a line holds data: it is not blank, a comment, or the fence of a Markdown block."""
    is_remark = line.lstrip().startswith(("#", "```", "\\\\", "//")) and not _ERROR_CELL.match(line)
    return not is_remark and bool(line.strip(' \t\n\x1a,;|"\u00a0'))


def column_name(cell: str) -> str:
    """The standard name of the column that a header's cell spells."""
    text = link[1] if (link := _LINK.fullmatch(cell.strip())) else bare(cell)
    name = re.sub("[ -]+", "_", text.lstrip("# ").lower())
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


def flat_cells(line: str, separator: str) -> list[str]:
    """The cells of a line in which brackets mean nothing."""
    if separator == " ":
        return line.rstrip().rstrip(",;").split()
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _cut(text: str, places: list[int]) -> list[str]:
    return [
        text[a + 1 : b].strip() for a, b in zip([-1, *places], [*places, len(text)], strict=True)
    ]


def cells_of(line: str, separator: str) -> list[str]:
    """The cells of a line. A list or a polynomial stays in one cell, with or without quotes."""
    text = line.strip("\n ").rstrip("\\").rstrip(",; ")
    if separator == WHOLE:
        return [text]
    if separator == LIST:
        if not (text[:1] in "[(<" and text[-1:] in "])>"):
            raise InputError("it is not a list in brackets, as the rows above it are")
        text = text[1:-1].strip("* ")
        return _cut(
            text, list(outer_marks(re.sub('"[^"]*"', lambda m: "_" * len(m[0]), text), ","))
        )
    if separator == " ":
        outside = set(outer_marks(text, " \t"))
        return _cut(
            text, [m.start() for m in _SPACE_BETWEEN_CELLS.finditer(text) if m.start() in outside]
        )
    cells: list[str] = []
    for cell in flat_cells(line.strip("\n"), separator):
        if cells and sum(map(cells[-1].count, "([")) > sum(map(cells[-1].count, ")]")):
            cells[-1] += separator + cell
        else:
            cells.append(cell)
    return cells
