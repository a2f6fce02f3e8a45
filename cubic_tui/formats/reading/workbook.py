"""The sheets of a workbook, as the CSV that they hold."""

import csv
import io
import re
import zlib
from contextlib import suppress
from functools import lru_cache, reduce
from pathlib import Path
from typing import IO
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from ...engine.errors import InputError, quoted
from ..paths import stamp_of

_MOST_EMPTY_CELLS = 10**6
# A cell that has only a style closes at once, and takes no room.
_CELL = re.compile(rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]{1,3})([0-9]{1,7})"[^>]*(?<!/)>')
_KEPT_DIGITS = 15  # a spreadsheet keeps this many digits of a number


def sheet_names(path: Path) -> list[str]:
    return list(_sheets_of(path))


def sheet_text(path: Path, name: str) -> bytes:
    """A sheet as CSV in UTF-8. One that cannot be read does not keep the others from it."""
    text = _sheets_of(path)[name]
    if isinstance(text, str):
        raise InputError(f"the sheet {quoted(name)} {text}")
    return text


def _sheets_of(path: Path) -> dict[str, bytes | str]:
    return _sheets(path.resolve(), stamp_of(path))


def _stray_cell(xml: IO[bytes]) -> str | None:
    """The name of a cell that lies so far from the others that the sheet would fill the memory."""
    count, lowest, rightmost, rest = 0, (0, b""), (0, b""), b""
    while piece := xml.read(2**22):
        text, _, rest = (rest + piece).rpartition(b">")
        cells = _CELL.findall(text)
        count += len(cells)
        lowest = max([lowest, *((int(row), letters + row) for letters, row in cells[-1:])])
        for letters, row in dict(cells).items():
            number = reduce(lambda n, letter: 26 * n + letter - ord("A") + 1, letters, 0)
            rightmost = max(rightmost, (number, letters + row))
    if lowest[0] * rightmost[0] <= 10 * count + _MOST_EMPTY_CELLS:
        return None
    return (rightmost if rightmost[0] > 1000 else lowest)[1].decode()


def _stray_cells(path: Path) -> dict[str, str | None]:
    """The stray cell of each sheet of an .xlsx file, by the sheet's name."""
    with suppress(KeyError, BadZipFile, ElementTree.ParseError, zlib.error), ZipFile(path) as book:
        links = ElementTree.fromstring(book.read("xl/_rels/workbook.xml.rels"))
        targets = {x.get("Id"): x.get("Target", "").removeprefix("/xl/") for x in links}
        found = {}
        for sheet in ElementTree.fromstring(book.read("xl/workbook.xml")).findall(".//{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
            with book.open(f"xl/{targets[link]}") as xml:
                found[sheet.get("name", "")] = _stray_cell(xml)
        return found
    return {}


@lru_cache(maxsize=1)
def _sheets(path: Path, _stamp: tuple[int, int]) -> dict[str, bytes | str]:
    """Each sheet as CSV, or else why it cannot be read."""
    from python_calamine import CalamineError, CalamineWorkbook  # spares start-up time

    found: dict[str, bytes | str] = {}
    strays = _stray_cells(path)
    try:
        with open(path, "rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        for name in book.sheet_names:
            if stray := strays.get(name):
                found[name] = f"has a stray cell, {stray}. Delete its row, or save the sheet as CSV"
                continue
            found[name] = "has a date or a duration that cannot be read. Save the sheet as CSV"
            with suppress(OverflowError, ValueError):
                text = io.StringIO()
                rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
                csv.writer(text, lineterminator="\n").writerows(map(_text, row) for row in rows)
                found[name] = text.getvalue().encode()
    except CalamineError:
        raise InputError(
            "this is an archive, or a workbook that is damaged or locked. Unpack it, or save it "
            "as CSV"
        ) from None
    return found


def _text(cell: object) -> str:
    """A workbook's cell as the text of a CSV cell."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        if abs(cell) >= 10**_KEPT_DIGITS:
            return f"{cell:.{_KEPT_DIGITS - 1}E}"  # refused wherever an integer is needed
        if cell % 1 == 0:
            return str(int(cell))
    return " ".join(str(cell).splitlines())
