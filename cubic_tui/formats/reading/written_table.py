"""Tables in which one cell of each row holds the form: how their lines split, and their header."""

import re
from collections.abc import Sequence

from ...engine.errors import InputError
from ...engine.notation.written_polynomials import MOST_DEPTH
from .cells import looks_numeric
from .coefficient_columns import require_polynomials
from .form_column import USUAL_NAMES, FormColumn, agreeing, possible_places
from .preview import Line, Preview
from .splitting import WHOLE, cells_of, column_name, is_row

# The last three may stand within one form, so the whole line is tried before them.
_SEPARATORS = ("\t", "|", "&", WHOLE, ";", ",", " ")
_SIGN_OF_FORM = re.compile(r"[][(<{^²³⁴⁵=]|\*\*|[\t|&;].*[0-9], ?[-−+]?[0-9]+,|,[^,]+,[^,]*[\t|&;]")
_FORM = re.compile(
    r"^\s*[\[(<]\s*[-−]?[0-9]+[,\s]|\[(?:[-− ]*[0-9]+,){2}|"
    r"[^\W\d]\w?(?:(?:\^|\*\*)\W?[0-9]|[²³⁴⁵])[^-−+]{0,40}[-−+]|"
    r"\b[xt][3-5] ?[-−+] ?[0-9xt]"  # as pasted from a PDF, with no ^
)
_POWER = re.compile(r"\^|\*\*|[²³⁴⁵]")
_NUMBER_AND_LETTER = re.compile(r"[-−+]?[0-9]+ [^\W\d]")
_SPACED_FACTOR = re.compile(r"[-−+] [0-9]+ [^\W\d]")  # as in + 3 x


def looks_written(line: str) -> bool:
    """Whether a line seems to hold a list or a polynomial, though it may be a damaged one."""
    return bool(_FORM.search(line))


def written_part(line: str) -> str:
    """The polynomial within a record of several cells, however deep; or else the whole line."""
    for _ in range(MOST_DEPTH):
        cells = max((cells_of(line, separator) for separator in "\t|&;,"), key=len)
        powers = [cell for cell in cells if _POWER.search(cell)]
        is_pair = powers == cells and not any(cell[0] in "[(" for cell in cells)
        if is_pair or not powers or len(cells) == 1:
            break
        line = powers[0]
    return line.strip().rstrip(",;")


def may_be_data(line: str) -> bool:
    """Whether a line has a sum or a negative number, which a header would not."""
    return looks_written(line) or bool(re.search(r"[-−+]\s*[0-9]", line))


def _with_header(table: Preview, above: Sequence[Line]) -> Preview:
    """The table under its header: a row just above it, of as many cells and with no number.

    Of two such rows, the lower may hold units.
    """
    wordy = [x for x in [x for x in above if is_row(x.text)][-2:] if not may_be_data(x.text)]
    headed = [
        table.headed(tuple(map(column_name, cells)))
        for cells in reversed(Preview.of(wordy, table.separator, cells_of).rows)
        if not any(map(looks_numeric, cells))
    ]
    fitting = [x for x in headed if table.rows and len(x.names) == len(table.rows[0])]
    return max(fitting, key=lambda x: len({*x.names} & USUAL_NAMES), default=table)


def _is_sentence(table: Preview) -> bool:
    """Whether the first row is a title such as "Fields like x^3 - 2", and unlike the next row."""
    first, *others = table.rows
    has_words = table.separator == " " and sum(map(str.isalpha, first)) > 1
    return has_words and bool(others) and len(others[0]) != len(first)


def _starts_with_column(spaced: Preview, place: int, could_be_whole: bool) -> bool:
    """Whether the number before each polynomial is a cell, as in "-23 x^3 - x - 1", or a factor."""
    is_set_off = all(re.search(r"[0-9]  +[^\W\d]", line.text) for line in spaced.lines)
    if spaced.names or is_set_off or agreeing(FormColumn((place,)), spaced.rows):
        return True
    has_factors = any(_SPACED_FACTOR.search(line.text) for line in spaced.lines)
    if could_be_whole and (len(spaced.rows) < 3 or (has_factors and not spaced.counts_from(1))):
        return False
    raise InputError(
        "the number before each polynomial could be its coefficient, or a column such as a row "
        "number. Set a column off by a tab or a comma, or write a product with *"
    )


def written_table(lines: Sequence[Line], index: int) -> Preview | None:
    """The table whose first row is the line with this index, if one of its cells is a form."""
    if not _SIGN_OF_FORM.search(text := lines[index].text) or not re.search("[0-9²³⁴⁵]", text):
        return None

    def split(separator: str) -> Preview | None:
        table = _with_header(Preview.of(lines[index:], separator, cells_of), lines[:index])
        is_split = table.rows and (len(table.rows[0]) == 1) == (separator == WHOLE)
        return table if is_split and not _is_sentence(table) and possible_places(table) else None

    if (table := next(filter(None, map(split, _SEPARATORS)), None)) is None:
        return None
    if table.separator in (WHOLE, " ") and (spaced := split(" ")):
        place = possible_places(spaced)[0]
        pairs = [" ".join(row[place - 1 : place + 1]) for row in spaced.rows]
        if 2 * sum(bool(_NUMBER_AND_LETTER.match(pair)) for pair in pairs) > len(pairs):
            return spaced if _starts_with_column(spaced, place, table != spaced) else table
    if table.separator == WHOLE and not table.names:
        numbers = Preview.of(table.lines, ",", cells_of).rows
        if len(numbers[0]) in (5, 6) and all(map(looks_numeric, numbers[0])):
            require_polynomials(numbers, must_be_monic=False)
    return table
