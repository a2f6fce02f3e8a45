"""Find out what kind of file holds a sample: a text, one list, or a sheet of a workbook."""

import codecs
import csv
from contextlib import suppress
from pathlib import Path

from ...engine.errors import InputError, quoted
from .dialect import Dialect, Source, listed, open_text
from .outer_list import may_be_list
from .sniffing import dialect_of
from .splitting import MOST_ROW_LENGTH
from .table import tolerant_table
from .workbook import sheet_names

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def sniff(path: Path, column: str | None = None) -> Dialect:
    """The dialect of a file or a workbook. `column` names or numbers the column of the forms."""
    csv.field_size_limit(MOST_ROW_LENGTH)
    with open(path, "rb") as file:
        start = file.read(2**16)
    if start.startswith(b"\x1f\x8b"):
        raise InputError("this is an archive. Unpack it")
    if start.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        return _sheet_with_samples(path, column)
    encoding = _encoding(start[:64])
    is_list = may_be_list(start.decode(encoding, "replace")) and listed(path, encoding) is not None
    try:
        return dialect_of(path, Source(encoding, is_list=is_list), column)
    except InputError:
        if b"\x1b[" in start:
            raise InputError("it has a terminal's colour codes. gp -f writes none") from None
        raise


def _sheet_with_samples(path: Path, column: str | None) -> Dialect:
    found, errors = [], []
    for name in sheet_names(path):
        try:
            found.append(dialect_of(path, Source(sheet=name), column))
        except InputError as error:
            errors.append(error)
    # Any three numbers in a row look like a form, so a sheet with a header goes first.
    found = [dialect for dialect in found if dialect.has_header] or found
    if len(found) > 1:
        found = [dialect for dialect in found if _starts_with_integers(path, dialect)] or found
    if len(found) > 1:
        both = " and ".join(quoted(dialect.source.sheet or "") for dialect in found[:2])
        raise InputError(f"the sheets {both} both hold samples. Save one of them as CSV")
    if not found:
        raise errors[0] if errors else InputError("it holds no samples")
    return found[0]


def _starts_with_integers(path: Path, dialect: Dialect) -> bool:
    """Whether the first rows hold whole coefficients. A summary of a sample has their means."""
    with suppress(InputError), open_text(path, dialect.source) as file:
        table = tolerant_table(file, dialect, dialect.start)
        return bool(table and [table.integers(name) for name in dialect.family.coefficients])
    return False


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if start.count(0) > len(start) // 3:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8-sig"
