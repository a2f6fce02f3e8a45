"""Children for the screen tests that need no new process: a few are kept, and lent again.

A kept process has everything imported and cached. That also tests that no call depends on another.
"""

import asyncio
import atexit
import os
import pickle
import subprocess
import threading
from contextlib import suppress
from functools import partial

from cubic_tui.processes import host

_GRACE_SECONDS = 0.5  # for a call that was given up, after which its process is killed after all
_idle = []


class _Kept:
    """A worker process, with a thread that passes its replies to whoever has borrowed it."""

    def __init__(self):
        command, environment = host.launch_words()
        environment.pop("CUBIC_TUI_LOG", None)  # which one test has set
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(command, env=environment, **pipes)
        self._lock, self._listeners, self._is_lent = threading.Lock(), [], True
        threading.Thread(target=self._listen, daemon=True).start()
        atexit.register(self.process.kill)

    def ask(self, request, listener):
        with self._lock:
            self._listeners.append(listener)
        self.process.stdin.write(request)
        self.process.stdin.flush()

    def _listen(self):
        while reply := host.received(self.process.stdout):
            self._listeners[0](len(reply).to_bytes(host.HEADER_BYTES) + reply)
            if pickle.loads(reply)[0] != "yield":
                with self._lock:
                    del self._listeners[0]
                    self._shelve_if_free()
        for listener in self._listeners:
            listener(b"")
        self.process.communicate()

    def _shelve_if_free(self):
        if not (self._listeners or self._is_lent):
            self._is_lent = None
            _idle.append(self)

    def give_back(self):
        def end_if_busy():
            with self._lock:
                if self._is_lent is False:
                    self._is_lent = True  # so that a late reply does not shelve it
                    self.process.kill()

        with self._lock:
            self._is_lent = False
            self._shelve_if_free()
            if self._listeners:
                threading.Timer(_GRACE_SECONDS, end_if_busy).start()

    def lend(self):
        self._is_lent = True
        return self


class _Loan:
    """A kept process as a `Child` sees one of its own. To kill it is to give it back."""

    pid = None

    def __init__(self):
        self._kept = _idle.pop().lend() if _idle else _Kept()
        self._loop, self._ended = asyncio.get_running_loop(), asyncio.Event()
        self.stdin, self.stdout = self, asyncio.StreamReader()
        self._kept.ask(host.frame(partial(os.chdir, os.getcwd())), lambda _: None)

    def write(self, request):
        self._kept.ask(request, self._hear)

    async def drain(self):
        pass

    def _hear(self, data):
        with suppress(RuntimeError):  # the test is over
            self._loop.call_soon_threadsafe(self._take, data)

    def _take(self, data):
        if not self._ended.is_set():
            self.stdout.feed_data(data) if data else self._end()

    def _end(self):
        self._ended.set()
        self.stdout.feed_eof()

    def kill(self):
        if not self._ended.is_set():
            self._end()
            self._kept.give_back()

    async def wait(self):
        await self._ended.wait()


async def borrow():
    return _Loan()
