"""Keeps a panel up to date while a child process works out what the panel shows."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, Generic, TypeVar

from textual.widget import Widget

from ...worker.failures import reported
from ..notices import tell

Wish = TypeVar("Wish")


class Feed(Generic[Wish]):
    """A background loop that fetches a panel's content again whenever the request for it changes.

    `wish` returns what should be shown, or None for nothing. `fetch` gets and shows that, and
    returns the seconds to pause. Only one fetch is under way at a time, so a held key skips frames
    and never falls behind.
    """

    def __init__(
        self,
        owner: Widget,
        wish: Callable[[], Wish | None],
        fetch: Callable[[Wish], Awaitable[float]],
    ) -> None:
        self._owner, self._wish, self._fetch = owner, wish, fetch
        self._granted: Wish | None = None
        self._task: asyncio.Task[Any] | None = None

    @property
    def is_busy(self) -> bool:
        return bool(self._task and not self._task.done())

    def poll(self) -> None:
        """Start to fetch, if the request has changed and no fetch is under way."""
        if not self.is_busy and self._wish() not in (None, self._granted):
            self._task = asyncio.create_task(self._work())

    def again(self) -> None:
        """Have the last request fetched once more, as its answer was incomplete."""
        self._granted = None

    def stop(self) -> None:
        if self._task:
            self._task.cancel()
        self._task = self._granted = None

    async def _work(self) -> None:
        self._task = asyncio.current_task()  # this may run before `poll` has stored the task
        while (wish := self._wish()) is not None and wish != self._granted:
            self._granted = wish
            try:
                await asyncio.sleep(await self._fetch(wish))
            except Exception as error:  # no one awaits this task, so it reports all its failures
                tell(self._owner.app, str(reported(error)), "error")
