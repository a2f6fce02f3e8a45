"""What one explorer holds while it runs: its surroundings, and the children that it has made."""

import asyncio
from collections.abc import Callable
from weakref import WeakSet

from ..processes.child import Allowance, Child
from .surroundings import Surroundings


class Resources:
    """The children of one explorer, which are started and limited as its surroundings say."""

    def __init__(self, surroundings: Surroundings) -> None:
        self.surroundings, seconds = surroundings, surroundings.work_seconds
        self._allowance = None if seconds is None else Allowance(seconds)
        self._children: WeakSet[Child] = WeakSet()
        self.ways_on: list[tuple[str, str]] = []  # words and a command, to print at the end
        self.recording = "demo.toml"  # the lesson file to which a kept moment is added
        self.unsaid = ""  # a sentence that was typed for it, and not yet added
        self.analyst = self.new_child()  # for predictions, statistics and rows of the table

    def new_child(self, on_lost: Callable[[], None] = lambda: None) -> Child:
        self._children.add(child := Child(self.surroundings.start_child, on_lost, self._allowance))
        return child

    async def close(self) -> None:
        await asyncio.gather(*(child.close() for child in list(self._children)))
