"""The rings for `measure`, drawn or read, and their measuring in blocks by worker processes."""

import time
from argparse import Namespace
from collections import deque
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import closing
from itertools import islice
from typing import NamedTuple, TypeVar

from ..engine.arithmetic.arrays import unpack
from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError, WorkError
from ..engine.family import Family
from ..engine.fields.pari import Findings
from ..engine.fields.survey import Measured, measured
from ..engine.sampling.run import awaited, pieces, unchanged
from ..engine.settings import Settings
from ..formats.reading.reader import SavedSample, chunks

Result = TypeVar("Result")

_BLOCK_SECONDS, _CLUSTER_BLOCK_SECONDS = 0.1, 1.0  # on a cluster, each block starts a process


class Ring(NamedTuple):
    """A ring whose field is to be measured."""

    attempt: int  # 0 if it is not known
    form: Form
    known: Findings | None = None  # from the file of a run that is resumed


def drawn_rings(
    settings: Settings, n: int, first: int, executor: Executor, workers: int
) -> Iterator[Ring]:
    source = pieces(
        settings.sampler,
        settings.seed,
        n,
        unchanged,
        first=first,
        executor=executor,
        workers=workers,
    )
    with closing(source):
        for piece in source:
            rings = map(Ring, piece.rows.attempts.tolist(), unpack(piece.rows.forms))
            yield from islice(rings, piece.accepted)


def saved_rings(saved: SavedSample) -> Iterator[Ring]:
    for chunk in chunks(saved):
        attempts = [0] * len(chunk.rows) if chunk.attempts is None else chunk.attempts.tolist()
        yield from map(Ring, attempts, unpack(chunk.forms))


def answer(future: Future[Result]) -> Result:
    """The result of a call in a worker. Any failure comes as one of our two errors."""
    try:
        return awaited(future)
    except (InputError, WorkError):
        raise
    except (Exception, CancelledError) as error:
        raise WorkError(f"a worker was lost or failed ({error})") from error


def _timed(
    family: Family, rings: list[Ring], expression: str | None, is_in_child: bool
) -> tuple[list[Measured], float]:
    started = time.perf_counter()
    _, forms, known = zip(*rings, strict=True)
    return measured(family, forms, expression, is_in_child, known), time.perf_counter() - started


def measured_in_order(
    arguments: Namespace, family: Family, rings: Iterator[Ring], executor: Executor, workers: int
) -> Iterator[tuple[list[Ring], list[Measured]]]:
    """Yield blocks of measured rings in their own order, however long any of them takes."""
    pending: deque[tuple[list[Ring], Future[tuple[list[Measured], float]]]] = deque()
    size, is_local = 1, not arguments.scheduler
    while True:
        while len(pending) < 2 * workers and (block := list(islice(rings, size))):
            pending.append((block, executor.submit(_timed, family, block, arguments.gp, is_local)))
        if not pending:
            return
        block, future = pending.popleft()
        results, seconds = answer(future)
        wanted = len(block) * (_BLOCK_SECONDS if is_local else _CLUSTER_BLOCK_SECONDS) / seconds
        size = max(min(int(wanted), 4 * size), 1)
        yield block, results
