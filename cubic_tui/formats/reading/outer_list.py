"""A file that is one list, as Python, JSON, GP, Sage and Magma print it, rewritten as lines."""

import re
from collections.abc import Iterator
from contextlib import suppress

from ...engine.errors import InputError
from ...engine.families import DEFAULT_FAMILY, family_named, parse_form
from .splitting import MOST_CELLS, is_row

_MOST_DEPTH = 12
_COMMENT = r"/\*(?s:.*?)\*/|(?:#|//|```|\\\\).*"
_NAME = r'(?:\{\s*"\w+"\s*:|\{?[\w%]+\s*:?=)'
_BEFORE = re.compile(rf"(?:\s++|{_COMMENT}|columns\s*:?=\s*\[.*|(?!{_NAME}\s*\[)[\w<>]+\s*:?=.*)*+")
_OPENING = re.compile(rf"({_NAME}\s*)?(?:array\(|List\()?\[\*?")
_FIRST_ITEM = re.compile(r"""[\s\\]*+(?:[\[({<]|["']?[-+\d\s*]*+[^\W\d]\w*+\s*+[-+*^²³(])""")
_MARKS = re.compile(r'"[^"\n]*"|[][(){}<>,;]')
_COLUMNS = re.compile(r"(?m)^columns\s*:?=\s*(\[.*\])")
_OUR_SCRIPT = re.compile(r"(?m)^\W+cubic-tui: signature (\d), T = (\S+)(.*)")


def _items(text: str, start: int) -> Iterator[tuple[str, int]]:
    """Yield each item of the list whose inside begins at `start`, with the index after it."""
    depth = marks = 0
    for mark in _MARKS.finditer(text, start):
        sign, marks = mark[0], marks + 1
        is_next = (
            sign in "[{" and text[start : mark.start()].rstrip().endswith(("]", "}"))
            if not depth
            else False
        )
        if is_next or (not depth and sign in ",;]"):  # NumPy sets no comma between rows
            yield text[start : mark.start()], mark.end()
            if sign == "]":
                return
            start, marks = mark.start() if is_next else mark.end(), 0
        depth += (sign in "[({<") - (sign in "])}>")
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
    before = _BEFORE.match(start)
    opening = _OPENING.match(start, before.end()) if before else None
    is_matrix = opening and re.match(r"[-\d, ]+;", start[opening.end() :])
    return bool(
        _OUR_SCRIPT.search(start[:300])
        or is_matrix
        or (opening and _FIRST_ITEM.match(start, opening.end()))
    )


def as_lines(text: str) -> str | None:
    """A line for each item of the list, below the names of its columns if it has them.

    None if the text is not one list of rows: if it is one form, or has a list on each line.
    """
    if origin := _OUR_SCRIPT.search(text, 0, 2**23):
        return _our_script(text, origin)
    before = _BEFORE.match(text)
    opening = _OPENING.match(text, before.end()) if before else None
    assert opening
    if matrix := re.compile(r"([-\d, ]+;[-\d,;\s]+)\];?\s*\Z").match(text, opening.end()):
        return "\n".join(matrix[1].replace("\n", " ").split(";"))
    items, ends = zip(*_items(text, opening.end()), strict=True)
    has_more_rows = any(is_row(line) for line in text[ends[-1] : ends[-1] + 2**16].split("\n")[1:])
    if (has_more_rows and not opening[1]) or _is_one_form(text[opening.start() : ends[-1]]):
        return None
    columns = _COLUMNS.search(text, 0, opening.start())
    lines = (" ".join(item.replace("\\\n", "").split()).strip("* ") for item in items)
    return "".join(f"{line}\n" for line in [*([columns[1]] if columns else []), *lines] if line)
