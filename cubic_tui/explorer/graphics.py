"""Asking a terminal whether it has sixel graphics, and picking its answers out of its input."""

import os
import re
import struct
import sys
from contextlib import suppress

from textual.message import Message

from ..figures.cells import Pixelation

if sys.platform != "win32":
    import fcntl
    import termios

CLEAR_SCREEN = "\x1b[2J"
ASK_FOR_FEATURES = "\x1b[c"
# Only for a terminal that has sixel, as another might take the second question for a scroll.
ASK_FOR_PIXELATION = "\x1b[16t\x1b[?1;1;0S"

_ANSWER = re.compile(rb"\x1b\[(\?[0-9;]{0,200}[cS]|6;[0-9]{1,5};[0-9]{1,5}t)")
_UNFINISHED = re.compile(rb"\x1b\[(\?[0-9;]{0,200}|6[0-9;]{0,12})?\Z")
_SIXEL = 4  # among a terminal's features
_USUAL_CELL, _MOST_COLOURS = (10, 20), 64


class Answer(Message):
    """One answer of the terminal: its last letter, and its numbers."""

    def __init__(self, kind: str, numbers: list[int]) -> None:
        super().__init__()
        self.kind, self.numbers = kind, numbers


class AnswerFilter:
    """Separates the terminal's answers from what the user types, in input that comes in pieces."""

    def __init__(self) -> None:
        self._held = b""

    def split(self, data: bytes) -> tuple[list[Answer], bytes]:
        """The answers that `data` completes, and the other bytes.

        What may be the start of an answer is held back until the next call.
        """
        has_paused, data, self._held = not data, self._held + data, b""
        # A lone escape is a key, which must not wait, unless it comes straight after an answer.
        start = _UNFINISHED.search(data) or (_ANSWER.search(data) and re.search(rb"\x1b\Z", data))
        if start and not has_paused:
            data, self._held = data[: start.start()], start[0]
        answers = [
            Answer(chr(text[-1]), [int(x) for x in re.findall(rb"[0-9]+", text)])
            for text in _ANSWER.findall(data)
        ]
        return answers, _ANSWER.sub(b"", data)


def is_in_multiplexer() -> bool:
    """Whether tmux, screen or Zellij stands before the terminal. Their sixel is unreliable."""
    is_inside = any(name in os.environ for name in ("TMUX", "STY", "ZELLIJ"))
    return is_inside or os.environ.get("TERM", "").startswith(("screen", "tmux"))


def _cell_from_window() -> tuple[int, int]:
    """The size of a cell as the terminal's device reports it, or (0, 0)."""
    if sys.platform != "win32":
        with suppress(OSError, ZeroDivisionError):
            size = fcntl.ioctl(1, termios.TIOCGWINSZ, bytes(8))
            rows, columns, width, height = struct.unpack("4H", size)
            return width // columns, height // rows
    return 0, 0


class Graphics:
    """What the terminal has said about its graphics so far."""

    def __init__(self) -> None:
        self.has_sixel = False
        self._cell, self._colours = (0, 0), _MOST_COLOURS

    def take(self, answer: Answer) -> None:
        match answer.kind, answer.numbers:
            case "c", [_, *features]:
                self.has_sixel = _SIXEL in features
            case "t", [_, height, width]:
                self._cell = width, height
            case "S", [1, 0, colours]:
                self._colours = min(max(colours, 2), _MOST_COLOURS)

    @property
    def pixelation(self) -> Pixelation:
        cells = (self._cell, _cell_from_window(), _USUAL_CELL)
        return Pixelation(next(c for c in cells if 2 <= c[0] < c[1] <= 200), self._colours)
