"""How a file that the explorer makes reaches the user: on their disk, or as a download."""

import io
import math
import os
import re
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from ..engine.errors import InputError, WorkError
from ..formats.paths import is_device, reason, user_path
from ..formats.writing.output import OutputFile, as_bytes, write_all
from ..playback.progress import Store
from .preferences import Memory

Send = Callable[[io.BytesIO, str], object]  # hands a browser a file's content and its name


class Sink(Protocol):
    """A file while it is being made, with these methods of an `OutputFile`."""

    def write(self, text: str | bytes, ending: str = "") -> None: ...

    def finish(self) -> None: ...


class Delivery(Protocol):
    """One way in which a file reaches the user."""

    @property
    def label(self) -> str:
        """What stands beside the field for the file's name."""

    @property
    def most_bytes(self) -> float:
        """The size that a file may have."""

    def path_from(self, typed: str) -> Path:
        """The file that a typed name stands for. Raises `InputError` if it can stand for none."""

    def would_replace(self, path: Path) -> bool:
        """Whether the user has such a file. Raises `InputError` if it is no file to replace."""

    def open(self, path: Path, send: Send) -> AbstractContextManager[Sink]: ...

    def so_far(self, path: Path, most_bytes: int) -> bytes:
        """Up to so many bytes of a file that grows by `append`; none if it is not there yet."""

    def append(self, path: Path, data: bytes, send: Send) -> None:
        """Add to a file, whole or not at all. Raises `WorkError` if that fails."""


class OwnFiles:
    """Files are written to the user's own disk."""

    label, most_bytes = "save to", math.inf

    def path_from(self, typed: str) -> Path:
        return user_path(typed)

    def would_replace(self, path: Path) -> bool:
        if is_device(path):
            raise InputError(f"{path} is a device or a pipe, not a file")
        return os.path.isfile(path)

    def open(self, path: Path, send: Send) -> OutputFile:
        return OutputFile(path, "replace")

    def so_far(self, path: Path, most_bytes: int) -> bytes:
        try:
            if not self.would_replace(path):
                return b""
            with open(path, "rb") as file:
                return file.read(most_bytes)
        except OSError as error:
            raise InputError(f"cannot read {path}: {reason(error)}") from None

    def append(self, path: Path, data: bytes, send: Send) -> None:
        try:
            with open(path, "ab", buffering=0) as file:
                end = file.tell()
                try:
                    write_all(file, data)
                except OSError:
                    file.truncate(end)
                    raise
        except OSError as error:
            raise WorkError(f"cannot write {path}: {reason(error)}") from None


@dataclass(frozen=True)
class Downloads:
    """Files are held in memory, and then sent whole to a browser."""

    most_bytes: int
    growing: Store = field(default_factory=Memory)  # keeps the files that are appended to
    label = "download as"

    def path_from(self, typed: str) -> Path:
        if not re.fullmatch(r"[A-Za-z0-9_][A-Za-z0-9_.-]{0,99}", typed):
            raise InputError(
                "a download's name has letters, digits, _, - and points, and no folder"
            )
        return Path(typed)

    def would_replace(self, path: Path) -> bool:
        return False

    def open(self, path: Path, send: Send) -> AbstractContextManager[Sink]:
        return nullcontext(_Download(path.name, send))

    def so_far(self, path: Path, most_bytes: int) -> bytes:
        return self.growing.get(f"file {path.name}").encode("latin-1")[:most_bytes]

    def append(self, path: Path, data: bytes, send: Send) -> None:
        self.take(path.name, whole := self.so_far(path, self.most_bytes) + data)
        send(io.BytesIO(whole), path.name)

    def take(self, name: str, content: bytes) -> None:
        """Make this the content of a file that is appended to."""
        self.growing.set(f"file {name}", content.decode("latin-1"))  # a character for each byte


class _Download:
    def __init__(self, name: str, send: Send) -> None:
        self._name, self._send = name, send
        self._data, self._ending = io.BytesIO(), ""

    def write(self, text: str | bytes, ending: str = "") -> None:
        self._data.write(as_bytes(text))
        self._ending = ending

    def finish(self) -> None:
        self.write(self._ending)
        self._send(self._data, self._name)
