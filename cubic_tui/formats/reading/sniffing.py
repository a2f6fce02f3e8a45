"""Find out, from its first lines, how a saved sample is written."""

import codecs
import csv
import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import IO

from ...engine.errors import InputError, quoted
from ...engine.families import FAMILIES, family_with
from ...engine.family import Family
from .cells import bare, looks_numeric
from .dialect import (
    JSON,
    MOST_ROW_LENGTH,
    WRITTEN,
    Dialect,
    FilePosition,
    column_name,
    is_row,
    json_record,
    open_text,
    spaced_cells,
)
from .workbook import sheets
from .form_column import (
    NEED_NOT_BE_MAXIMAL,
    is_polynomial,
    lmfdb_column,
    lmfdb_form,
    looks_written,
    written_form,
)

MOST_TITLE_ROWS = 100
_PREVIEW = 12  # rows
_SEPARATORS = (",", ";", "\t", "|", " ")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WARNING = re.compile(r"\W*NOT EXACT: without (\w+)")


def sniff(path: Path) -> Dialect:
    """The dialect of a file or a workbook. Raises `InputError` if it holds no samples."""
    csv.field_size_limit(MOST_ROW_LENGTH)
    with open(path, "rb") as file:
        start = file.read(64)
    if start.startswith(b"\x1f\x8b"):
        raise InputError("this is an archive. Unpack it")
    if not start.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        with open_text(path, encoding := _encoding(start)) as text:
            return _dialect(text, encoding)
    found, errors = {}, []
    for name in sheets(path):
        try:
            with open_text(path, "utf-8", name) as text:
                found[name] = replace(_dialect(text, "utf-8"), sheet=name)
        except InputError as error:
            errors.append(error)
    # Any three numbers in a row look like a form, so a sheet with a header goes first.
    names = [name for name in found if found[name].has_header] or list(found)
    if len(names) > 1:
        both = " and ".join(map(quoted, names[:2]))
        raise InputError(f"the sheets {both} both hold samples. Save one of them as CSV")
    if not names:
        raise errors[0] if errors else InputError("it holds no samples")
    return found[names[0]]


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    if start.count(0) > len(start) // 3:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def _family_of(columns: tuple[str, ...]) -> Family | None:
    """The family with the most coefficients that all have a column, or None."""
    fitting = [family for family in FAMILIES.values() if set(family.coefficients) <= set(columns)]
    return max(fitting, key=lambda family: len(family.coefficients), default=None)


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return spaced_cells(line)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _preview(file: IO[str], start: FilePosition) -> list[tuple[str, FilePosition]]:
    """The first few rows from `start` on, each with the position after it."""
    file.seek(start.offset)
    lines = enumerate(iter(lambda: file.readline(MOST_ROW_LENGTH), ""), start.rows_before + 1)
    rows = (
        (line.strip("\n"), FilePosition(file.tell(), row)) for row, line in lines if is_row(line)
    )
    return list(islice(rows, _PREVIEW))


def _dialect(file: IO[str], encoding: str) -> Dialect:
    """The dialect of an open text, from its header or else from its first rows of data."""
    without = None
    first_data = None  # a damaged row, unless a header follows: then it was a title with numbers
    written = coefficients = None
    for row in range(1, MOST_TITLE_ROWS + 1):
        before = FilePosition(file.tell(), row - 1)
        line = file.readline(MOST_ROW_LENGTH).strip("\n\ufeff")
        if warning := _WARNING.match(line):
            without = warning[1]
        try:
            header = _header(line) or (None if first_data else _numbered_header(line))
            if coefficients is not None and line.lstrip().startswith("["):
                family = lmfdb_form(line, coefficients)[0]
                found = Dialect(encoding, WRITTEN, family.coefficients, family, before, without)
                return replace(found, lmfdb_column=coefficients, remarks=(NEED_NOT_BE_MAXIMAL,))
        except InputError as error:
            raise InputError(f"row {row}: {error}") from None
        if header and header[0] == JSON:
            return Dialect(encoding, *header, before, without)
        if header:
            after = FilePosition(file.tell(), row)
            return _below_header(file, Dialect(encoding, *header, after, without, has_header=True))
        if coefficients is None:
            coefficients = lmfdb_column(line)
        if not is_row(line) or coefficients is not None:
            continue
        separator, numbers, cells = _numbers_in(line)
        if numbers < cells and not (first_data or written) and _is_written(line):
            written = before, line
        if numbers >= max(2, cells / 2):
            first_data = first_data or (before, separator, cells)
            if numbers == cells:
                break
    if written:
        start, line = written
        try:
            family = written_form(line)[0]
        except InputError as error:
            raise InputError(f"row {start.rows_before + 1}: {error}") from None
        found = Dialect(encoding, WRITTEN, family.coefficients, family, start, without)
        return replace(found, remarks=(NEED_NOT_BE_MAXIMAL,) if is_polynomial(line) else ())
    if first_data is None:
        raise InputError(
            "it holds no samples. Expected are a header with the columns a, b, c, …, JSON Lines, "
            "or one form on each line"
        )
    start, separator, cells = first_data
    firsts = [_split(line, separator)[:1] for line, _ in _preview(file, start)]
    # A sample has no form that begins with 0, but a short one may begin with 1, 2, 3.
    if any(len(firsts) >= least and _count_from(n, firsts) for n, least in ((0, 2), (1, 4))):
        raise InputError(
            "the first column looks like a row number. Remove it, or add a header that names the "
            "columns, such as row,a,b,c"
        )
    if plain := family_with(cells):
        return Dialect(encoding, separator, plain.coefficients, plain, start, without)
    raise InputError(
        f"row {start.rows_before + 1}: no form has {cells} coefficients, and no header names them"
    )


