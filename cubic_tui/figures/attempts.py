"""Running the attempts that a figure shows."""

from collections.abc import Iterator

from ..engine.arithmetic.arrays import unpack
from ..engine.arithmetic.integers import Form
from ..engine.pictures.geometry import Moment
from ..engine.sampling.batch import Batch
from ..engine.sampling.digits import chosen_stream
from ..engine.sampling.reference import trace
from ..engine.sampling.run import Pacer, pieces, unchanged
from ..engine.sampling.trace import Trace
from ..engine.settings import Settings

_BLOCK_SECONDS = 0.1


def batches(settings: Settings, run: range) -> Iterator[Batch]:
    """The results of the attempts numbered in `run`, in batches that each take a moment."""
    pacer, start = Pacer(settings.as_drawn().sampler, _BLOCK_SECONDS), run.start
    while start < run.stop:
        batch = pacer.evaluate(settings.seed, start, run.stop - start)
        start += len(batch.outcomes)
        yield batch


def first_accepted(settings: Settings) -> tuple[int, Form]:
    """The number and the form of the run's first accepted attempt."""
    *_, piece = pieces(settings.as_drawn().sampler, settings.seed, 1, unchanged)
    return int(piece.rows.attempts[0]), next(iter(unpack(piece.rows.forms)))


def trace_of(settings: Settings, moment: Moment) -> Trace:
    sampler, attempt = settings.sampler, moment.attempt
    stream = chosen_stream(settings.seed, attempt, sampler.reals, moment.chosen)
    return trace(sampler, stream, attempt)
