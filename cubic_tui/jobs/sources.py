"""The one source of samples: those of a run, of a file, or of a caller's own list."""

from bisect import bisect_right
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from ..engine.arithmetic.arrays import Array, Forms, unpack
from ..engine.arithmetic.integers import Form
from ..engine.sampling.batch import Batch
from ..engine.sampling.ordered import HERE, Workers
from ..engine.sampling.run import ENDLESS, pieces, unchanged
from ..engine.settings import Settings
from ..formats.reading.reader import SavedSample, chunks


class Part(NamedTuple):
    """Consecutive samples of a source."""

    forms: Forms
    attempts: Array  # that gave them; 0 where that is not known
    rows: Array  # the numbers by which a message names them


class Sample(NamedTuple):
    """One sample of a source."""

    form: Form
    attempt: int  # 0 if it is not known


@dataclass(frozen=True)
class Run:
    """Consecutive attempts. Their samples are not kept, but drawn again when they are needed.

    The run ends after so many `attempts`, or with its last sample if that comes first.
    """

    settings: Settings
    first: int = 1  # the number of the first attempt
    attempts: int = ENDLESS
    sample_count: int = ENDLESS
    engine: str = "fast"
    is_drawn = True

    def batches(self, workers: Workers = HERE) -> Generator[Batch, None, None]:
        """The results of the run's attempts, in batches that each take a moment."""
        return pieces(
            self.settings.sampler,
            self.settings.seed,
            self.sample_count,
            unchanged,
            first=self.first,
            attempts=self.attempts,
            engine=self.engine,
            workers=workers,
        )


@dataclass(frozen=True, eq=False)
class HeldSample:
    """Samples that are held in memory. The attributes mean what those of a `SavedSample` do."""

    settings: Settings
    parts: tuple[Part, ...]
    sample_count: int
    is_drawn: bool
    remarks: tuple[str, ...]
    knows_bound: bool


Source: TypeAlias = Run | SavedSample | HeldSample


def parts(
    source: Source, skip: int = 0, count: int = ENDLESS, workers: Workers = HERE
) -> Generator[Part, None, None]:
    """Yield up to `count` samples after the first `skip`, a block at a time."""
    if isinstance(source, Run):
        run = replace(source, sample_count=min(source.sample_count, skip + count))
        blocks = (Part(x.forms, x.attempts, x.attempts) for x in run.batches(workers))
    elif isinstance(source, SavedSample):
        before, start = source.index[bisect_right(source.index, skip, key=lambda x: x[0]) - 1]
        skip -= before
        blocks = (
            Part(x.forms, np.zeros_like(x.rows) if x.attempts is None else x.attempts, x.rows)
            for x in chunks(source, start)
        )
    else:
        blocks = (part for part in source.parts)
    with closing(blocks):
        for block in blocks:
            part = Part(*(values[..., skip : skip + count] for values in block))
            skip, count = max(0, skip - len(block.rows)), count - len(part.rows)
            yield part
            if not count:
                return


def samples(
    source: Source, skip: int = 0, count: int = ENDLESS, workers: Workers = HERE
) -> Iterator[Sample]:
    """Yield the samples of `parts` one at a time."""
    for part in parts(source, skip, count, workers):
        yield from map(Sample, unpack(part.forms), part.attempts.tolist())
