"""Choose the command, and turn what goes wrong into one sentence and an exit status."""

import errno
import importlib
import io
import os
import stat
import sys
from collections.abc import Sequence
from contextlib import suppress

from ..engine.errors import InputError, WorkError
from ..formats.paths import reason
from ..processes.failures import log_failure, logging_failures, start_log
from ..text.spelling import terminal_lacks_unicode, use_ascii
from .console import tell

COMMANDS = {
    "sample": "N R T: draw N samples",
    "trace": "R T --attempt K: show attempts step by step",
    "inspect": "A B C D: describe one form",
    "list": "R T: list every ring up to T",
    "open": "FILE: browse a saved sample in the explorer",
    "check": "FILE: test a saved sample's distribution",
    "measure": "N R T: class groups of random fields",
    "figure": "NAME -o FILE: save a picture or a chart",
    "handout": "LESSON -o FILE: write a lesson as a page to print",
    "marks": "LESSON FILE...: mark the homework that students hand in",
    "page": "-o FOLDER: write the explorer as a static web page",
    "serve": "[OPTIONS]: run the explorer in a browser",
}
FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130
STOPS = KeyboardInterrupt, WorkError, MemoryError  # what ends a job that was rightly asked for


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    name = arguments.pop(0) if arguments and arguments[0] in COMMANDS else "explore"
    # Nothing here multiplies matrices, and idle threads would slow every process's start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _prepare_streams()
    use_ascii(terminal_lacks_unicode() or "--ascii" in arguments)
    try:
        start_log()
        with logging_failures():
            status: int = importlib.import_module(f".{name}", __package__).run(arguments)
            sys.stdout.flush()
        return status
    except (InputError, *STOPS) as error:
        return _tell_ending(error)
    except OSError as error:
        is_closed_pipe = _is_closed_pipe(error)
        _abandon_stdout()
        if is_closed_pipe:  # as after `| head`: the reader has all that it wants
            return 0
        return _tell_ending(error)


def tell_stop(error: BaseException) -> int:
    """Log and report one of the `STOPS` that a command has caught, and return the exit status."""
    if isinstance(error, Exception):
        log_failure(error)
    return _tell_ending(error)


def _tell_ending(error: BaseException) -> int:
    """Say what has ended the work, with the error's notes, and return the exit status."""
    match error:
        case KeyboardInterrupt():
            cause, status = str(error) or "interrupted", getattr(error, "status", INTERRUPTED)
        case MemoryError():
            cause, status = "out of memory", FAILED
        case OSError():
            cause = f"{error.filename or 'cannot write the output'}: {reason(error)}"
            status = FAILED
        case _:
            cause, status = str(error), BAD_INPUT if isinstance(error, InputError) else FAILED
    for line in (f"cubic-tui: {cause}", *getattr(error, "__notes__", ())):
        tell(line)
    return status


def _prepare_streams() -> None:
    """Make sure that stderr exists, and that no character makes a write to stdout fail."""
    if sys.stderr is None:  # it was closed, as by `2>&-`
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    if sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING"):
        # A file or a pipe would get the ANSI code page, which lacks our notation.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
                stream.reconfigure(encoding="utf-8", errors=stream.errors, newline="\n")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")


def _is_closed_pipe(error: OSError) -> bool:
    if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:
        with suppress(OSError):  # Windows calls a closed pipe an invalid argument
            return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def _abandon_stdout() -> None:
    """Point stdout at the null device, or Python would flush it again on exit and complain."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
