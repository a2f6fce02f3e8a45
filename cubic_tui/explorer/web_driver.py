"""Write to `serve`: every packet whole, and a download as one packet.

This builds on private parts of Textual, whose version is therefore bounded in pyproject.toml.
"""

import threading
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from textual.drivers.web_driver import WebDriver

from ..formats.writing.output import as_bytes, write_all


class VisitorDriver(WebDriver):
    """Textual's driver for a browser. That one lets two threads write into each other's packets."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._pipe = open(self.fileno, "wb", buffering=0, closefd=False)  # noqa: SIM115
        self._turn = threading.Lock()
        self._write = self._write_packet  # type: ignore[assignment]

    def _write_packet(self, packet: bytes) -> None:
        with self._turn:
            write_all(self._pipe, packet)

    def deliver_binary(self, binary: BinaryIO | TextIO, *, save_path: Path, **_: Any) -> None:
        """Hand the whole file to the server, which then needs this process no more to send it."""
        binary.seek(0)
        self.write_binary_encoded(("download", save_path.name, as_bytes(binary.read())))
