"""A run as an ordered sequence of blocks, evaluated here or on an executor."""

import os
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError, Executor, Future, wait
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

import numpy as np

from ..arithmetic.arrays import Array
from ..errors import InputError, WorkError
from .batch import Batch, evaluate
from .digits import DigitStream
from .parameters import LAST_ATTEMPT
from .placement import RemoteCall, completed
from .sampler import Sampler

Rows = TypeVar("Rows")

_MOST_ATTEMPTS = 2**19


class Pacer:
    """Chooses block sizes that take about `seconds` each. The samples do not depend on them."""

    def __init__(self, sampler: Sampler, seconds: float) -> None:
        self._sampler = sampler
        self.seconds = seconds
        self._least = sampler.least_block // (16 if sampler.is_costly else 1) or 4
        self.size = max(8 if sampler.is_costly else 256, self._least)

    def observe(self, count: int, seconds: float) -> None:
        """Adjust the block size, given that `count` attempts have just taken `seconds`."""
        fitting = count * self.seconds / max(seconds, 1e-6)
        if seconds > self.seconds or count >= self.size // 4:
            self.size = int(max(self._least, min(fitting, 4 * self.size, _MOST_ATTEMPTS)))

    def evaluate(self, seed: int, first: int, most: int) -> Batch:
        """Evaluate one block of at most `most` attempts from `first` on, and adjust the size."""
        started = time.perf_counter()
        batch = evaluate(self._sampler, DigitStream(seed), first, min(self.size, most))
        self.observe(len(batch.outcomes), time.perf_counter() - started)
        return batch


@dataclass(frozen=True)
class Piece(Generic[Rows]):
    """A block's samples, in the shape that the caller asked for."""

    rows: Rows
    accepted: int  # how many of the rows belong to the run: all, except in the last piece
    outcomes: Array
    seconds: float


def unchanged(batch: Batch) -> Batch:
    return batch


def _work(
    convert: Callable[[Batch], Rows],
    sampler: Sampler,
    seed: int,
    first: int,
    count: int,
    engine: str,
) -> Piece[Rows]:
    """Evaluate and time one block, and pass its batch through `convert`."""
    started = time.perf_counter()
    batch = evaluate(sampler, DigitStream(seed), first, count, engine)
    return Piece(convert(batch), len(batch.attempts), batch.outcomes, time.perf_counter() - started)


def awaited(future: Future[Rows]) -> Rows:
    while not future.done():
        wait([future], 0.2)  # on Windows, Ctrl-C cannot end a wait
    return future.result()


def _version() -> str:
    return str(sys.modules[__name__.partition(".")[0]].__version__)


def _work_as(version: str, *block: Any) -> Piece[Any]:
    """Run `_work`, but only if this process has the caller's `version` of the package.

    The caller's executor may reach other machines, with other installations.
    """
    if version != _version():
        raise WorkError(f"it has cubic-tui {_version()}, not {version}")
    return _work(*block)


def pieces(
    sampler: Sampler,
    seed: int,
    samples: int,
    convert: Callable[[Batch], Rows],
    *,
    first: int = 1,
    engine: str = "fast",
    executor: Executor | None = None,
    workers: int | None = None,
) -> Generator[Piece[Rows], None, None]:
    """Yield a run block by block, in order, from attempt `first` until `samples` are accepted.

    `convert` runs where the block is evaluated. At most two blocks for each worker are pending.
    """
    pacer = Pacer(sampler, 0.1 if executor else 0.03)
    window = 2 * (workers or os.cpu_count() or 1)
    accepted_code = len(sampler.causes)
    found = settled = 0

    def blocks() -> Iterator[tuple[int, int]]:
        start = first
        while start <= LAST_ATTEMPT:
            # No more than the rest of the run is likely to need.
            likely = (samples - found + 2) * (settled + 64) // (found + 1)
            count = min(pacer.size, likely + 64, LAST_ATTEMPT - start + 1)
            yield start, count
            start += count

    def here() -> Generator[Piece[Rows], None, None]:
        for block in blocks():
            yield _work(convert, sampler, seed, *block, engine)

    def elsewhere(executor: Executor) -> Generator[Piece[Rows], None, None]:
        submitted: deque[Future[Piece[Rows] | RemoteCall[Piece[Rows]]]] = deque()
        try:
            for start, count in blocks():
                block = convert, sampler, seed, start, count, engine
                remote_call = RemoteCall(partial(_work_as, _version(), *block))
                submitted.append(executor.submit(remote_call.run))
                if len(submitted) == window:
                    yield completed(awaited(submitted.popleft()))
            while submitted:
                yield completed(awaited(submitted.popleft()))
        except (Exception, CancelledError) as error:
            raise WorkError(
                f"a worker was lost or failed ({type(error).__name__}: {error}); "
                f"the samples are complete up to attempt {first + settled - 1:,}"
            ) from error
        finally:
            for future in submitted:
                future.cancel()

    if samples == 0:
        return
    source = elsewhere(executor) if executor else here()
    try:
        for piece in source:
            if found + piece.accepted >= samples:
                needed = samples - found
                last = np.flatnonzero(piece.outcomes == accepted_code)[needed - 1]
                yield Piece(piece.rows, needed, piece.outcomes[: last + 1], piece.seconds)
                return
            pacer.observe(len(piece.outcomes), piece.seconds)
            found += piece.accepted
            settled += len(piece.outcomes)
            yield piece
        raise InputError("the run has reached the last attempt, number 10^18")
    finally:
        source.close()
