"""The filter that replaces what is not yet ASCII under --ascii, such as frames and bars."""

from functools import cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from ...text.spelling import LOOKALIKES

_SHAPES = {
    "-": "─━═╌┄▔▁",
    "|": "│┃║▏▕▎",
    ":": "┆",
    ".": "…",
    " ": "\u00a0",
}


@cache
def _stand_in(character: str) -> str:
    """The ASCII text that replaces a character, and takes as many cells."""
    for stand_in, originals in _SHAPES.items():
        if character in originals:
            return stand_in
    if "\u2500" <= character <= "\u257f":
        return "+"
    if "\u2580" <= character <= "\u259f":
        return "#"
    return LOOKALIKES.get(character, "?" * cell_len(character))


class AsciiFilter(LineFilter):
    """Replaces each character outside ASCII just before a line reaches the terminal."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment("".join(c if c.isascii() else _stand_in(c) for c in text), style, control)
            for text, style, control in segments
        ]
