"""Textual's driver for the page's terminal, which it reaches by messages."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from textual import events
from textual.driver import Driver
from textual.geometry import Size

from ...explorer.driver import InputReader
from ...formats.writing.output import as_bytes

# The other screen, no cursor, the mouse with its moves, and pastes in brackets.
_MODES = "\x1b[?1049h\x1b[?25l\x1b[?1000h\x1b[?1003h\x1b[?1006h\x1b[?2004h"
# The terminal sends each key whole, so a lone escape byte need not wait for more.
_ESCAPE_KEY = "\x1b[27u"


class PageDriver(Driver):
    """A driver that gives its output to `post`, and is handed its input."""

    def __init__(self, post: Callable[..., None], *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._post, self._reader = post, InputReader()

    def start_application_mode(self) -> None:
        self.write(_MODES)
        self.resize(*self._size or (80, 24))

    def disable_input(self) -> None:
        pass

    def stop_application_mode(self) -> None:
        pass

    def write(self, data: str) -> None:
        self._post("write", data)

    def deliver_binary(self, binary: BinaryIO | TextIO, *, save_path: Path, **_: Any) -> None:
        binary.seek(0)
        self._post("download", save_path.name, as_bytes(binary.read()))

    def resize(self, columns: int, rows: int) -> None:
        size = Size(columns, rows)
        self.send_message(events.Resize(size, size))

    def take(self, typed: str) -> None:
        text = _ESCAPE_KEY if typed == "\x1b" else typed
        for message in self._reader.read(text.encode(errors="replace")):
            self.process_message(message)
