"""The line of keys at the bottom. Each can be clicked."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..drawing.lines import Line, Span, length
from ..drawing.panel import Drawing


class Hint(NamedTuple):
    """One entry of the line of keys: the key, its label, and the action that a click runs."""

    key: str
    label: str
    action: str
    rank: int = 0  # where there is no room for all, the highest ranks are dropped first


class KeyHints(Drawing):
    """The bottom line of the screen, with as many of the current key hints as fit."""

    def __init__(self, hints: Callable[[], Sequence[Hint]]) -> None:
        super().__init__()
        self._hints = hints

    def draw(self, width: int, height: int) -> list[Line]:
        hints = list(self._hints())

        def line(gap: int) -> Line:
            """The keys stand on caps, so that a key and its label do not read as one phrase."""
            return [
                span
                for key, label, action, _ in hints
                for span in (
                    Span(" "),
                    Span(key, "dim reverse bold", action),
                    Span(f" {label}{' ' * gap}", "", action),
                )
            ]

        while length(line(1)) > width + 1:
            hints.remove(max(reversed(hints), key=lambda hint: hint.rank))
        return [line(2 if length(line(2)) <= width else 1)]
