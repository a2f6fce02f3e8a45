"""The reference evaluator's loop (lines 1–3 of Algorithm 3.2): double p until all is decided."""

from collections.abc import Iterator

from ..arithmetic.integers import Form
from .digits import DigitStream
from .iteration import Iteration
from .sampler import Sampler
from .trace import Cause, Trace


def _iterations(
    sampler: Sampler, stream: DigitStream, attempt: int, precision: int
) -> Iterator[Iteration]:
    """Run the attempt again and again with twice the digits, until it has an outcome."""
    while True:
        iteration = Iteration(stream, attempt, precision)
        iteration.run(sampler.iterate)
        yield iteration
        if iteration.outcome:
            return
        precision *= 2


def decide(
    sampler: Sampler, stream: DigitStream, attempt: int, precision: int = 2
) -> tuple[Cause, Form | None]:
    """An attempt's outcome and form. They do not depend on the `precision` to start from."""
    *_, last = _iterations(sampler, stream, attempt, precision)
    assert last.outcome
    return last.outcome, last.form


def precision_needed(sampler: Sampler, stream: DigitStream, attempt: int) -> int:
    """The first of 2, 4, 8, … digits of each real that decides the attempt."""
    *_, last = _iterations(sampler, stream, attempt, 2)
    return last.precision


def trace(sampler: Sampler, stream: DigitStream, attempt: int) -> Trace:
    """Run an attempt with the reference evaluator, and record every iteration and step."""
    passes = []
    reals = sampler.reals
    for last in _iterations(sampler, stream, attempt, 2):
        passes.append(last.record(reals))
        reals = passes[-1].reals
    assert last.outcome
    digits = {real.name: format(last.digits(real), f"0{last.precision}b") for real in reals}
    return Trace(attempt, last.outcome, last.form, digits, tuple(passes))
