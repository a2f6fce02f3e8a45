"""The loop inside every worker process: read a call, run it, and send back what it gives."""

import os
import pickle
import sys
from collections.abc import Generator
from contextlib import suppress
from typing import IO, Literal

from .failures import reported, start_log
from .lifetime import end_with

Reply = tuple[Literal["yield", "return", "raise"], object]
HEADER_BYTES = 8

_is_serving = False


def frame(message: object) -> bytes:
    """A message as it goes through a pipe: its length, and then its pickle."""
    data = pickle.dumps(message)
    return len(data).to_bytes(HEADER_BYTES) + data


def replies_to(request: bytes) -> Generator[Reply, None, None]:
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


def launch_words() -> tuple[list[str], dict[str, str]]:
    """The command and the environment of a new Python that answers calls from its stdin."""
    program = f"from {__name__} import serve; serve({os.getpid()})"
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))}
    return [sys.executable, "-P", "-c", program], environment


def become_worker() -> None:
    global _is_serving
    _is_serving = True


def is_worker() -> bool:
    """Whether this process is one of our workers, and so holds nothing of a user's."""
    return _is_serving


def received(pipe: IO[bytes]) -> bytes:
    """The pickle of the next message, or no bytes if the pipe closes before its end."""
    size = int.from_bytes(pipe.read(HEADER_BYTES))
    data = pipe.read(size)
    return data if len(data) == size else b""


def serve(parent: int, requests: int = 0, replies: int | None = None) -> None:
    """Answer calls until their pipe closes, or the process with the id `parent` ends.

    The pipes are given by their descriptors, and are stdin and stdout by default.
    """
    become_worker()
    end_with(parent)
    start_log()
    replies = replies or os.dup(1)
    with suppress(ConnectionError), open(requests, "rb") as source, open(replies, "wb") as sink:
        with suppress(OSError):
            os.dup2(2, 1)  # what a library prints must not garble the replies, or the results
        while request := received(source):
            for reply in replies_to(request):
                sink.write(frame(reply))
                sink.flush()
