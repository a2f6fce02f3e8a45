"""Read a terminal, whatever it sends. Textual's own reader ends the app at the first odd byte.

This builds on private parts of Textual, whose version is therefore bounded in pyproject.toml.
"""

import os
import re
import select
import sys
from codecs import getincrementaldecoder
from collections.abc import Iterable, Iterator

from textual import events, messages
from textual._xterm_parser import XTermParser
from textual.driver import Driver
from textual.keys import Keys
from textual.message import Message

from ..worker.failures import logging_failures

# Its three bytes are numbers and not text, so it goes before anything is decoded.
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M...", re.DOTALL)
_MOST_COLUMNS, _MOST_ROWS = 2000, 1000


class _Parser(XTermParser):
    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[events.Key]:
        try:
            return list(super()._sequence_to_key_events(sequence, alt))
        except (ValueError, OverflowError):  # a field that it does not know, or no character
            return [events.Key(Keys.Ignore, None)]

    def parse_mouse_code(self, code: str) -> Message | None:
        try:
            return super().parse_mouse_code(code)
        except ZeroDivisionError:  # a terminal that does not know its size in pixels says 0
            self.mouse_pixels = False
            return super().parse_mouse_code(code)


def _makes_sense(message: Message) -> bool:
    if isinstance(message, events.Resize):
        return 0 < message.size.width <= _MOST_COLUMNS and 0 < message.size.height <= _MOST_ROWS
    return not (isinstance(message, events.Key) and message.character == "\ufffd")


class InputReader:
    """A byte that is not UTF-8 is no key. In a paste it leaves a mark, so that none is lost."""

    def __init__(self) -> None:
        self._parser = _Parser()
        self._decoder = getincrementaldecoder("utf-8")("replace")

    def read(self, data: bytes) -> Iterator[Message]:
        """With no data, what has waited long enough: a lone escape is a key."""
        if text := self._decoder.decode(_OLD_MOUSE_REPORT.sub(b"", data)):
            yield from filter(_makes_sense, self._parser.feed(text))
        yield from filter(_makes_sense, self._parser.tick())


# For each of Textual's drivers, ours.
REPLACEMENTS: dict[type[Driver], type[Driver]] = {}

if sys.platform != "win32":  # whose console gives characters, and not bytes
    from textual.drivers.linux_driver import LinuxDriver

    class _TerminalDriver(LinuxDriver):
        def start_application_mode(self) -> None:
            # Textual would draw on stderr, where `2>/dev/null` leaves a blank screen.
            self._file = sys.__stdout__
            super().start_application_mode()  # type: ignore[no-untyped-call]

        @logging_failures()
        def run_input_thread(self) -> None:
            reader = InputReader()
            while not self.exit_event.is_set():
                is_ready = select.select([self.fileno], [], [], 0.1)[0]
                data = os.read(self.fileno, 4096) if is_ready else b""
                if is_ready and not data:  # the terminal has gone
                    self.send_message(messages.ExitApp())
                    return
                for message in reader.read(data):
                    self.process_message(message)

    REPLACEMENTS[LinuxDriver] = _TerminalDriver
