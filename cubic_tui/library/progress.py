"""The progress of a long call, as a line that a terminal and a notebook can both show."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

# True for a line on stderr, or a function that is told the share of the work that is done.
Progress: TypeAlias = bool | Callable[[float], object]
_WIDTH = 20


@contextmanager
def reporting(what: str, progress: Progress) -> Iterator[Callable[[float], None]]:
    """Give a function that takes the share done. It gets 1 by itself if the block ends well."""
    shown = -1

    def report(share: float) -> None:
        nonlocal shown
        if callable(progress):
            progress(share)
        elif progress and (percent := int(100 * share)) != shown:
            shown, bar = percent, "#" * int(_WIDTH * share)
            print(f"\r{what} [{bar:<{_WIDTH}}] {percent}%", end="", file=sys.stderr, flush=True)

    try:
        report(0)
        yield report
        report(1)
    finally:
        if shown >= 0:
            print(file=sys.stderr)
