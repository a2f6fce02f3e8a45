"""A file that is one list, as Python, JSON, GP, Sage and Magma print it, rewritten as lines."""

import re
from contextlib import suppress

from ...engine.errors import InputError
from ...engine.families import DEFAULT_FAMILY, family_named, parse_form
from .splitting import MOST_CELLS, is_object, without_brackets

_MOST_DEPTH = 12
_START = 2**16  # characters, within which the list must open
_SCRIPT_START = 300  # characters, within which our own scripts say what they are
_COMMENT = re.compile(r"/\*(?s:.*?)(?:\*/|\Z)|(?m:^[ \t]*+(?:#|//|```|\\\\).*)")
_LEAD_IN = (
    r"^[ \t]*+(?:(?:\{\s*+)?(?P<name>[\w%]++)\s*+:?=\s*+"  # data =
    r'|\{\s*+"\w++"\s*+:\s*+)?'  # the first key of an object, or nothing
    r"(?:\{\s*+(?=\[))?"  # the brace that lets GP read on past the end of a line
    r'|"(?:data|rows|fields|records|results)"\s*+:\s*+'
)
_FIRST_ITEM = (
    r"[\[({<]|Number Field"
    r"""|["']?[-+\d\s*]*+(?:[^\W\d]\w*+|\$\.1)\s*+[-+*^²³⁴⁵(]"""  # a polynomial
    r"|[-\d][^][;]*+;"  # a row of a matrix
)
_OPENING = re.compile(
    rf"(?m)(?:{_LEAD_IN})(?:array\(|List\()?"
    rf"(?P<bracket>[\[{{]|\((?=[\[(]))\*?(?=[\s\\]*+(?:{_FIRST_ITEM}))"
)
_MARKS = re.compile(r'"[^"\n]*"|[][(){}<>,;]')
_DATA = re.compile(r"[0-9][ ,;\t-]+[0-9]+[ ,;\t-]+[0-9]|\w[\^²³⁴⁵]|\w\*\*")
_COLUMNS = re.compile(r'(?m)(?:^columns\s*:?=|"columns"\s*:)\s*\[([^]]*)\]')
_OUR_SCRIPT = re.compile(r"(?m)^\W+cubic-tui: signature (\d), T = (\S+)(.*)")


def _opening(text: str) -> re.Match[str] | None:
    """The first bracket in a text, outside its comments, that may open a list of rows."""
    return _OPENING.search(_COMMENT.sub(lambda comment: "#" * len(comment[0]), text[:_START]))


def _items(text: str, start: int) -> tuple[list[str], int]:
    """The items of the list whose inside begins at `start`, and the index after the list."""
    cuts: dict[str, list[tuple[int, int]]] = {",": [], ";": []}
    depth, marks, last = 0, 0, ""
    for mark in _MARKS.finditer(text, start):
        sign, at, marks = mark[0], mark.start(), marks + 1
        if not depth and sign in ")]}":
            ends, starts = zip((0, start), *(cuts[";"] or cuts[","]), (at, 0), strict=True)
            return [text[a:b] for a, b in zip(starts, ends[1:], strict=False)], mark.end()
        if not depth and sign in cuts:
            cuts[sign].append(mark.span())
            marks = 0
        elif not depth and last + sign == "][":  # NumPy sets no comma between rows
            cuts[","].append((at, at))
            marks = 0
        depth, last = depth + (sign in "[({<") - (sign in "])}>"), sign
        if depth > _MOST_DEPTH or marks > 4 * MOST_CELLS:
            raise InputError("an item of its list is too long, or has too many brackets")
    raise InputError("its list is not closed, so the file may have been cut short")


def _is_one_form(text: str) -> bool:
    with suppress(InputError):
        return text.count(",") < 200 and bool(parse_form(text))
    return False


def _our_script(text: str, origin: re.Match[str]) -> str:
    """The rows of a script that `sample` or `list` wrote, as CSV with its settings."""
    flags = dict(re.findall(r"--([a-z-]+)(?: (?!--)(\S+))?", origin[3]))
    family = family_named(flags.get("family", DEFAULT_FAMILY.name))
    settings = {name.replace("-", "_"): value or "true" for name, value in flags.items()}
    settings |= {
        "signature": origin[1],
        "bound": origin[2],
        "sampler": settings.pop("without", "exact"),
    }
    rows = re.findall(r"(?m)^(?:listput\(polynomials, )?\[([-0-9, ]+)\]", text)
    size = len(family.coefficients)
    table = [
        [*family.coefficients, *settings],
        *([*row.split(", ")[:size], *settings.values()] for row in rows),
    ]
    return "".join(",".join(row) + "\n" for row in table)


def may_be_list(start: str) -> bool:
    """Whether a file that starts so may be one list. If not, it need not be read whole."""
    return bool(_OUR_SCRIPT.search(start[:_SCRIPT_START]) or _opening(start))


def as_lines(text: str) -> str | None:
    """A line for each item of the list, below the names of its columns if it has them.

    None if the text is not one list of rows: if it is one form, or has a list on each line.
    """
    if _OUR_SCRIPT.search(text[:_SCRIPT_START]) and (origin := _OUR_SCRIPT.search(text)):
        return _our_script(text, origin)
    opening = _opening(text)
    assert opening
    items, end = _items(text, opening.end())
    before, (rest, _, after) = text[: opening.start()], text[end : end + _START].partition("\n")
    if _is_one_form(text[opening.start("bracket") : end]):
        return None
    if opening["name"]:  # a script, whose other lines are code
        around = rest
        if (second := _opening(after)) and second["name"] and not _DATA.search(rest):
            raise InputError(f"it has the lists {opening['name']} and {second['name']}. Keep one")
    else:  # an object's other values are no rows
        around = after if is_object(text[:_START]) else f"{before}\n{rest}\n{after}"
    if _DATA.search(_COMMENT.sub("", around)):
        return None
    lines = [" ".join(item.replace("\\\n", "").split()).strip("* ") for item in items]
    if columns := _COLUMNS.search(before):
        lines = [" ".join(columns[1].split()), *map(without_brackets, lines)]
    return "".join(f"{line}\n" for line in lines if line)
