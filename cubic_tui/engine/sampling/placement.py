"""Keeps work off the threads that run beside its caller.

All threads share FLINT's precision, so such a thread would change it under the caller's own sums.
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
    """A call for an executor. A worker in the process that made it hands it back undone."""

    call: Callable[[], Result]
    home: tuple[bytes, int] = field(default_factory=_this_process)

    def run(self) -> "Result | RemoteCall[Result]":
        return self if self.home == _this_process() else self.call()


def completed(reply: Result | RemoteCall[Result]) -> Result:
    return reply.call() if isinstance(reply, RemoteCall) else reply
