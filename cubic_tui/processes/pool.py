"""Worker processes that may be killed at any moment.

The workers of `ProcessPoolExecutor` share one pipe, and the executor waits for ever if a worker
dies in mid-message. Here each worker has a pipe of its own, which closes when the worker dies.
"""

import errno
import os
import pickle
import signal
import sys
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from subprocess import PIPE, Popen
from typing import IO, Any, NamedTuple

from ..engine.errors import WorkError
from . import host
from .failures import log_advice
from .lifetime import shielding_children

_PARI_MODULES = {"cypari", "cypari2"}


class _Worker(NamedTuple):
    """A process that runs `host.serve`, as its parent holds it."""

    requests: IO[bytes]
    replies: IO[bytes]
    kill: Callable[[], object]
    wait: Callable[[], object]


def _can_fork() -> bool:
    """Whether this process runs on Linux, with no other thread and no PARI of the user's."""
    with suppress(OSError):
        if sys.platform == "linux" and not _PARI_MODULES & sys.modules.keys():
            return len(os.listdir("/proc/self/task")) == 1
    return False


def _new_worker() -> _Worker:
    """Start a worker: as a fork, which has NumPy loaded at once, or else as a new Python.

    `multiprocessing` would run the user's script again in it.
    """
    if sys.platform == "linux" and _can_fork():
        parent, (reading, requests), (replies, writing) = os.getpid(), os.pipe(), os.pipe()
        if not (pid := os.fork()):
            try:
                host.serve(parent, reading, writing)
            finally:
                os._exit(0)
        os.close(reading)
        os.close(writing)
        kill, wait = partial(os.kill, pid, signal.SIGKILL), partial(os.waitpid, pid, 0)
        return _Worker(os.fdopen(requests, "wb"), os.fdopen(replies, "rb"), kill, wait)
    command, environment = host.launch_words()
    with shielding_children():
        process = Popen(command, stdin=PIPE, stdout=PIPE, env=environment)
    assert process.stdin
    assert process.stdout
    return _Worker(process.stdin, process.stdout, process.kill, process.wait)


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
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        self._workers: list[_Worker] = []
        self._threads = ThreadPoolExecutor(jobs)
        try:
            for _ in range(jobs):
                self._workers.append(worker := _new_worker())
                self._idle.put(worker)
        except OSError as error:
            words = f"only {len(self._workers)} of {jobs} processes could start: {_limit(error)}"
            self.shutdown()
            raise WorkError(words) from None

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return self.stream(lambda _: None, partial(fn, *args, **kwargs))

    def stream(self, each: Callable[[Any], object], call: Callable[[], Any]) -> Future[Any]:
        """Submit a call. If it is a generator's, another thread passes its items to `each`."""
        return self._threads.submit(self._call, each, call)

    def _call(self, each: Callable[[Any], object], call: Callable[[], Any]) -> Any:
        worker = self._idle.get()
        try:
            with suppress(OSError):  # then no reply comes
                worker.requests.write(host.frame(call))
                worker.requests.flush()
            while reply := host.received(worker.replies):
                kind, value = pickle.loads(reply)
                if kind == "raise":
                    raise value
                if kind == "return":
                    return value
                each(value)
            raise ChildProcessError(f"its process was killed. {log_advice()}")
        finally:
            self._idle.put(worker)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = True) -> None:
        """Kill the workers at once, as waiting for one could mean waiting for a factorisation."""
        workers, self._workers = self._workers, []
        for worker in workers:
            with suppress(OSError):
                worker.kill()
                worker.wait()
        self._threads.shutdown(cancel_futures=True)
        for pipe in (pipe for worker in workers for pipe in (worker.requests, worker.replies)):
            with suppress(OSError):
                pipe.close()
