"""Running the attempts that a figure shows."""

from collections.abc import Iterator

from ..engine.arithmetic.integers import Form
from ..engine.pictures.geometry import Moment
from ..engine.sampling.batch import Batch
from ..engine.sampling.digits import chosen_stream
from ..engine.sampling.reference import trace
from ..engine.sampling.trace import Trace
from ..engine.settings import Settings
from ..jobs.sources import Run, samples


def batches(settings: Settings, run: range) -> Iterator[Batch]:
    """The results of the attempts numbered in `run`, with no form reduced."""
    return Run(settings.as_drawn(), run.start, len(run)).batches()


def first_accepted(settings: Settings) -> tuple[int, Form]:
    """The number and the form of the run's first accepted attempt."""
    form, attempt = next(samples(Run(settings.as_drawn()), count=1))
    return attempt, form


def trace_of(settings: Settings, moment: Moment) -> Trace:
    sampler, attempt = settings.sampler, moment.attempt
    stream = chosen_stream(settings.seed, attempt, sampler.reals, moment.chosen)
    return trace(sampler, stream, attempt)
