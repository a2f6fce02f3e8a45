"""Keeps an executor from running work on another thread of the caller's own process.

All threads share FLINT's precision, so such a thread would change the precision in the middle of
the caller's own calculations.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

Result = TypeVar("Result")

_TOKEN = os.urandom(16)  # process numbers repeat from machine to machine


def _this_process() -> tuple[bytes, int]:
    return _TOKEN, os.getpid()


@dataclass(frozen=True)
class RemoteCall(Generic[Result]):
    """A call that an executor may run only in another process."""

    call: Callable[[], Result]
    home: tuple[bytes, int] = field(default_factory=_this_process)

    def run(self) -> "Result | RemoteCall[Result]":
        """The call's result; or this object, not yet run, if it was made in this process."""
        return self if self.home == _this_process() else self.call()


def completed(reply: Result | RemoteCall[Result]) -> Result:
    """The result of a `RemoteCall`. If the executor handed the call back, it is run here."""
    return reply.call() if isinstance(reply, RemoteCall) else reply
