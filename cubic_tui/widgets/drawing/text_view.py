"""Scrolling text of any length. Only the lines in view are ever laid out."""

import textwrap
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from ...text.spelling import spell
from .lines import Span
from .panel import strip_of

_MOST_PROSE = 2000  # longer text is mostly digits, and is cut at the edge


class Paragraph(NamedTuple):
    """An entry of a `TextView`: a text, the label to its left, and the role of each."""

    text: str
    label: str = ""
    role: str = ""
    label_role: str = "dim"


class TextView(ScrollView, can_focus=True):
    """A scrolling list of paragraphs, each wrapped beside its label."""

    def __init__(self, entries: Sequence[Paragraph] = (), id: str | None = None) -> None:
        super().__init__(id=id)
        self.entries = entries
        self._margin = self._room = 0
        self._blocks: list[list[str] | str] = []
        self._starts = [0]

    def show(self, entries: Sequence[Paragraph]) -> None:
        self.entries = entries
        self._margin = max(
            (len(spell(entry.label)) + 2 for entry in entries if entry.label), default=0
        )
        self._room = max(self.size.width - self.styles.scrollbar_size_vertical - 1, 30)
        self._blocks = [self._block(entry) for entry in entries]
        heights = (
            len(block) if isinstance(block, list) else -(-len(block) // self._width(entry))
            for entry, block in zip(entries, self._blocks, strict=True)
        )
        self._starts = [0, *accumulate(heights)]
        self.virtual_size = Size(0, self._starts[-1])
        self.refresh()

    def _width(self, entry: Paragraph) -> int:
        return self._room - (self._margin if entry.label else 0)

    def _block(self, entry: Paragraph) -> list[str] | str:
        """An entry's wrapped lines; or, if it is very long, its text, to be cut when shown."""
        text = spell(entry.text)
        if len(text) > _MOST_PROSE:
            return text
        indent = " " * (len(text) - len(text.lstrip()))
        width = self._width(entry)
        return textwrap.wrap(text, width, subsequent_indent=indent, break_on_hyphens=False) or [""]

    def on_resize(self) -> None:
        self.show(self.entries)

    def render_line(self, y: int) -> Strip:
        y += self.scroll_offset.y
        if y >= self._starts[-1]:
            return strip_of(self, [], self.size.width)
        index = bisect_right(self._starts, y) - 1
        entry, block, row = self.entries[index], self._blocks[index], y - self._starts[index]
        width = self._width(entry)
        text = block[row] if isinstance(block, list) else block[row * width : (row + 1) * width]
        label = spell("" if row else entry.label).ljust(self._room - width)
        return strip_of(
            self, [Span(label, entry.label_role), Span(text, entry.role)], self.size.width
        )
