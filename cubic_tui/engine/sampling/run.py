"""A run as an ordered sequence of blocks, evaluated here or on an executor."""

import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import closing
from functools import partial
from typing import Protocol, Self, TypeVar

from ..arithmetic.arrays import Array
from ..errors import InputError, WorkError
from .batch import Batch, evaluate
from .digits import DigitStream
from .ordered import HERE, Workers, in_order
from .parameters import LAST_ATTEMPT
from .sampler import Sampler

ENDLESS = LAST_ATTEMPT + 1  # more attempts or samples than any run has
_MOST_ATTEMPTS = 2**19


class _Converted(Protocol):
    """A `Batch`, or what a caller has made of one."""

    @property
    def outcomes(self) -> Array: ...

    @property
    def attempts(self) -> Array: ...

    def cut(self, count: int) -> Self: ...


Piece = TypeVar("Piece", bound=_Converted)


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


def unchanged(batch: Batch) -> Batch:
    return batch


def _work(
    convert: Callable[[Batch], Piece],
    sampler: Sampler,
    seed: int,
    first: int,
    count: int,
    engine: str,
) -> tuple[Piece, float]:
    """Evaluate one block, pass its batch through `convert`, and say how long that took."""
    started = time.perf_counter()
    piece = convert(evaluate(sampler, DigitStream(seed), first, count, engine))
    return piece, time.perf_counter() - started


def pieces(
    sampler: Sampler,
    seed: int,
    samples: int,
    convert: Callable[[Batch], Piece],
    *,
    first: int = 1,
    attempts: int = ENDLESS,
    engine: str = "fast",
    workers: Workers = HERE,
) -> Generator[Piece, None, None]:
    """Yield a run block by block from attempt `first`, to its last sample or its last attempt.

    `convert` runs where the block is evaluated. The last piece ends where the run does.
    """
    pacer = Pacer(sampler, 0.1 if workers.executor else 0.03)
    found = settled = 0

    def calls() -> Iterator[Callable[[], tuple[Piece, float]]]:
        start, stop = first, min(first + attempts, ENDLESS)
        while start < stop:
            # No more than the rest of the run is likely to need.
            likely = (samples - found + 2) * (settled + 64) // (found + 1)
            count = min(pacer.size, likely + 64, stop - start)
            yield partial(_work, convert, sampler, seed, start, count, engine)
            start += count

    if samples == 0:
        return
    try:
        with closing(in_order(calls(), workers)) as results:
            for piece, seconds in results:
                if found + len(piece.attempts) >= samples:
                    yield piece.cut(int(piece.attempts[samples - found - 1]) + 1 - first - settled)
                    return
                pacer.observe(len(piece.outcomes), seconds)
                found += len(piece.attempts)
                settled += len(piece.outcomes)
                yield piece
    except (Exception, CancelledError) as error:
        if not workers.executor:
            raise
        raise WorkError(
            f"a worker was lost or failed ({type(error).__name__}: {error}); "
            f"the samples are complete up to attempt {first + settled - 1:,}"
        ) from error
    if settled < attempts:
        raise InputError("the run has reached the last attempt, number 10^18")
