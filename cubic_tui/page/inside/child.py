"""A web worker that answers the explorer's calls, as a child process does elsewhere."""

from collections.abc import Callable

from ...engine.families import make_settings
from ...processes.host import HEADER_BYTES, become_worker, frame, replies_to
from ...worker import sampling


class Receiver:
    """Takes the page's messages. `post` sends one back: its name, and then its values."""

    def __init__(self, post: Callable[..., None]) -> None:
        self._post = post
        become_worker()
        sampling.advance(make_settings(), 1, 40, None, 0)  # loads what the first call will need

    def request(self, call: memoryview) -> None:
        for reply in replies_to(bytes(call[HEADER_BYTES:])):
            self._post("reply", frame(reply), reply[0] != "yield")
