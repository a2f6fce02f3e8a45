"""Files that are written safely: a failure costs no existing file, and leaves no half row."""

import errno
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Literal, Self

from ...engine.errors import InputError, WorkError
from ..paths import is_device, reason

Mode = Literal["create", "replace", "append"]


def as_bytes(text: str | bytes) -> bytes:
    return text.encode() if isinstance(text, str) else text


class OutputFile:
    """A file being written, which reports failures as sentences and keeps no half-written text.

    In the mode "replace", the text goes to a draft beside the target until `finish` is called.
    """

    def __init__(self, path: Path, mode: Mode) -> None:
        self.path = path
        self._target = Path(os.path.realpath(path))
        self._draft: Path | None = None
        self._keeps_draft = False
        self.is_regular = not is_device(path)
        if os.path.isdir(path):
            raise InputError(f"{path} is a folder; give the name of a file")
        try:
            if not self.is_regular or mode == "append":
                self._file = open(path, "ab", buffering=0)  # noqa: SIM115
            elif mode == "create":
                self._file = open(self._target, "xb", buffering=0)  # noqa: SIM115
            else:
                if self._target.exists() and not os.access(path, os.W_OK):
                    raise PermissionError(errno.EACCES, "the file is read-only")
                self._draft = self._target.with_name(f".cubic-tui-{secrets.token_hex(6)}.part")
                self._file = open(self._draft, "xb", buffering=0)  # noqa: SIM115
        except FileExistsError:
            raise InputError(f"{path} exists already; --force replaces it") from None
        except FileNotFoundError:
            raise InputError(f"cannot write {path}: there is no folder {path.parent}") from None
        except OSError as error:
            raise InputError(f"cannot write {path}: {reason(error)}") from None
        self._good_size = self._file.tell() if self.is_regular else 0

    @property
    def is_draft(self) -> bool:
        """Whether the text is still going to a draft, so that the target is untouched."""
        return self._draft is not None

    def write(self, text: str | bytes) -> None:
        """Write all of the text. If that fails, a regular file is cut back to its earlier size."""
        data = rest = memoryview(as_bytes(text))
        with self._reporting():
            try:
                while rest:
                    rest = rest[self._file.write(rest) :]
            except OSError:
                if self.is_regular:
                    self._file.truncate(self._good_size)
                raise
        self._good_size += len(data)

    def finish(self) -> None:
        """Close the file, and move the draft, if there is one, into the target's place."""
        with self._reporting():
            if self._draft:
                os.fsync(self._file.fileno())
            self._file.close()
            if self._draft:
                try:
                    with suppress(FileNotFoundError):
                        shutil.copymode(self._target, self._draft)
                    self._draft.replace(self._target)
                except OSError as error:  # as on Windows, while a spreadsheet has the target open
                    raise WorkError(
                        f"cannot replace {self.path}, which another program may have open "
                        f"({reason(error)}). The result is in {self._keep(self._draft)}"
                    ) from None
                self._draft = None

    def _keep(self, draft: Path) -> Path:
        """Keep a finished draft beside the target under a free name, and return its path."""
        self._keeps_draft = True
        names = (self._target.with_stem(f"{self._target.stem}-{n}") for n in count(2))
        with suppress(OSError):
            return draft.rename(next(name for name in names if not os.path.lexists(name)))
        return draft

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Turn an `OSError`, unless it is a broken pipe, into a `WorkError` that names the file."""
        try:
            yield
        except BrokenPipeError:
            raise
        except OSError as error:
            raise WorkError(f"cannot write {self.path}: {reason(error)}") from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._file.close()
            if self._draft and not self._keeps_draft:
                self._draft.unlink()


def write_whole(path: Path, force: bool, make: Callable[[], str | bytes]) -> None:
    """Write the result of `make` to a file, and replace an existing file only if `force`.

    A path that cannot be written is refused before `make` runs, and a failure leaves no partial
    file.
    """
    if not force and os.path.isfile(path):
        raise InputError(f"{path} exists already; --force replaces it")
    with OutputFile(path, "replace") as file:
        file.write(make())
        if not force and os.path.isfile(path):
            raise WorkError(f"{path} has appeared in the meantime; --force replaces it")
        file.finish()
