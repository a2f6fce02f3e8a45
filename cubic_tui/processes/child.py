"""A child process as its parent sees it. The code that runs in the child is in `host.py`."""

import asyncio
import pickle
import time
from asyncio.subprocess import PIPE
from collections.abc import Awaitable, Callable, Coroutine, Generator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, ParamSpec, Protocol, TypeVar, cast

from ..engine.errors import WorkError
from .failures import log_advice, open_log
from .host import HEADER_BYTES, frame, launch_words

Arguments = ParamSpec("Arguments")
Item = TypeVar("Item")
Result = TypeVar("Result")

# A cancelled call gets this long to end before its process is killed, as a new one starts slowly.
_GRACE_SECONDS = 0.5
_MOST_TRIES = 4


class _Input(Protocol):
    def write(self, data: bytes) -> None: ...

    async def drain(self) -> None: ...


class Process(Protocol):
    """Whatever runs `host.serve` for a `Child`, with these parts of asyncio's own process."""

    @property
    def pid(self) -> int: ...

    @property
    def stdin(self) -> _Input | None: ...

    @property
    def stdout(self) -> asyncio.StreamReader | None: ...

    def kill(self) -> None: ...

    async def wait(self) -> object: ...


Starter = Callable[[], Awaitable[Process]]


async def start_process() -> Process:
    """Start a new Python on this machine."""
    command, environment = launch_words()
    try:
        with open_log() as log:  # for a failed import, or what a library prints as it crashes
            return await asyncio.create_subprocess_exec(
                *command, stdin=PIPE, stdout=PIPE, stderr=log, env=environment
            )
    except OSError as error:
        raise WorkError(f"cannot start a worker process: {error.strerror}") from None


class _ProcessDied(WorkError):
    """The child process died during a call."""

    def __init__(self) -> None:
        super().__init__(f"the worker process was killed. {log_advice()}")


@dataclass
class Allowance:
    """The seconds of work that remain to a visitor, shared among all of that visitor's children."""

    seconds: float


class Child:
    """A child process that runs one call at a time, and can be killed at any moment.

    The process starts with the first call, and again after it has died. `on_lost` is called when it
    dies without having been killed from here.
    """

    def __init__(
        self,
        starter: Starter = start_process,
        on_lost: Callable[[], None] = lambda: None,
        allowance: Allowance | None = None,
    ) -> None:
        self._starter, self._on_lost = starter, on_lost
        self._allowance = allowance
        self._process: Process | None = None
        self._turn = asyncio.Lock()
        self._exchange: asyncio.Task[Any] | None = None
        self._background_tasks: set[asyncio.Task[None]] = set()

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    async def call(
        self,
        function: Callable[Arguments, Result],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Result:
        """Run `function` in the child, and return its result.

        The call is tried again if the process dies, so the function must be safe to run twice.
        """
        call = partial(function, *arguments, **keywords)
        for _try in range(_MOST_TRIES):
            with suppress(_ProcessDied):
                return cast(Result, await self._request(call, lambda _: None))
        raise WorkError(f"the worker process keeps ending; it may be out of memory. {log_advice()}")

    async def stream(
        self,
        each: Callable[[Item], None],
        generator: Callable[Arguments, Generator[Item, None, Result]],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Result:
        """Run `generator` in the child, pass its items to `each`, and return what it returns."""
        return cast(Result, await self._request(partial(generator, *arguments, **keywords), each))

    def interrupt(self) -> None:
        """End the present call now, by killing the process. Cancel the call's caller first."""
        if self._exchange:
            self._exchange.cancel()

    async def close(self) -> None:
        """Kill the process, and wait until it has ended."""
        self.interrupt()
        async with self._turn:
            self._kill()
        if self._background_tasks:  # not `gather`, which would cancel them along with its caller
            await asyncio.wait(self._background_tasks)

    async def _request(self, call: Callable[[], object], each: Callable[[Any], None]) -> Any:
        """Wait for earlier calls to end, then run `call` in the child and return its result."""
        request = frame(call)
        wanted = True

        def pass_on(item: object) -> None:
            if wanted:
                each(item)

        await self._turn.acquire()
        exchange = asyncio.create_task(self._call_within_allowance(request, pass_on))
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
            exchange.exception()  # or asyncio would log the error of a call that no one awaits
        self._turn.release()

    async def _call_within_allowance(self, request: bytes, each: Callable[[Any], object]) -> Any:
        """Make one call within the allowance, and return its result or raise its error."""
        started = time.monotonic()
        try:
            async with asyncio.timeout(self._allowance.seconds if self._allowance else None):
                kind, value = await self._send_and_receive(request, each)
        except (asyncio.IncompleteReadError, ConnectionError):
            self._note_death(self._process)
            raise _ProcessDied from None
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

    async def _send_and_receive(
        self, request: bytes, each: Callable[[Any], object]
    ) -> tuple[str, Any]:
        """Send a request, pass what it yields to `each`, and return the last `host.Reply`."""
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
        process = self._process = await self._starter()
        self._run_in_background(self._watch(process))
        return process

    async def _watch(self, process: Process) -> None:
        await process.wait()
        self._note_death(process)

    def _note_death(self, process: Process | None) -> None:
        """Forget a process that has died and call `on_lost`, unless it was forgotten already."""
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
        self._run_in_background(self._drain(process))

    async def _drain(self, process: Process | None) -> None:
        """Read a dead process's output to the end, as only then does asyncio close the pipe."""
        async with self._turn:  # a call may still be reading
            if process and process.stdout:
                await process.stdout.read()

    def _run_in_background(self, work: Coroutine[None, None, None]) -> None:
        """Run `work` as a background task, which `close` waits for."""
        self._background_tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._background_tasks.discard)
