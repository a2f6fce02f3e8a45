"""Read a terminal, whatever it sends. Textual's own reader ends the app at the first odd byte.

This builds on private parts of Textual, whose version is therefore bounded in pyproject.toml.
"""

import os
import re
import select
import sys
from codecs import getincrementaldecoder
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TextIO

from textual import events, messages
from textual._xterm_parser import XTermParser
from textual.driver import Driver
from textual.keys import Keys
from textual.message import Message

from ..processes.failures import logging_failures
from .graphics import CLEAR_SCREEN, AnswerFilter

# An old-style mouse report holds three bytes that are not text, so it is removed before decoding.
_OLD_MOUSE_REPORT = re.compile(rb"\x1b\[M...", re.DOTALL)
_MOST_COLUMNS, _MOST_ROWS = 2000, 1000


class _Parser(XTermParser):
    """Textual's parser of terminal input, made to survive the sequences that would crash it."""

    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[events.Key]:
        try:
            return list(super()._sequence_to_key_events(sequence, alt))
        except (ValueError, OverflowError):  # an unknown field, or a code that is no character
            return [events.Key(Keys.Ignore, None)]

    def parse_mouse_code(self, code: str) -> Message | None:
        try:
            return super().parse_mouse_code(code)
        except ZeroDivisionError:  # a terminal that does not know its size in pixels says 0
            self.mouse_pixels = False
            return super().parse_mouse_code(code)


def _makes_sense(message: Message) -> bool:
    """False for a resize to an impossible size, and for a key made of bytes that are not UTF-8."""
    if isinstance(message, events.Resize):
        return 0 < message.size.width <= _MOST_COLUMNS and 0 < message.size.height <= _MOST_ROWS
    return not (isinstance(message, events.Key) and message.character == "\ufffd")


class InputReader:
    """A decoder that turns the bytes from a terminal into Textual's messages.

    A byte that is not UTF-8 gives no key. In a paste it becomes U+FFFD, so that the loss shows.
    """

    def __init__(self) -> None:
        self._parser, self._answers = _Parser(), AnswerFilter()
        self._decoder = getincrementaldecoder("utf-8")("replace")

    def read(self, data: bytes) -> Iterator[Message]:
        """Yield the messages that `data` completes, and those that have waited long enough.

        Call this with no data too: a lone escape byte becomes a key only after a wait.
        """
        answers, data = self._answers.split(data)
        yield from answers
        if text := self._decoder.decode(_OLD_MOUSE_REPORT.sub(b"", data)):
            yield from filter(_makes_sense, self._parser.feed(text))
        yield from filter(_makes_sense, self._parser.tick())


class _Screen:
    """Stdout, for Textual's writer. If that thread ended with the terminal, the app would hang."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.fileno, self.isatty = stream.fileno, stream.isatty

    def write(self, text: str) -> None:
        with suppress(OSError):
            self._stream.write(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError:  # what is still buffered would fail again as Python exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.fileno())


# The driver that the app uses in place of each of Textual's own.
REPLACEMENTS: dict[type[Driver], type[Driver]] = {}

if sys.platform != "win32":  # the Windows console gives characters, and not bytes
    from textual.drivers.linux_driver import LinuxDriver

    class _TerminalDriver(LinuxDriver):
        """Textual's Unix driver, changed to draw on stdout and to read through `InputReader`."""

        def start_application_mode(self) -> None:
            # Textual would draw on stderr, where `2>/dev/null` leaves a blank screen.
            self._file = _Screen(sys.__stdout__)  # type: ignore[arg-type,assignment]
            super().start_application_mode()  # type: ignore[no-untyped-call]

        def stop_application_mode(self) -> None:
            self.write(CLEAR_SCREEN)  # some terminals would keep a sixel image
            super().stop_application_mode()

        @logging_failures()
        def run_input_thread(self) -> None:
            reader = InputReader()
            while not self.exit_event.is_set():
                is_ready = select.select([self.fileno], [], [], 0.1)[0]
                data = b""
                with suppress(OSError):
                    data = os.read(self.fileno, 4096) if is_ready else b""
                if is_ready and not data:  # the terminal has gone
                    self.send_message(messages.ExitApp())
                    return
                for message in reader.read(data):
                    self.process_message(message)

    REPLACEMENTS[LinuxDriver] = _TerminalDriver
