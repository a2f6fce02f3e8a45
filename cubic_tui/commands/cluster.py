"""A Dask cluster as an executor for `sample --scheduler`."""

import hashlib
import logging
import pickle
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

from .. import __version__
from ..engine.errors import InputError, WorkError, quoted
from .console import tell

_CONNECT_SECONDS = 10
_WATCH_SECONDS = 2.0
_PATIENCE_SECONDS = 20.0


@cache
def _version() -> str:
    """The version number with a digest of the code that makes rows, as checkouts share numbers."""
    package, digest = Path(__file__).parents[1], hashlib.sha256()
    files = (
        path for part in ("engine", "formats", "jobs") for path in (package / part).rglob("*.py")
    )
    for source in sorted(path.read_bytes().replace(b"\r\n", b"\n") for path in files):
        digest.update(source)
    return f"{__version__} (code {digest.hexdigest()[:8]})"


def _run_if_same(version: str, call: bytes) -> Any:
    """On a worker, run a pickled call, or raise ImportError if cubic-tui is not at `version`.

    Every block is checked, as a worker can join at any time. Do not rename this function: other
    versions of cubic-tui look it up by name.
    """
    if version != _version():
        raise ImportError(f"has cubic-tui {_version()}", name=__name__)
    return pickle.loads(call)()


class _CheckedCall:
    """A call that runs when it is unpickled, after a check of the version.

    The scheduler sees only bytes, and so needs no cubic-tui.
    """

    def __init__(self, call: Callable[[], Any]) -> None:
        self._call = call

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_if_same, (_version(), pickle.dumps(self._call))


def _installation_fault(error: object) -> str | None:
    """Words such as "has no cubic-tui" if `error` shows a wrong installation; otherwise None."""
    name = error.name if isinstance(error, ImportError) else None
    if name == __name__ and not isinstance(error, ModuleNotFoundError):
        return str(error)
    if name == __name__.partition(".")[0]:
        return "has no cubic-tui"
    if isinstance(error, ImportError):
        return f"cannot load cubic-tui ({error})"
    if isinstance(error, AttributeError) and _run_if_same.__name__ in str(error):
        return "has another version of cubic-tui"
    return None


def _refusal(worker: str, fault: str) -> WorkError:
    return WorkError(f"{worker} {fault}, and every worker needs cubic-tui {_version()}")


class _Cluster(Executor):
    """An executor that runs calls through a Dask client, on workers with our version only."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._awaited: set[Future[Any]] = set()
        self._last_news = time.monotonic()

    def count_threads(self) -> int:
        return sum(self._client.nthreads(callback_timeout=_CONNECT_SECONDS).values())

    def check_workers(self) -> None:
        """Raise WorkError if any worker lacks this version of cubic-tui."""
        self._awaited.add(check := Future[None]())
        answers = self._client.run(
            pickle.loads, pickle.dumps(_CheckedCall(bool)), on_error="return"
        )
        self._awaited.discard(check)
        for address, answer in answers.items():
            if fault := _installation_fault(answer):
                raise _refusal(f"the Dask worker at {address}", fault)

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        ours: Future[Any] = Future()
        pickled = pickle.dumps(_CheckedCall(partial(fn, *args, **kwargs)))
        self._awaited.add(ours)
        self._last_news = time.monotonic()
        # Dask's own executor never settles a future if fetching its result fails.
        theirs = self._client.submit(pickle.loads, pickled, pure=False)
        threading.Thread(target=self._settle, args=(ours, theirs), daemon=True).start()
        return ours

    def _settle(self, ours: Future[Any], theirs: Any) -> None:
        """Wait for Dask's future `theirs`, and give its result or error to the future `ours`."""
        with suppress(InvalidStateError):  # `ours` was cancelled, or has failed already
            try:
                ours.set_result(theirs.result())
            except BaseException as error:  # Dask's cancellations are no Exceptions
                fault = _installation_fault(error)
                ours.set_exception(_refusal("a Dask worker", fault) if fault else error)
        self._awaited.discard(ours)

    def watch(self, over: threading.Event) -> None:
        """Until `over` is set, tell the user once of each long wait, as Dask waits in silence.

        If the scheduler is gone, fail the calls that are still awaited.
        """
        said = None
        while not over.wait(_WATCH_SECONDS):
            if self._client.status == "closed":  # Dask has given up, but may not tell its futures
                for future in list(self._awaited):
                    with suppress(InvalidStateError):
                        future.set_exception(ConnectionError("the Dask scheduler is gone"))
                continue
            cause = self._cause_of_delay()
            if cause and cause != said and not over.is_set():
                tell(f"Waiting for {cause}. Ctrl-C stops the run.")
            said = cause

    def _cause_of_delay(self) -> str | None:
        """Words for what the run is waiting for, or None if there is no unusual delay."""
        silence = time.monotonic() - self._last_news
        if not self._awaited or silence < _WATCH_SECONDS:
            return None
        try:
            if not self.count_threads():
                return "a Dask worker to join, as none is left"
        except Exception:  # a lost connection takes many forms
            return "the Dask scheduler, which does not answer"
        return "the Dask workers, which are busy or stuck" if silence > _PATIENCE_SECONDS else None


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """Connect to the Dask scheduler at `address`. Give an executor and its number of threads."""
    try:
        from distributed import Client  # spares start-up time, and Dask is optional
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install ".[dask]" in the checkout') from None
    for logger in ("distributed", "distributed.client", "tornado.application"):
        logging.getLogger(logger).setLevel(logging.CRITICAL)  # they log tracebacks
    silent = WorkError(f"no Dask scheduler answers at {quoted(address)}")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise InputError(f"{quoted(address)} is not a scheduler's address: {error}") from None
    except OSError:
        raise silent from None
    with client:
        executor, over = _Cluster(client), threading.Event()
        threading.Thread(target=executor.watch, args=(over,), daemon=True).start()
        try:
            try:
                threads = executor.count_threads()
                executor.check_workers()
            except OSError:
                raise silent from None
            if not threads:
                raise WorkError(f"the scheduler at {quoted(address)} has no workers")
            yield executor, threads
        finally:
            over.set()
