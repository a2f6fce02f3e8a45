"""Where `sample` and `list` write: stdout, or a file that holds whole rows whatever happens."""

import os
import signal
import stat
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path

from ..engine.errors import InputError
from ..engine.settings import Settings
from ..formats.paths import user_path
from ..formats.writing.layout import FORMATS, Layout, format_of
from ..formats.writing.output import Mode, OutputFile
from .arguments import Parser


def _columns_help(parser: Parser) -> str:
    """The help of --columns. Making it imports the description of every family."""
    names = (name for family in parser.families for name in family.description().columns)
    return f"further columns: {','.join(dict.fromkeys(names))}"


def add_output_arguments(parser: Parser) -> None:
    add = parser.add_argument_group("output").add_argument
    add("-o", "--output", metavar="FILE", help="write here, in the format that its ending names")
    add("--force", action="store_true", help="replace the file if it exists")
    add("--format", choices=FORMATS, help="default: plain, the coefficients of one form a line")
    parser.defer_help(add("--columns", metavar="NAMES"), lambda: _columns_help(parser))
    add("--spreadsheet", action="store_true", help="mark long integers in a CSV as text")
    add("--progress", action="store_true", help="show a bar with rate and ETA on stderr")


def output_path(arguments: Namespace) -> Path | None:
    """The file that --output names, or None for stdout."""
    return None if arguments.output in (None, "-") else user_path(arguments.output)


def layout_from(arguments: Namespace, settings: Settings, drawn: bool) -> Layout:
    """The format and columns that the arguments ask for. `drawn` rows have attempts and a seed."""
    path = output_path(arguments)
    name = arguments.format or (format_of(path) if path else "plain")
    if name is None:
        raise InputError(f"the ending of {path} names no format. Give one with --format")
    columns = tuple(dict.fromkeys((arguments.columns or "").replace(",", " ").split()))
    return Layout(settings, name, columns, arguments.spreadsheet, drawn)


def wants_progress(arguments: Namespace) -> bool | None:
    """The `wanted` of a `ProgressBar`: True if asked for, False if rows go to the terminal.

    Otherwise the result is None, and the bar decides.
    """
    if arguments.progress:
        return True
    return False if output_path(arguments) is None and sys.stdout.isatty() else None


class Destination:
    """The file or stdout that rows are written to, with a count of the rows so far."""

    def __init__(self, layout: Layout, file: OutputFile | None) -> None:
        self.layout = layout
        self.file = file
        self.rows = 0
        self._is_regular = file.is_regular if file else _stdout_is_a_file()

    def write_rows(self, text: str, count: int) -> None:
        self.write(self.layout.body(text, self.rows > 0))
        self.rows += count

    def write(self, text: str) -> None:
        if self.file:
            self.file.write(text)
        else:
            rest = memoryview(text.encode())
            while rest:
                rest = rest[sys.stdout.buffer.write(rest) :]
            sys.stdout.buffer.flush()

    def uninterrupted(self) -> AbstractContextManager[None]:
        """Put off Ctrl-C until the block ends, so that a file gets whole rows.

        Ctrl-C is not put off for a pipe or a terminal, where a write may never end.
        """
        return interruption_put_off() if self._is_regular else nullcontext()


@contextmanager
def interruption_put_off() -> Iterator[None]:
    """Keep a Ctrl-C that comes within the block until its end."""
    held = []
    handler = signal.signal(signal.SIGINT, lambda *_: held.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if held:
        raise KeyboardInterrupt


def _stdout_is_a_file() -> bool:
    with suppress(OSError):
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    return False


def _check_appendable(path: Path | None, layout: Layout) -> bool:
    """Raise InputError unless rows can be appended, and return whether the output has begun.

    Stdout counts as begun, so it gets no second header.
    """
    if layout.is_script:
        raise InputError("--append needs the plain, csv or jsonl format")
    if path is None:
        return True
    if not path.is_file() or not path.stat().st_size:
        return False
    opening = layout.opening().encode()
    with open(path, "rb") as file:
        start = file.read(len(opening))
        file.seek(-1, os.SEEK_END)
        if start != opening or file.read() != b"\n":
            raise InputError(f"{path} has other columns or ends in mid-row, so nothing was added")
    return True


@contextmanager
def destination(arguments: Namespace, layout: Layout) -> Iterator[Destination]:
    """Open the output and give a `Destination`, with the format's opening and closing around it.

    After Ctrl-C the rows so far are kept, and a script is closed properly.
    """
    path, appends = output_path(arguments), getattr(arguments, "append", False)
    has_rows = appends and _check_appendable(path, layout)
    mode: Mode = "append" if appends else "replace" if arguments.force else "create"
    with ExitStack() as stack:
        target = Destination(layout, stack.enter_context(OutputFile(path, mode)) if path else None)

        def finish() -> None:
            target.write(layout.closing())
            if target.file:
                target.file.finish()

        try:
            target.write("" if has_rows else layout.opening())
            yield target
        except KeyboardInterrupt:
            if target.rows or mode != "replace":
                finish()
            raise
        finish()
