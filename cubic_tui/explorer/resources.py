"""What an explorer may use: its child processes, and files unless it serves a visitor."""

import asyncio
from collections.abc import Callable
from weakref import WeakSet

from ..engine.errors import InputError
from ..engine.settings import Settings
from ..processes.child import Allowance, Child

VISITOR_BOUND_BITS = 2**18
VISITOR_DOWNLOAD_BYTES = 20 * 10**6


class Resources:
    """The child processes of one explorer, and the limits on what it may do.

    `work_seconds` is given for a visitor, who comes through a browser and may touch no file.
    """

    def __init__(self, work_seconds: float | None) -> None:
        self._allowance = None if work_seconds is None else Allowance(work_seconds)
        self._children: WeakSet[Child] = WeakSet()
        self.is_visitor = work_seconds is not None
        self.ways_on: list[tuple[str, str]] = []  # words and a command, to print at the end
        self.analyst = self.new_child()  # for predictions, statistics and rows of the table

    def new_child(self, on_lost: Callable[[], None] = lambda: None) -> Child:
        self._children.add(child := Child(on_lost, self._allowance))
        return child

    async def close(self) -> None:
        await asyncio.gather(*(child.close() for child in list(self._children)))

    def check(self, settings: Settings) -> None:
        """Raise InputError if this explorer's user is a visitor who may not use these settings."""
        if self.is_visitor:
            check_for_visitor(settings)


def check_for_visitor(settings: Settings) -> None:
    if settings.bound > 1 << VISITOR_BOUND_BITS:
        raise InputError(f"in a browser, T can be at most 2^{VISITOR_BOUND_BITS}")
