"""Where a job writes its rows: stdout, or a file that holds whole rows whatever happens."""

import os
import stat
import sys
from argparse import Namespace, _ArgumentGroup
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from io import FileIO
from pathlib import Path

from ..engine.errors import InputError, WorkError
from ..engine.settings import Settings
from ..formats.paths import reason, user_path
from ..formats.writing.appending import Addition, Repeat
from ..formats.writing.layout import FORMATS, Layout, format_of
from ..formats.writing.output import Mode, OutputFile, as_bytes, write_all
from ..jobs.resuming import Resumption
from .arguments import Parser
from .console import tell
from .stopping import stop_put_off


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


def add_continuing_arguments(parser: Parser) -> _ArgumentGroup:
    """Add the flags that continue a run, and return their group."""
    group = parser.add_argument_group("continuing a run")
    add = group.add_argument
    add("--resume", action="store_true", help="bring the file of -o up to N rows, or begin it")
    add("--from-attempt", metavar="K", default="1", help="start at this attempt")
    add("--append", action="store_true", help="add rows to the file, with no second header")
    return group


def resumed_path(arguments: Namespace) -> Path | None:
    """The file that is to be resumed, or None without --resume."""
    if not arguments.resume:
        return None
    if arguments.append:
        raise InputError("give --resume or --append, not both")
    if (path := output_path(arguments)) is None:
        raise InputError("--resume needs the file of the run: give it with -o")
    return path


def rows_in_all(resumption: Resumption, wanted: int) -> int:
    """The number of rows that a resumed file will have. The user is told how many it has now."""
    path, rows = resumption.earlier.path, resumption.rows
    if rows:
        advice = "already, so none is added" if rows >= wanted else f"of {wanted:,}"
        tell(f"{path} has {rows:,} row{'s' * (rows != 1)} {advice}.")
    return max(wanted, rows)


class _StandardOutput:
    """Stdout, with the methods of an `OutputFile`. Others may write there too."""

    def __init__(self) -> None:
        self._ending = ""
        self.is_regular = False
        with suppress(OSError):
            self.is_regular = stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)

    def write(self, text: str | bytes, ending: str = "") -> None:
        self._ending = ending
        if not self.is_regular:
            write_all(sys.stdout.buffer, as_bytes(text))
            sys.stdout.buffer.flush()
            return
        with FileIO(sys.stdout.fileno(), "w", closefd=False) as file:
            size = os.fstat(file.fileno()).st_size
            try:
                write_all(file, as_bytes(text))
            except OSError as error:
                file.seek(file.truncate(size))
                raise WorkError(f"cannot write the output: {reason(error)}") from None

    def finish(self) -> None:
        self.write(self._ending)

    def keep_unfinished(self) -> Path | None:
        with suppress(OSError, WorkError):
            self.finish()
        return None


class Destination:
    """The file or stdout that rows are written to, with a count of the rows so far."""

    def __init__(
        self,
        layout: Layout,
        output: OutputFile | _StandardOutput,
        resumption: Resumption | None,
        addition: Addition | None,
    ) -> None:
        self.layout = layout
        self.rows = resumption.settled if resumption else 0
        self.kept: Path | None = None  # the file that has the rows, once the job has stopped
        self._output, self._resumption, self._addition = output, resumption, addition

    def write_rows(self, text: str, count: int) -> None:
        if self._addition:
            self._addition.require_new(text)
        self.write(self.layout.body(text, self.rows > 0))
        self.rows += count

    def write(self, text: str) -> None:
        """Write text, or only compare it if a resumed file has it already."""
        data = text.encode()
        if resumption := self._resumption:
            data = resumption.beyond_the_file(text)
            if not resumption.is_confirmed:
                return
            assert isinstance(self._output, OutputFile)
            self._output.cut(resumption.end)
            self._resumption = None
        self._output.write(data, self.layout.closing())

    @property
    def rows_kept(self) -> int:
        """The number of this job's rows that the output has, with those that it had before."""
        return self._resumption.rows if self._resumption else self.rows

    @property
    def can_be_resumed(self) -> bool:
        """Whether the rows are in a file that holds nothing else."""
        return bool(self.kept and self._output.is_regular and not self._addition)

    def uninterrupted(self) -> AbstractContextManager[None]:
        """Put off a stop until the block ends, so that a file gets whole rows.

        A stop is not put off for a pipe or a terminal, where a write may never end.
        """
        return stop_put_off() if self._output.is_regular else nullcontext()


def _mode(arguments: Namespace, path: Path) -> Mode:
    if getattr(arguments, "append", False) or getattr(arguments, "resume", False):
        return "append"
    return "replace" if arguments.force and path.exists() else "create"


@contextmanager
def destination(
    arguments: Namespace, layout: Layout, resumption: Resumption | None = None
) -> Iterator[Destination]:
    """Open the output and give a `Destination`, with the format's opening and closing around it.

    However the block ends, whole rows are kept and a script is closed. A file is replaced only if
    the block ends well. Otherwise the error gets a note that says where the new rows are.
    """
    path, appends = output_path(arguments), getattr(arguments, "append", False)
    if appends and layout.is_script:
        raise InputError("--append needs the plain, csv or jsonl format. Use --resume for a script")
    addition = None
    if appends and path and path.is_file() and path.stat().st_size:
        addition = Addition(path, layout, is_fresh=arguments.seed is None and layout.drawn)
    # Stdout counts as begun, so that it gets no second header.
    has_begun = addition or (appends and not path) or (resumption and resumption.rows)
    mode = _mode(arguments, path) if path else None
    with OutputFile(path, mode) if path and mode else nullcontext() as file:
        output = file or _StandardOutput()
        if file and resumption:
            file.claim()
        for caution in addition.cautions if addition else ():
            tell(caution)
        target = Destination(layout, output, resumption, addition)
        try:
            with target.uninterrupted():
                target.write("" if has_begun else layout.opening())
            yield target
        except BaseException as error:
            with target.uninterrupted():
                if isinstance(error, Repeat) and file and addition and target.rows:
                    file.cut(addition.earlier.size)
                if mode == "replace" and not target.rows and path and path.is_file():
                    error.add_note(f"{path} is as it was.")
                else:
                    target.kept = output.keep_unfinished()
                    if target.kept != path:
                        error.add_note(f"{path} is as it was. The new rows are in {target.kept}.")
            raise
        with target.uninterrupted():
            output.finish()
