"""Make Ctrl-C, SIGTERM and a closed terminal stop a job in one way, between two writes."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

# Batch systems send SIGTERM, or SIGXCPU at a limit on processor time. Windows lacks some of these.
_CAUSES = {
    getattr(signal, name): cause
    for name, cause in (
        ("SIGINT", "interrupted"),
        ("SIGBREAK", "interrupted"),
        ("SIGTERM", "stopped by SIGTERM"),
        ("SIGXCPU", "stopped at the limit on processor time"),
        ("SIGHUP", "stopped, as the terminal was closed"),
    )
    if hasattr(signal, name)
}


class Stopped(KeyboardInterrupt):
    """A signal has asked the job to stop."""

    def __init__(self, number: int = signal.SIGINT) -> None:
        super().__init__(_CAUSES[number])
        self.status = 128 + number  # as a shell reports a process that this signal has killed


class _Signals:
    """The handler of those signals, and what it has been told to put off."""

    def __init__(self) -> None:
        self.depth = 0  # of the blocks that put a stop off
        self.waiting: Stopped | None = None
        self.has_stopped = False

    def handle(self, number: int, _: FrameType | None) -> None:
        # `timeout` and a closing terminal signal twice. Only a person can insist, with Ctrl-C.
        if self.has_stopped and number != signal.SIGINT:
            return
        self.has_stopped = True
        if not self.depth:
            raise Stopped(number)
        self.waiting = self.waiting or Stopped(number)


_signals = _Signals()


@contextmanager
def stoppable() -> Iterator[None]:
    """Within the block, a signal that asks for a stop raises `Stopped`.

    A signal that is being ignored, as SIGHUP is under nohup, stays ignored. Python cannot handle a
    signal during a call into FLINT, so long calls belong in a worker process.
    """
    _signals.has_stopped = False
    numbers = [number for number in _CAUSES if signal.getsignal(number) != signal.SIG_IGN]
    handlers = {number: signal.signal(number, _signals.handle) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


@contextmanager
def stop_put_off() -> Iterator[None]:
    """Keep a stop that is asked for within the block until its end."""
    _signals.depth += 1
    try:
        yield
    finally:
        _signals.depth -= 1
        if not _signals.depth and (stop := _signals.waiting):
            _signals.waiting = None
            raise stop
