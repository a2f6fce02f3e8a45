"""Files that are written safely: a failure costs no existing file, and leaves no half row."""

import errno
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from itertools import count
from pathlib import Path
from typing import BinaryIO, Literal, Self

from ...engine.errors import InputError, WorkError
from ..paths import is_device, reason

if sys.platform != "win32":
    import fcntl

Mode = Literal["create", "replace", "append"]
_MOST_STEM_BYTES = 200  # so that a name made from it stays within the usual 255


def as_bytes(text: str | bytes) -> bytes:
    return text.encode() if isinstance(text, str) else text


def _names_beside(path: Path, mark: str) -> Iterator[Path]:
    """The paths in the same folder whose stems add `mark`, then `mark`-2, `mark`-3 and so on."""
    stem = os.fsencode(path.stem)[:_MOST_STEM_BYTES].decode(errors="ignore") + mark
    yield path.with_name(stem + path.suffix)
    yield from (path.with_name(f"{stem}-{n}{path.suffix}") for n in count(2))


def _free_name(path: Path, mark: str = "") -> Path:
    return next(name for name in _names_beside(path, mark) if not os.path.lexists(name))


def write_all(file: BinaryIO, data: bytes) -> None:
    """Write all of the data to a file, which may take only a part at a time."""
    rest = memoryview(data)
    while rest:
        rest = rest[file.write(rest) :]


class OutputFile:
    """A file being written, which reports failures as sentences and keeps no half-written text.

    In the mode "replace", the text goes to a draft beside the target until `finish` is called. The
    draft of a.csv is a.unfinished.csv, so that it is found if the process is killed.
    """

    def __init__(self, path: Path, mode: Mode) -> None:
        self.path = path
        self._target = Path(os.path.realpath(path))
        self._draft: Path | None = None
        self.is_regular = not is_device(path)
        if os.path.isdir(path):
            raise InputError(f"{path} is a folder; give the name of a file")
        try:
            if not self.is_regular or mode == "append":
                self._file = FileIO(path, "ab")
            elif mode == "create":
                self._file = FileIO(self._target, "xb")
            else:
                self._file = self._open_draft()
        except FileExistsError:
            raise InputError(f"{path} exists already; --force replaces it") from None
        except FileNotFoundError:
            raise InputError(f"cannot write {path}: there is no folder {path.parent}") from None
        except OSError as error:
            raise InputError(f"cannot write {path}: {reason(error)}") from None
        self._size = self._file.tell() if self.is_regular else 0  # without the ending
        self._ending = b""
        self._lock(is_shared=True)

    def _open_draft(self) -> FileIO:
        if self._target.exists() and not os.access(self.path, os.W_OK):
            raise PermissionError(errno.EACCES, "the file is read-only")
        file = FileIO(draft := _free_name(self._target, ".unfinished"), "xb")
        self._draft = draft
        with suppress(OSError):  # there may be no target, or no modes on this file system
            shutil.copymode(self._target, draft)
        return file

    def _lock(self, is_shared: bool) -> None:
        if sys.platform != "win32" and self.is_regular:
            try:
                kind = fcntl.LOCK_SH if is_shared else fcntl.LOCK_EX
                fcntl.flock(self._file, kind | fcntl.LOCK_NB)
            except BlockingIOError:
                self._file.close()
                raise InputError(f"another job is still writing {self.path}") from None
            except OSError:  # some network file systems have no locks
                pass

    def claim(self) -> None:
        """Raise `InputError` if another job is writing this file, and keep others from starting."""
        self._lock(is_shared=False)

    def write(self, text: str | bytes, ending: str = "") -> None:
        """Write all of the text. If that fails, a regular file is put back as it was.

        `ending` closes the file, unless a later call takes its place. A regular file gets it at
        once, so that it is complete however the work stops.
        """
        data = as_bytes(text)
        with self._reporting():
            if not self.is_regular:
                write_all(self._file, data)
            else:
                try:
                    if self._ending:
                        self.cut(self._size)
                    write_all(self._file, data + ending.encode())
                except OSError:
                    self.cut(self._size)
                    write_all(self._file, self._ending)
                    raise
        self._size, self._ending = self._size + len(data), ending.encode()

    def cut(self, size: int) -> None:
        """Cut a regular file back to this many bytes, from where the next text is written."""
        with self._reporting():
            self._file.truncate(size)
            self._size = self._file.seek(size)

    def finish(self) -> None:
        """Close the file, and move the draft, if there is one, into the target's place."""
        with self._reporting():
            if not self.is_regular:
                write_all(self._file, self._ending)
            if self._draft:
                os.fsync(self._file.fileno())
            self._file.close()
        if self._draft:
            try:
                self._draft.replace(self._target)
            except OSError as error:  # as on Windows, while a spreadsheet has the target open
                raise WorkError(
                    f"cannot replace {self.path}, which another program may have open "
                    f"({reason(error)}). The result is in {self.keep_unfinished()}"
                ) from None
            self._draft = None

    def keep_unfinished(self) -> Path:
        """Close the file with what it has, and return its path. No other file is replaced.

        A draft gets the target's name if that is free, and otherwise one such as a-2.csv.
        """
        with suppress(OSError, ValueError), self._file:
            if not self.is_regular:
                write_all(self._file, self._ending)
        kept, self._draft = self._draft, None
        if kept is None:
            return self.path
        with suppress(OSError):
            is_free = not os.path.lexists(self._target)
            kept = kept.rename(self._target if is_free else _free_name(self._target))
        return kept if os.path.islink(self.path) else self.path.with_name(kept.name)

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
        if self._draft:
            with suppress(OSError):
                self._draft.unlink()


def write_whole(path: Path, force: bool, make: Callable[[], str | bytes]) -> None:
    """Write the result of `make` to a file, and replace an existing file only if `force`.

    A path that cannot be written is refused before `make` runs, and a failure leaves no partial
    file.
    """
    if not force and os.path.isfile(path):
        raise InputError(f"{path} exists already; --force replaces it")
    if not is_device(path):
        with OutputFile(path, "replace"):  # a trial, as `make` may be killed and leave a draft
            pass
    content = make()
    if not force and os.path.isfile(path):
        raise WorkError(f"{path} has appeared in the meantime; --force replaces it")
    with OutputFile(path, "replace") as file:
        file.write(content)
        file.finish()
