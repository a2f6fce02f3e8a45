"""Keeps a panel up to date while a child process works out what the panel shows."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, Generic, TypeVar

from textual.widget import Widget

from ...processes.failures import reported
from ..notices import tell

Request = TypeVar("Request")


class Feed(Generic[Request]):
    """A background loop that fetches a panel's content again whenever the request for it changes.

    `request` returns what should be shown, or None for nothing. `fetch` gets and shows that, and
    returns the seconds to pause. Only one fetch is under way at a time, so a held key skips frames
    and never falls behind.
    """

    def __init__(
        self,
        owner: Widget,
        request: Callable[[], Request | None],
        fetch: Callable[[Request], Awaitable[float]],
    ) -> None:
        self._owner, self._request, self._fetch = owner, request, fetch
        self._last_request: Request | None = None
        self._task: asyncio.Task[Any] | None = None

    @property
    def is_busy(self) -> bool:
        return bool(self._task and not self._task.done())

    def poll(self) -> None:
        """Start to fetch, if the request has changed and no fetch is under way."""
        if not self.is_busy and self._request() not in (None, self._last_request):
            self._task = asyncio.create_task(self._work())

    def again(self) -> None:
        """Have the last request fetched once more, as its answer was incomplete."""
        self._last_request = None

    def stop(self) -> None:
        if self._task:
            self._task.cancel()
        self._task = self._last_request = None

    async def _work(self) -> None:
        self._task = asyncio.current_task()  # this may run before `poll` has stored the task
        while (request := self._request()) is not None and request != self._last_request:
            self._last_request = request
            try:
                await asyncio.sleep(await self._fetch(request))
            except Exception as error:  # no one awaits this task, so it reports all its failures
                tell(self._owner.app, str(reported(error)), "error")
