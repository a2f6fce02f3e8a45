"""The explorer's children in a browser, where a few web workers do the work of all of them.

A worker takes seconds to start and much memory. So a child holds one only while it has a call.
That is sound because a child keeps nothing between calls but what saves time.
"""

import asyncio
from collections.abc import Callable
from itertools import count

_KEPT_WORKERS = 2
# A call that finds all workers busy waits so long for one, and a killed call gets so long to end.
_PATIENCE_SECONDS = 0.5


class _Client:
    """What stands for a `Child`'s process."""

    def __init__(self, pid: int, workers: "Workers") -> None:
        self.pid, self.stdin, self.stdout = pid, self, asyncio.StreamReader()
        self.worker: int | None = None  # that it last used
        self.has_ended = asyncio.Event()
        self._workers = workers

    def write(self, data: bytes) -> None:
        self._workers.call(self, data)

    async def drain(self) -> None:
        pass

    def kill(self) -> None:
        self.stdout.feed_eof()
        self.has_ended.set()
        self._workers.forget(self)

    async def wait(self) -> None:
        await self.has_ended.wait()


class Workers:
    """The web workers of one explorer, by their numbers. The page starts and ends them on request.

    It has started number 1 already, beside the screen.
    """

    def __init__(self, post: Callable[..., None]) -> None:
        self._post, self._numbers, self._pids = post, count(2), count(1)
        self._starting = {1}
        self._idle: list[int] = []  # the longest idle first
        self._busy: dict[int, _Client] = {}
        self._waiting: dict[_Client, bytes] = {}

    async def start_child(self) -> _Client:
        return _Client(next(self._pids), self)

    def call(self, client: _Client, request: bytes) -> None:
        self._waiting[client] = request
        self._dispatch()
        if client in self._waiting:
            asyncio.get_running_loop().call_later(_PATIENCE_SECONDS, self._grow, client, request)

    def _dispatch(self) -> None:
        while self._waiting and self._idle:
            client = next(iter(self._waiting))
            number = client.worker if client.worker in self._idle else self._idle[0]
            self._idle.remove(number)
            self._busy[number], client.worker = client, number
            self._post("request", number, self._waiting.pop(client))
        while len(self._idle) > _KEPT_WORKERS:
            self._post("endChild", self._idle.pop(0))

    def _grow(self, client: _Client, request: bytes) -> None:
        if self._waiting.get(client) is request and not self._starting:
            self._start()

    def _start(self) -> None:
        self._starting.add(number := next(self._numbers))
        self._post("startChild", number)

    def replenish(self) -> None:
        """Start a worker if there are too few, or if a call is waiting for one."""
        is_short = len(self._idle) + len(self._busy) < _KEPT_WORKERS
        if not self._starting and (is_short or self._waiting):
            self._start()

    def ready(self, number: int) -> None:
        self._starting.discard(number)
        self._idle.insert(0, number)
        self._dispatch()
        for client, request in self._waiting.items():
            asyncio.get_running_loop().call_later(_PATIENCE_SECONDS, self._grow, client, request)

    def receive(self, number: int, reply: bytes, is_last: bool) -> None:
        if client := self._busy.get(number):
            if not client.has_ended.is_set():
                client.stdout.feed_data(reply)
            if is_last:
                del self._busy[number]
                self._idle.append(number)
                self._dispatch()

    def forget(self, client: _Client) -> None:
        """Drop a killed client's call. If that goes on for long, its worker is ended."""

        def end() -> None:
            if client.worker and self._busy.get(client.worker) is client:
                self.lose(client.worker)
                self.replenish()

        self._waiting.pop(client, None)
        asyncio.get_running_loop().call_later(_PATIENCE_SECONDS, end)

    def lose(self, number: int) -> None:
        """End a worker for good, as when it has crashed. Its client sees a process die."""
        self._post("endChild", number)
        victims = [self._busy.pop(number)] if number in self._busy else []
        if number in self._starting:  # it may be that none can start, so no call waits for ever
            self._starting.remove(number)
            victims += self._waiting
        for client in victims:
            client.kill()
        if self._waiting:
            self.replenish()
