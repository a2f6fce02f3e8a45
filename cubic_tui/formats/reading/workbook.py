"""The sheets of a workbook, as the CSV that they hold."""

import csv
import io
from functools import lru_cache
from pathlib import Path

from ...engine.errors import InputError

_KEPT_DIGITS = 15  # a spreadsheet keeps this many digits of a number


def sheets(path: Path) -> dict[str, bytes]:
    """Each sheet of a workbook as CSV in UTF-8, by the sheet's name."""
    status = path.stat()
    return _sheets(path.resolve(), (status.st_size, status.st_mtime_ns))


@lru_cache(maxsize=1)
def _sheets(path: Path, _stamp: tuple[int, int]) -> dict[str, bytes]:
    from python_calamine import CalamineError, CalamineWorkbook  # spares start-up time

    found = {}
    try:
        with open(path, "rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        for name in book.sheet_names:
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
