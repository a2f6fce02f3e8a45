"""How a file that the explorer makes reaches the user: on their disk, or as a download."""

import io
import os
import re
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ..engine.errors import InputError, WorkError
from ..formats.paths import is_device, user_path
from ..formats.writing.output import OutputFile, as_bytes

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

    def path_from(self, typed: str) -> Path:
        """The file that a typed name stands for. Raises `InputError` if it can stand for none."""

    def would_replace(self, path: Path) -> bool:
        """Whether the user has such a file. Raises `InputError` if it is no file to replace."""

    def open(self, path: Path, send: Send) -> AbstractContextManager[Sink]: ...


class OwnFiles:
    """Files are written to the user's own disk."""

    label = "save to"

    def path_from(self, typed: str) -> Path:
        return user_path(typed)

    def would_replace(self, path: Path) -> bool:
        if is_device(path):
            raise InputError(f"{path} is a device or a pipe, not a file")
        return os.path.isfile(path)

    def open(self, path: Path, send: Send) -> OutputFile:
        return OutputFile(path, "replace")


@dataclass(frozen=True)
class Downloads:
    """Files are held in memory, and then sent whole to a browser."""

    most_bytes: int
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
        return nullcontext(_Download(path.name, self.most_bytes, send))


class _Download:
    def __init__(self, name: str, most_bytes: int, send: Send) -> None:
        self._name, self._most_bytes, self._send = name, most_bytes, send
        self._data, self._ending = io.BytesIO(), ""

    def write(self, text: str | bytes, ending: str = "") -> None:
        self._data.write(as_bytes(text))
        self._ending = ending
        if self._data.tell() > self._most_bytes:
            raise WorkError(f"a download can have at most {self._most_bytes // 10**6} MB")

    def finish(self) -> None:
        self.write(self._ending)
        self._send(self._data, self._name)
