"""What a child process does first, so that it never outlives its parent."""

import ctypes
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_PR_SET_PDEATHSIG = 1


def end_with(parent: int) -> None:
    """Make this process end when the process with the id `parent` does.

    It ignores Ctrl-C and a hang-up, which the parent answers.
    """
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):  # a fork has its parent's handlers
            signal.signal(number, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    if sys.platform == "linux":
        # The kernel sends the signal, so this works during a factorisation, when no thread can run.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:
            os._exit(1)
    elif sys.platform != "win32":  # there `getppid` never changes, and a closed pipe ends the child
        threading.Thread(target=_watch, args=(parent,), daemon=True).start()


@contextmanager
def shielding_children() -> Iterator[None]:
    """On Windows, make processes started in this block ignore Ctrl-C, even while Python loads."""
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
    try:
        yield
    finally:
        if sys.platform == "win32":
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)


def _watch(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)
