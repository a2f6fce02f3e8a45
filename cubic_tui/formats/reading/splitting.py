"""A line of a saved sample as cells. A cell may be a number, a text, a list or a polynomial."""

import csv
import json
import re
from typing import IO

from ...engine.errors import InputError
from .cells import bare

MOST_ROW_LENGTH, MOST_CELLS = 2**26, 2**14
# In place of a separator: the line is a JSON object, or one cell.
JSON, WHOLE = "json", "whole"
SEPARATORS = (",", ";", "\t", "|", " ")
_OTHER_NAMES = {"disc": "discriminant"}
_ERROR_CELL = re.compile(r"#(N/A|[A-Z/0]{3,5}[!?])")  # a spreadsheet's, which is no comment
_LINK = re.compile(r'=HYPERLINK\(.*, *"(.*)"\)')  # as in the header of LMFDB's CSV
_RULE = re.compile(r"(?=.*--)[-|:+= ]*+|\\(?:hline|[a-z]+rule|(?:begin|end)\{tab.*)")  # of a table
_QUOTED = r'"(?:[^"]|"")*+"'
# Spaces beside an operator lie within a polynomial, unless a negative number follows alone.
_SPACE_BETWEEN_CELLS = r"(?<![-+*^/=,\s])\s++(?![+*^/=]|-(?![0-9]+(?:\s|$)))"


def read_line(file: IO[str]) -> str:
    """The next line, or "" at the end. One that would take too much memory is refused."""
    line = file.readline(MOST_ROW_LENGTH)
    if len(line) == MOST_ROW_LENGTH:
        raise InputError(f"it is longer than {MOST_ROW_LENGTH:,} characters")
    if len(line) > MOST_CELLS and sum(map(line.count, ",;\t| ")) > 4 * MOST_CELLS:
        raise InputError(f"it has more than {MOST_CELLS:,} cells. Put each form on its own line")
    return line


def is_remark(line: str) -> bool:
    return line.lstrip().startswith(("#", "```", "\\\\", "//")) and not _ERROR_CELL.match(line)


def has_open_quote(line: str, separator: str) -> bool:
    """Whether a cell starts with a quotation mark and text, and has not ended with the line."""
    if not line.count('"') % 2:
        return False
    mark = re.escape(separator)
    return bool(re.search(f'(?:^|{mark}) *"[^{mark}\n]', re.sub(_QUOTED, "", line)))


def is_row(line: str) -> bool:
    """Whether a line holds data: it is not blank, a comment, a rule or a Markdown fence."""
    is_rule = _RULE.fullmatch(line.strip())
    return not (is_remark(line) or is_rule) and bool(line.strip(' \t\n\x1a,;|"\u00a0'))


def column_name(cell: str) -> str:
    """The standard name of the column that a header's cell spells."""
    text = link[1] if (link := _LINK.fullmatch(cell.strip())) else bare(cell)
    name = re.sub("[ -]+", "_", text.lstrip("# ").lower())
    return _OTHER_NAMES.get(name, name)


def is_object(line: str) -> bool:
    return bool(re.match(r"""\s*\{\s*(?:["'}]|$)""", line))


def json_record(line: str) -> dict[str, str]:
    """The JSON object or Python dict on one line, with every value as text."""
    text = line if '"' in line else line.replace("'", '"')
    try:
        record = json.loads(text.rstrip().removesuffix(","), parse_int=str, parse_float=str)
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


def _outer(text: str, mark: str) -> list[re.Match[str]]:
    """The matches of the pattern `mark` that stand outside all quotes and brackets."""
    depth, found = 0, []
    for match in re.finditer(f"{_QUOTED}|([(\\[{{])|([)\\]}}])|({mark})", text):
        depth = max(depth + bool(match[1]) - bool(match[2]), 0)
        if match[3] and not depth:
            found.append(match)
    return found


def without_brackets(text: str) -> str:
    """The text without the brackets around the whole of it, if it has those."""
    is_enclosed = text[:1] + text[-1:] in ("[]", "()", "{}") and not _outer(text, r"[^][(){}]")
    return text[1:-1].strip("* ") if is_enclosed or text[:1] + text[-1:] == "<>" else text


def cells_of(line: str, separator: str) -> list[str]:
    """The cells of a line, which may stand in brackets. A list or a polynomial stays in one."""
    text = line.strip("\n ").rstrip("\\").rstrip(" " + ",;".replace(separator, ""))
    if separator == WHOLE:
        return [text]
    if (inside := without_brackets(text.rstrip(",; "))) != text.rstrip(",; "):
        text = inside
    marks = _outer(text, _SPACE_BETWEEN_CELLS if separator == " " else re.escape(separator))
    starts, ends = [0, *(x.end() for x in marks)], [*(x.start() for x in marks), len(text)]
    cells = (text[start:end].strip() for start, end in zip(starts, ends, strict=True))
    return [x[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, x) else x for x in cells]
