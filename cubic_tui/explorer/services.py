"""What every screen may use: child processes, notices, and the limits on a visitor."""

import asyncio
from collections.abc import Callable
from weakref import WeakSet

from textual.app import App
from textual.notifications import SeverityLevel

from ..engine.errors import InputError
from ..engine.settings import Settings
from ..text.spelling import printable, spell
from ..worker.child import Allowance, Child

VISITOR_BOUND_BITS = 2**18
VISITOR_DOWNLOAD_BYTES = 20 * 10**6


class Services:
    """`work_seconds` is given for a visitor, who comes through a browser and may touch no file."""

    def __init__(self, app: App[None], work_seconds: float | None) -> None:
        self._app = app
        self._allowance = None if work_seconds is None else Allowance(work_seconds)
        self._children: WeakSet[Child] = WeakSet()
        self.is_visitor = work_seconds is not None
        self.analyst = self.new_child()  # for predictions, statistics and rows of the table

    def new_child(self, on_lost: Callable[[], None] = lambda: None) -> Child:
        self._children.add(child := Child(on_lost, self._allowance))
        return child

    async def close(self) -> None:
        await asyncio.gather(*(child.close() for child in list(self._children)))

    def check(self, settings: Settings) -> None:
        if self.is_visitor:
            check_for_visitor(settings)

    def tell(self, message: str, severity: SeverityLevel = "information") -> None:
        self._app.clear_notifications()  # a key that is held down would pile them up
        self._app.notify(printable(spell(as_sentence(message))), severity=severity, markup=False)


def check_for_visitor(settings: Settings) -> None:
    if settings.bound > 1 << VISITOR_BOUND_BITS:
        raise InputError(f"in a browser, T can be at most 2^{VISITOR_BOUND_BITS}")


def as_sentence(message: str) -> str:
    """Errors are worded to follow a colon. A symbol or a file's name keeps its case."""
    first, *rest = message.split(" ", 1)
    start = first.capitalize() if first.isascii() and first.isalpha() and first.islower() else first
    return " ".join([start, *rest]) + "." * (not message.endswith((".", "?", "…")))
