"""The parent's side: a process that runs one call at a time, and can be stopped at any moment."""

import asyncio
import os
import pickle
import sys
import time
from asyncio.subprocess import PIPE, Process
from collections.abc import Callable, Coroutine, Generator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, ParamSpec, TypeVar, cast

from ..engine.errors import WorkError
from .failures import log_advice, open_log
from .host import HEADER_BYTES, frame

Arguments = ParamSpec("Arguments")
Item = TypeVar("Item")
Result = TypeVar("Result")

# An abandoned call that ends within this time spares its successor a new process.
_GRACE_SECONDS = 0.5
_MOST_TRIES = 4


class _Lost(WorkError):
    def __init__(self) -> None:
        super().__init__(f"the worker process was killed. {log_advice()}")


@dataclass
class Allowance:
    """Seconds of work that some children may do between them."""

    seconds: float


class Child:
    def __init__(
        self, on_lost: Callable[[], None] = lambda: None, allowance: Allowance | None = None
    ) -> None:
        self._on_lost = on_lost
        self._allowance = allowance
        self._process: Process | None = None
        self._turn = asyncio.Lock()
        self._exchange: asyncio.Task[Any] | None = None
        self._watchers: set[asyncio.Task[None]] = set()

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    async def call(
        self,
        function: Callable[Arguments, Result],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Result:
        """Run a function that may safely run twice: it is tried again if the process is killed."""
        call = partial(function, *arguments, **keywords)
        for _try in range(_MOST_TRIES):
            with suppress(_Lost):
                return cast(Result, await self._request(call, lambda _: None))
        raise WorkError(f"the worker process keeps ending; it may be out of memory. {log_advice()}")

    async def stream(
        self,
        each: Callable[[Item], None],
        generator: Callable[Arguments, Generator[Item, None, Result]],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Result:
        """Run a generator, and pass on its items as they come."""
        return cast(Result, await self._request(partial(generator, *arguments, **keywords), each))

    def interrupt(self) -> None:
        """End the present call now. Its caller must have been cancelled."""
        if self._exchange:
            self._exchange.cancel()

    async def close(self) -> None:
        self.interrupt()
        async with self._turn:
            self._kill()
        if self._watchers:  # not `gather`, which would cancel them along with its caller
            await asyncio.wait(self._watchers)

    async def _request(self, call: Callable[[], object], each: Callable[[Any], None]) -> Any:
        request = frame(call)
        wanted = True

        def pass_on(item: object) -> None:
            if wanted:
                each(item)

        await self._turn.acquire()
        exchange = asyncio.create_task(self._talk(request, pass_on))
        exchange.add_done_callback(self._end_turn)
        self._exchange = exchange
        try:
            return await asyncio.shield(exchange)
        except asyncio.CancelledError:
            wanted = False
            asyncio.get_running_loop().call_later(_GRACE_SECONDS, exchange.cancel)
            raise

    def _end_turn(self, exchange: asyncio.Task[Any]) -> None:
        if not exchange.cancelled():
            exchange.exception()  # an abandoned call's error interests no one
        self._turn.release()

    async def _talk(self, request: bytes, each: Callable[[Any], object]) -> Any:
        started = time.monotonic()
        try:
            async with asyncio.timeout(self._allowance.seconds if self._allowance else None):
                kind, value = await self._converse(request, each)
        except (asyncio.IncompleteReadError, ConnectionError):
            self._lose(self._process)
            raise _Lost from None
        except TimeoutError:
            self._kill()
            raise WorkError("this visit has used up its share of work. Reload the page") from None
        except BaseException:
            self._kill()
            raise
        finally:
            if self._allowance:
                self._allowance.seconds -= time.monotonic() - started
        if kind == "raise":
            raise value
        return value

    async def _converse(self, request: bytes, each: Callable[[Any], object]) -> tuple[str, Any]:
        process = self._process or await self._start()
        assert process.stdin is not None
        assert process.stdout is not None
        process.stdin.write(request)
        await process.stdin.drain()
        while True:
            size = int.from_bytes(await process.stdout.readexactly(HEADER_BYTES))
            kind, value = pickle.loads(await process.stdout.readexactly(size))
            if kind != "yield":
                return kind, value
            each(value)

    async def _start(self) -> Process:
        program = f"from {__package__}.host import serve; serve({os.getpid()})"
        try:
            with open_log() as log:  # for a failed import, or a library's last words
                process = self._process = await asyncio.create_subprocess_exec(
                    *(sys.executable, "-P", "-c", program),
                    stdin=PIPE,
                    stdout=PIPE,
                    stderr=log,
                    env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                )
        except OSError as error:
            raise WorkError(f"cannot start a worker process: {error.strerror}") from None
        self._keep(self._watch(process))
        return process

    async def _watch(self, process: Process) -> None:
        await process.wait()
        self._lose(process)

    def _lose(self, process: Process | None) -> None:
        if process is not None and process is self._process:
            self._forget()
            self._on_lost()

    def _kill(self) -> None:
        if self._process:
            with suppress(ProcessLookupError):
                self._process.kill()
            self._forget()

    def _forget(self) -> None:
        process, self._process = self._process, None
        self._keep(self._drain(process))

    async def _drain(self, process: Process | None) -> None:
        """asyncio closes a pipe only when it has been read to the end."""
        async with self._turn:  # a call may still be reading
            if process and process.stdout:
                await process.stdout.read()

    def _keep(self, work: Coroutine[None, None, None]) -> None:
        self._watchers.add(task := asyncio.create_task(work))
        task.add_done_callback(self._watchers.discard)
