"""Worker processes that may be killed at any moment.

The workers of `ProcessPoolExecutor` share one pipe, and the executor waits for ever if a worker
dies in mid-message. Here each worker has a pipe of its own, which closes when the worker dies.
"""

import errno
import multiprocessing
import os
import pickle
import sys
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from queue import SimpleQueue
from typing import Any

from ..engine.errors import WorkError
from .failures import log_advice, reported, start_log
from .lifetime import end_with, shielding_children


def _send(pipe: Connection, message: object) -> None:
    """Pickle a message, and send it through the pipe.

    `pipe.send` would pickle into a buffer and keep a view of it. If the pipe breaks, the traceback
    holds both. Python 3.13 may then collect the buffer first, and prints a BufferError.
    """
    pipe.send_bytes(pickle.dumps(message))


def _receive(pipe: Connection) -> Any:
    return pickle.loads(pipe.recv_bytes())


def _serve(pipe: Connection, parent: int) -> None:
    """A worker's loop: say that it has started, then answer each call with (result, error)."""
    end_with(parent)
    start_log()
    with suppress(OSError):
        os.dup2(2, 1)  # what a GP expression prints must not come between the results
    with suppress(EOFError, ConnectionError):
        _send(pipe, None)
        while True:
            call = _receive(pipe)
            try:
                _send(pipe, (call(), None))
            except ConnectionError:  # the parent has gone
                return
            except Exception as error:
                _send(pipe, (None, reported(error)))


def _start_method() -> str:
    """How to start the workers: "fork" where that is safe, and otherwise "spawn".

    A fork starts at once, with NumPy loaded. It is safe only on Linux, with no other thread.
    """
    with suppress(OSError):
        if sys.platform == "linux" and len(os.listdir("/proc/self/task")) == 1:
            return "fork"
    return "spawn"


def _await_start(pipe: Connection, sentinel: int) -> None:
    """Wait for a worker to say that it has started, and close its pipe if it dies first.

    On Windows, the pipe of a process that dies before it has started would never close by itself.
    """
    with suppress(EOFError, OSError):
        if pipe in wait([pipe, sentinel]):
            _receive(pipe)
            return
    pipe.close()


def _limit(error: OSError) -> str:
    """Words for the system limit that kept a process from starting, or else the error's own."""
    if error.errno == errno.EMFILE and sys.platform != "win32":
        return f"the limit on open files (ulimit -n) is {os.sysconf('SC_OPEN_MAX')}"
    if error.errno == errno.EAGAIN:
        return "the limit on processes (ulimit -u) is reached"
    return str(error)


class Pool(Executor):
    """An executor with `jobs` worker processes, in which a call fails if its worker is killed."""

    def __init__(self, jobs: int) -> None:
        context: Any = multiprocessing.get_context(_start_method())
        self._idle: SimpleQueue[Connection] = SimpleQueue()
        self._processes = []
        self._threads = ThreadPoolExecutor(jobs)
        try:
            for _ in range(jobs):
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(theirs, os.getpid()), daemon=True)
                with shielding_children():
                    process.start()
                theirs.close()
                self._processes.append(process)
                self._idle.put(ours)
        except OSError as error:
            self.shutdown()
            raise WorkError(
                f"only {len(self._processes)} of {jobs} processes could start: {_limit(error)}"
            ) from None
        for process in self._processes:
            _await_start(pipe := self._idle.get(), process.sentinel)
            self._idle.put(pipe)

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self._threads.submit(self._call, partial(fn, *args, **kwargs))

    def _call(self, call: Callable[[], Any]) -> Any:
        pipe = self._idle.get()
        try:
            _send(pipe, call)
            result, error = _receive(pipe)
        except (EOFError, OSError):
            raise ChildProcessError(f"its process was killed. {log_advice()}") from None
        finally:
            self._idle.put(pipe)
        if error:
            raise error
        return result

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Kill the workers at once, as waiting for one could mean waiting for a factorisation."""
        for process in self._processes:
            process.kill()
            process.join()
        self._threads.shutdown(wait, cancel_futures=True)
