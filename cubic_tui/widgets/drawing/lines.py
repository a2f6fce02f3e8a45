"""Lines of styled text."""

import textwrap
from collections.abc import Iterable, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple, TypeAlias

from rich.cells import chop_cells

from ...engine.notation.phrases import Phrase
from ...text.numbers import ROOMS, clipped, fitted, phrase_text
from ...text.spelling import spell


class Span(NamedTuple):
    """A piece of text in one style. Its `role` names colours and attributes, as in "dim bold"."""

    text: str
    role: str = ""
    action: str = ""  # what a click on it does


Line: TypeAlias = list[Span]


def length(line: Line) -> int:
    """The number of characters in a line, as it is spelt on screen."""
    return sum(len(spell(span.text)) for span in line)


def left(text: str, width: int) -> str:
    """The text in exactly `width` characters: aligned left, or clipped."""
    return clipped(text, width).ljust(width)


def right(text: str, width: int) -> str:
    """The text in exactly `width` characters: aligned right, or clipped."""
    return clipped(text, width).rjust(width)


def padded(line: Line, width: int) -> Line:
    return [*line, Span(" " * (width - length(line)))]


def wrapped(text: str, width: int, role: str = "") -> list[Line]:
    """The text as lines of at most `width` cells.

    A lesson may be written in characters that take two cells, so lines are measured again in cells.
    """
    lines = textwrap.wrap(spell(text), width := max(width, 2))
    return [[Span(part, role)] for line in lines for part in chop_cells(line, width)]


def exactly(lines: list[Line], height: int) -> list[Line]:
    """Exactly `height` lines: these, cut short or followed by blank ones."""
    return (lines + [[]] * height)[: max(height, 0)]


def centred(text: str, width: int, height: int) -> list[Line]:
    """Lines that put a dim remark in the middle of a panel that has nothing to show yet."""
    lines = textwrap.wrap(spell(text), max(min(width - 2, 60), 1))
    above: list[Line] = [[]] * ((height - len(lines)) // 2)
    return above + [[Span(line.center(width), "dim")] for line in lines]


def beside(first: list[Line], width: int, second: list[Line]) -> list[Line]:
    """Two columns of lines joined side by side, with the first padded to `width`."""
    return [padded(a or [], width) + (b or []) for a, b in zip_longest(first, second)]


def joined(cells: Iterable[tuple[str, str]]) -> Line:
    """A line from (character, role) pairs, with neighbours of one role joined into one span."""
    runs = groupby(cells, key=lambda cell: cell[1])
    return [Span("".join(character for character, _ in run), role) for role, run in runs]


def paragraphs(phrases: Sequence[Phrase], width: int, height: int, hang: int) -> list[list[str]]:
    """The lines of each phrase, with as many digits as let all phrases fit in `height` lines.

    A phrase's later lines are indented by `hang`. If nothing fits, each phrase is clipped to one
    line.
    """
    for room in ROOMS:
        texts = [phrase_text(phrase, room) for phrase in phrases]
        if sum(map(len, texts)) <= width * height:
            blocks = [_broken(text, width, hang) for text in texts]
            if sum(map(len, blocks)) <= height:
                break
    else:
        return [[fitted(phrase, width)] for phrase in phrases]
    if room == ROOMS[0] or len(phrases) == 1:
        return blocks
    # A phrase with few numbers can spend its own lines more generously.
    pairs = zip(phrases, blocks, strict=True)
    return [paragraphs([phrase], width, len(block), hang)[0] for phrase, block in pairs]


def _broken(text: str, width: int, hang: int) -> list[str]:
    """The text as lines, with no break after a sign, or between a number and its digit count."""
    for loose in (" (", " digits", "+ ", "− ", "- "):
        text = text.replace(loose, loose.replace(" ", "\0"))
    lines = textwrap.wrap(text, width, subsequent_indent=" " * hang, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]
