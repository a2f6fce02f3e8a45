"""A web worker that answers the explorer's calls, as a child process does elsewhere."""

from collections.abc import Callable

from ...processes.host import HEADER_BYTES, become_worker, frame, replies_to
from ...worker import analysis, sampling  # noqa: F401  (loaded before the first call waits)


class Receiver:
    """Takes the page's messages. `post` sends one back: its name, and then its values."""

    def __init__(self, post: Callable[..., None]) -> None:
        self._post = post
        become_worker()

    def request(self, call: memoryview) -> None:
        for reply in replies_to(bytes(call[HEADER_BYTES:])):
            self._post("reply", frame(reply), reply[0] != "yield")