def _is_written(line: str) -> bool:
    """Whether the line is meant as one form in some notation, and not as separate cells."""
    if re.search(r"[][(<^²³=]|\*\*", line):
        with suppress(InputError):
            return bool(written_form(line))
    return looks_written(line)


def _count_from(first: int, rows: list[list[str]]) -> bool:
    """Whether the rows' first cells count up in ones from `first`."""
    return all(row and bare(row[0]) == str(k) for k, row in enumerate(rows, first))


def _below_header(file: IO[str], dialect: Dialect) -> Dialect:
    """The dialect, adjusted for a row of units or a column of row names with no heading.

    R and pandas write such a column.
    """
    preview = _preview(file, dialect.start)
    rows = [_split(line, dialect.separator) for line, _ in preview]
    if len(rows) > 1 and not any(map(looks_numeric, rows[0])):
        start, rows = preview[0][1], rows[1:]
        remark = f"Row {start.rows_before} holds no number, and is taken as part of the header."
        dialect = replace(dialect, start=start, remarks=(remark,))
    if rows and all(len(row) == len(dialect.columns) + 1 and row[-1].strip() for row in rows):
        is_quoted = all(re.match(r'"[^"]*".[^"]', line) for line, _ in preview)
        if is_quoted or (len(rows) > 1 and _count_from(1, rows)) or _count_from(0, rows):
            return replace(dialect, columns=("", *dialect.columns))
    return dialect


def _numbered_header(line: str) -> tuple[str, tuple[str, ...], Family] | None:
    """The separator, the columns and the family, if the line is a default header; or None.

    The default of pandas is 0, 1, 2, …, which is no sample. The default of R is V1, V2, ….
    """
    for separator in _SEPARATORS:
        cells = [bare(cell) for cell in _split(line, separator)]
        index = ("",) if cells[:1] == [""] else ()
        names = cells[len(index) :]
        defaults = [str(k) for k in range(len(names))], [f"V{k + 1}" for k in range(len(names))]
        if names in defaults and (family := family_with(len(names))):
            return separator, (*index, *family.coefficients), family
    return None


def _header(line: str) -> tuple[str, tuple[str, ...], Family] | None:
    """The separator, the columns and the family, if the line names them."""
    if re.match(r"\{?forms :?= \[", line):
        raise InputError("this is a script, which cannot be read back. Export csv, jsonl or plain")
    if line.lstrip().startswith("{"):
        columns = tuple(map(column_name, json_record(line)))
        if family := _family_of(columns):
            return JSON, columns, family
        raise InputError("the object lacks the keys a, b, c, … of a form's coefficients")
    for separator in _SEPARATORS:
        columns = tuple(map(column_name, _split(line, separator)))
        if family := _family_of(columns):
            if repeated := [name for name in family.coefficients if columns.count(name) > 1]:
                raise InputError(f"two columns are called {repeated[0]}")
            return separator, columns, family
    return None


def _numbers_in(line: str) -> tuple[str, int, int]:
    """The separator that splits a line into the most numbers.

    Also returns how many numbers that gives, and how many cells that are not empty.
    """
    splits = {separator: _split(line, separator) for separator in _SEPARATORS}
    numbers = {separator: sum(map(looks_numeric, cells)) for separator, cells in splits.items()}
    separator = max(numbers, key=numbers.__getitem__)
    return separator, numbers[separator], sum(bool(cell.strip()) for cell in splits[separator])
