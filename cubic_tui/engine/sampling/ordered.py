"""The one ordered map: calls run on an executor, and their results come back in order.

No call runs on another thread of the caller's own process. All threads share FLINT's precision, so
such a thread would change it in the middle of the caller's own calculations.
"""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, wait
from dataclasses import dataclass, field
from itertools import islice
from operator import call as call_here
from typing import Generic, NamedTuple, TypeVar

from ..errors import WorkError

Result = TypeVar("Result")

_TOKEN = os.urandom(16)  # process numbers repeat from machine to machine


class Workers(NamedTuple):
    """Where calls run: on an executor with so many workers, or else in the calling thread."""

    executor: Executor | None = None
    size: int = os.cpu_count() or 1


HERE = Workers()


def _this_process() -> tuple[bytes, int]:
    return _TOKEN, os.getpid()


def _version() -> str:
    return str(sys.modules[__name__.partition(".")[0]].__version__)


@dataclass(frozen=True)
class _RemoteCall(Generic[Result]):
    """A call for another process, which may be on another machine with another installation."""

    call: Callable[[], Result]
    home: tuple[bytes, int] = field(default_factory=_this_process)
    version: str = field(default_factory=_version)

    def run(self) -> "Result | _RemoteCall[Result]":
        """The call's result; or this object, not yet run, if it was made in this process."""
        if self.version != _version():
            raise WorkError(f"it has cubic-tui {_version()}, not {self.version}")
        return self if self.home == _this_process() else self.call()


def awaited(future: Future[Result]) -> Result:
    while not future.done():
        wait([future], 0.2)  # on Windows, Ctrl-C cannot end a wait
    return future.result()


def in_order(
    calls: Iterable[Callable[[], Result]],
    workers: Workers,
    at_home: Callable[[Callable[[], Result]], Result] = call_here,
) -> Generator[Result, None, None]:
    """Yield the result of each call. At most two calls for each worker are pending.

    `at_home` runs a call if there is no executor, or if the executor has only threads.
    """
    if workers.executor is None:
        yield from map(at_home, calls)
        return
    pending: deque[Future[Result | _RemoteCall[Result]]] = deque()
    rest = iter(calls)
    try:
        while True:
            for call in islice(rest, 2 * workers.size - len(pending)):
                pending.append(workers.executor.submit(_RemoteCall(call).run))
            if not pending:
                return
            reply = awaited(pending.popleft())
            yield at_home(reply.call) if isinstance(reply, _RemoteCall) else reply
    finally:
        for future in pending:
            future.cancel()
