"""The explorer's children in a browser: web workers, which the page starts on request.

A new one takes seconds to start, so one that is let go while it is idle is used again.
"""

import asyncio
from collections.abc import Callable
from itertools import count

# A worker that is let go in the middle of a call gets this long to finish, before it is ended.
_GRACE_SECONDS = 0.5


class _Lease:
    """One `Child`'s use of a worker. It is a `Process`, whose `kill` gives the worker back."""

    def __init__(self, pid: int, children: "Children") -> None:
        self.pid, self.stdin, self.stdout = pid, self, asyncio.StreamReader()
        self._children, self._has_ended = children, asyncio.Event()

    def write(self, data: bytes) -> None:
        self._children.send(self.pid, data)

    async def drain(self) -> None:
        pass

    def kill(self) -> None:
        if not self._has_ended.is_set():
            self.end()
            self._children.take_back(self.pid)

    def end(self) -> None:
        self.stdout.feed_eof()
        self._has_ended.set()

    async def wait(self) -> None:
        await self._has_ended.wait()


class Children:
    """All the workers of one explorer, by their numbers. At most one is kept spare.

    The page has started number 1 already, beside the screen.
    """

    def __init__(self, post: Callable[..., None]) -> None:
        self._post, self._numbers = post, count(2)
        self._spare: int | None = 1
        self._leases: dict[int, _Lease] = {}
        self._busy: set[int] = set()
        self._finishing: dict[int, asyncio.TimerHandle] = {}  # let go, but still in a call

    async def start(self) -> _Lease:
        """The `Starter` of the page's surroundings."""
        number, self._spare = self._spare or self._new(), None
        lease = self._leases[number] = _Lease(number, self)
        return lease

    def keep_one_spare(self) -> None:
        self._spare = self._spare or self._new()

    def _new(self) -> int:
        self._post("startChild", number := next(self._numbers))
        return number

    def send(self, number: int, request: bytes) -> None:
        self._busy.add(number)
        self._post("request", number, request)

    def receive(self, number: int, reply: bytes, is_last: bool) -> None:
        if lease := self._leases.get(number):
            lease.stdout.feed_data(reply)
        if is_last:
            self._busy.discard(number)
            if timer := self._finishing.pop(number, None):
                timer.cancel()
                self.take_back(number)

    def take_back(self, number: int) -> None:
        self._leases.pop(number, None)
        if number in self._busy:
            loop = asyncio.get_running_loop()
            self._finishing[number] = loop.call_later(_GRACE_SECONDS, self._replace, number)
        elif self._spare:
            self._post("endChild", number)
        else:
            self._spare = number

    def _replace(self, number: int) -> None:
        self.lose(number)
        self.keep_one_spare()

    def lose(self, number: int) -> None:
        """End a worker for good, as when it has crashed."""
        self._post("endChild", number)
        self._busy.discard(number)
        if timer := self._finishing.pop(number, None):
            timer.cancel()
        if lease := self._leases.pop(number, None):
            lease.end()
        if self._spare == number:
            self._spare = None
