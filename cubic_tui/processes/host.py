"""The loop inside a `Child` process: read a call, run it, and send back what it gives."""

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
    """A message as it goes through a pipe: its length, and then its pickle."""
    data = pickle.dumps(message)
    return len(data).to_bytes(HEADER_BYTES) + data


def _replies(request: bytes) -> Generator[Reply, None, None]:
    """Run a pickled call. Yield a reply for each item it yields, then for its result or error."""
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
    """Answer calls from stdin until it closes, or the process with the id `parent` ends."""
    end_with(parent)
    start_log()
    # A library that prints must not garble the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    while header := sys.stdin.buffer.read(HEADER_BYTES):
        for reply in _replies(sys.stdin.buffer.read(int.from_bytes(header))):
            replies.write(frame(reply))
            replies.flush()
