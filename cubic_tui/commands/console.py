"""Messages and progress. Results go to stdout, and everything else to stderr."""

from __future__ import annotations

import shutil
import sys
import textwrap
import time
from contextlib import suppress
from typing import TYPE_CHECKING, Self

from ..text.spelling import printable, spell

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE_SECONDS = 1.0


def _print_aside(line: str) -> None:
    with suppress(OSError):  # a job goes on when its terminal has gone, or its log is full
        print(line, file=sys.stderr)


def tell(message: str) -> None:
    """Print a message on stderr, in characters that the terminal can show."""
    _print_aside(printable(spell(message)))


def tell_command(introduction: str, command: str) -> None:
    """Print an introduction and a command on stderr. The command is unchanged, to be pasted."""
    tell(introduction)
    _print_aside(f"  {command}")


def show(line: str, hang: int | None = None) -> None:
    """Print a line on stdout. In a terminal it is wrapped at spaces.

    Further lines are indented by `hang` columns, or by default as far as the first.
    """
    line = printable(spell(line))
    if sys.stdout.isatty():
        indent = " " * (len(line) - len(line.lstrip()) if hang is None else hang)
        width = shutil.get_terminal_size().columns
        line = textwrap.fill(line, width, subsequent_indent=indent, break_long_words=False)
    print(line)


class ProgressBar:
    """A progress bar on stderr, with an ETA. `counts` adds the number done and the rate.

    `wanted` turns the bar on or off. If that is None, the bar appears after a second, provided that
    stderr is a terminal. `before` is how much an earlier run has done.
    """

    def __init__(
        self, what: str, total: float, wanted: bool | None, counts: bool = False, before: int = 0
    ) -> None:
        self._what, self._total, self._counts, self._before = what, total, counts, before
        self._shown = sys.stderr.isatty() if wanted is None else wanted
        self._started = time.monotonic()
        self._next_drawing = self._started + (0 if wanted else _PATIENCE_SECONDS)
        self._bar: Progress | None = None

    def update(self, done: float) -> None:
        now = time.monotonic()
        if not self._shown or (
            now < self._next_drawing and not (self._bar and done == self._total)
        ):
            return
        self._next_drawing = now + 0.1
        rate = (done - self._before) / max(now - self._started, 1e-3)
        remaining = round((self._total - done) / rate) if rate else None
        eta = "?" if remaining is None else f"{remaining // 60}:{remaining % 60:02}"
        decimals = 1 if rate < 100 else 0
        counts = f"{done:,} of {self._total:,}, {rate:,.{decimals}f}/s, " if self._counts else ""
        try:
            self._bar = self._bar or self._open()
            self._bar.update(self._bar.task_ids[0], completed=done, note=f"{counts}ETA {eta}")
            self._bar.refresh()
        except OSError:  # the terminal has gone
            self._shown = False

    def make_way(self) -> None:
        """Clear the bar's line if the output is about to be written on it."""
        if self._bar and sys.stdout.isatty() and sys.stderr.isatty():
            print("\r\x1b[2K", end="", file=sys.stderr, flush=True)

    def _open(self) -> Progress:
        from rich.console import Console  # spares start-up time, as most runs show no bar
        from rich.progress import BarColumn, Progress, TaskProgressColumn

        bar = Progress(
            *(self._what, BarColumn(20), TaskProgressColumn(), "{task.fields[note]}"),
            console=Console(stderr=True),
            auto_refresh=False,  # a thread would be in the way of forking workers
            redirect_stdout=False,
            redirect_stderr=False,
        )
        bar.add_task("", total=self._total, note="")
        bar.start()
        return bar

    def __enter__(self) -> Self:
        self.update(self._before)
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar:
            with suppress(OSError):
                self._bar.stop()
