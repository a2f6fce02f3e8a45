"""The child's side: read a call, run it, send what it yields and what it returns."""

import os
import pickle
import sys
from collections.abc import Generator
from typing import Literal

from .failures import reported, start_log
from .lifetime import end_with

Reply = tuple[Literal["yield", "return", "raise"], object]
HEADER_BYTES = 8


def frame(message: object) -> bytes:
    data = pickle.dumps(message)
    return len(data).to_bytes(HEADER_BYTES) + data


def _replies(request: bytes) -> Generator[Reply, None, None]:
    try:
        result = pickle.loads(request)()
        while isinstance(result, Generator):
            try:
                yield "yield", next(result)
            except StopIteration as stop:
                result = stop.value
        yield "return", result
    except Exception as error:
        yield "raise", reported(error)


def serve(parent: int) -> None:
    end_with(parent)
    start_log()
    # A library that prints must not garble the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    while header := sys.stdin.buffer.read(HEADER_BYTES):
        for reply in _replies(sys.stdin.buffer.read(int.from_bytes(header))):
            replies.write(frame(reply))
            replies.flush()
