"""Paths as users type them, and the reasons why a file cannot be used."""

import errno
import os
from pathlib import Path

from ..engine.errors import InputError, quoted


def user_path(text: str) -> Path:
    """A path as it was typed, with ~ for the home folder."""
    if not text or "\0" in text:
        raise InputError(f"{quoted(text)} is not the name of a file")
    return Path(os.path.expanduser(text))


def reason(error: OSError) -> str:
    """Why a file operation failed, in lower case, to follow a colon in a message."""
    if error.errno == errno.ENOSPC:
        return "the disk is full"
    return (error.strerror or str(error)).lower()


def is_device(path: Path) -> bool:
    """Whether the path is a pipe, a terminal or the like, which has no content to lose."""
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))


def stamp_of(path: Path) -> tuple[int, int]:
    """The file's size and time of change, by which a later change is noticed."""
    status = path.stat()
    return status.st_size, status.st_mtime_ns
