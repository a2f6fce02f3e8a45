"""What a person would see: the bytes sent to a terminal, laid out on a screen."""

import re

import pyte

# Private sequences that the emulator would print as text, such as the kitty protocol's.
_UNKNOWN = re.compile(rb"\x1b\[[<>=?][0-9;]*(?:u|\$p)")


class Emulator:
    def __init__(self, columns, rows):
        self._screen = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self._screen)

    def feed(self, data):
        self._stream.feed(_UNKNOWN.sub(b"", data))

    @property
    def text(self):
        return "\n".join(self._screen.display)

    def shows(self, pattern):
        return re.search(pattern, self.text)
