"""The log of failures. If CUBIC_TUI_LOG names a file, every process adds its tracebacks to it."""

import faulthandler
import logging
import os
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import TextIO

from ..engine.errors import InputError, WorkError, quoted

LOG_VARIABLE = "CUBIC_TUI_LOG"


def _log_path() -> str:
    return os.environ.get(LOG_VARIABLE, "")


def open_log() -> TextIO:
    """The log, opened for appending. If none is asked for, this is the null device."""
    return open(_log_path() or os.devnull, "a", encoding="utf-8", errors="backslashreplace")


def log_advice() -> str:
    """A sentence that tells the user where the traceback of a failure is, or how to get one."""
    if _log_path():
        return f"Any traceback is in the file that {LOG_VARIABLE} names"
    return f"Set {LOG_VARIABLE} to a file's name to keep the traceback"


def log_failure(error: BaseException) -> None:
    """Add the error's traceback to the log, under the time and the number of this process."""
    if _log_path():
        heading = f"--- {time.strftime('%Y-%m-%d %H:%M:%S')}, process {os.getpid()}\n"
        with suppress(OSError), open_log() as log:  # a full disk must not hide the first failure
            log.write(heading + "".join(traceback.format_exception(error)))


@contextmanager
def logging_failures() -> Iterator[None]:
    """Log any exception that is raised inside the block, and raise it again."""
    try:
        yield
    except Exception as error:
        log_failure(error)
        raise


def reported(error: Exception) -> InputError | WorkError:
    """Log an exception, and return an error whose message can be shown to the user."""
    log_failure(error)
    if isinstance(error, InputError | WorkError):
        return error
    return WorkError(f"the computation failed ({type(error).__name__}: {error}). {log_advice()}")


def start_log() -> None:
    """Check that the log can be written, and send it the failures that no `except` sees."""
    if path := _log_path():
        try:
            _log_the_uncaught(path)
        except OSError as error:
            cause = (error.strerror or str(error)).lower()
            message = f"cannot write {quoted(path, 200)} ({LOG_VARIABLE}): {cause}"
            raise InputError(message) from None


@cache
def _log_the_uncaught(path: str) -> None:
    """Send crashes, and the errors of tasks and threads, to the log.

    The cache makes this happen once for each path, since a forked process inherits the hooks.
    """
    log = open_log()
    faulthandler.enable(log)  # a crash inside a C library

    # asyncio and the web server report a failed task to `logging`. `lastResort` still prints it.
    for handler in (logging.StreamHandler(log), logging.lastResort):
        if handler:
            logging.getLogger().addHandler(handler)

    usual_hook = threading.excepthook

    def log_thread(failure: threading.ExceptHookArgs) -> None:
        if failure.exc_value:
            log_failure(failure.exc_value)
        usual_hook(failure)

    threading.excepthook = log_thread
