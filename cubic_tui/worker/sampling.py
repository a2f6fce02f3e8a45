"""The sampler's work for the explorer. Calls are independent, so any can be repeated."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from ..engine.arithmetic.arrays import unpack
from ..engine.description.description import Card
from ..engine.sampling.batch import count_outcomes, evaluate
from ..engine.sampling.digits import DigitStream, chosen_stream
from ..engine.sampling.reference import precision_needed, trace
from ..engine.sampling.run import Pacer
from ..engine.sampling.trace import ACCEPTED, Cause, Trace
from ..engine.settings import Settings

_BLOCK_SECONDS = 0.07
_MOST_DRAWS = 100  # of one block, for the plot and the list of recent attempts
MOST_KEPT_DRAWS = 2000
_MOST_REVIEWED = 300


@dataclass(frozen=True, slots=True)
class Draw:
    """A summary of one attempt, for the plot of draws and the list of recent attempts."""

    attempt: int
    place: tuple[float, ...]  # the reals that the family plots
    coordinates: tuple[float, ...]
    outcome: Cause
    precision: int | None  # known only if the attempt was traced


@dataclass(frozen=True)
class Advance:
    """The result of evaluating consecutive attempts: their counts, and a trace of the last one."""

    first: int
    counts: list[int]  # for each of the sampler's outcomes
    last: Trace
    last_accepted: tuple[int, Card] | None  # that attempt's number and card
    draws: list[Draw]
    precisions: list[int]  # of attempts that were traced whatever their outcome
    seconds: float
    chosen: Mapping[str, str] = field(default_factory=dict)  # first digits, by the real's name


def single(settings: Settings, attempt: int, chosen: Mapping[str, str]) -> Advance:
    """Trace one attempt. The reals that `chosen` names begin with the digits that it gives."""
    started, sampler = time.perf_counter(), settings.sampler
    record = trace(sampler, chosen_stream(settings.seed, attempt, sampler.reals, chosen), attempt)
    accepted = None
    if record.form and record.outcome == ACCEPTED:
        accepted = attempt, settings.card(record.form)
    counts = [int(outcome == record.outcome) for outcome in sampler.outcomes]
    draws = _draws(settings, {attempt: record.outcome}, {attempt: record.precision})
    seconds = time.perf_counter() - started
    return Advance(attempt, counts, record, accepted, draws, [record.precision], seconds, chosen)


@lru_cache(maxsize=2)  # for a run, and one beside it
def _pacer(settings: Settings) -> Pacer:
    return Pacer(settings.as_drawn().sampler, _BLOCK_SECONDS)


@dataclass(frozen=True)
class Goal:
    """Where to stop: at the attempt that ends in `outcome` for the `times`-th time."""

    outcome: Cause
    times: int = 1


def advance(
    settings: Settings, first: int, most: int, goal: Goal | None, tracing_seconds: float
) -> Advance:
    """Evaluate up to `most` attempts from `first`, and none after the one that reaches `goal`.

    The last attempt is always traced. The precisions of the others are found from the end
    backwards, for as long as `tracing_seconds` allows.
    """
    started, sampler, pacer = time.perf_counter(), settings.sampler, _pacer(settings)
    batch = pacer.evaluate(settings.seed, first, most)
    stops = np.empty(0, int)
    if goal:
        hits = np.flatnonzero(batch.outcomes == sampler.outcomes.index(goal.outcome))
        stops = hits[goal.times - 1 :]
    if len(stops):
        batch = batch.cut(int(stops[0]) + 1)
    last = first + len(batch.outcomes) - 1
    evaluated = time.perf_counter()

    stream, traced = DigitStream(settings.seed), {}
    for attempt in reversed(range(first, last)):
        if time.perf_counter() >= evaluated + tracing_seconds:
            break
        traced[attempt] = precision_needed(sampler, stream, attempt)
    showing = time.perf_counter()
    record = trace(sampler, stream, last)
    # An attempt that is traced because of its outcome would bias the histogram of precisions.
    is_fair = not len(stops) or len(traced) == last - first
    precisions = list(traced.values())
    if is_fair:
        precisions.append(record.precision)
    traced[last] = record.precision

    accepted = None
    for form in unpack(batch.forms[:, -1:]):
        accepted = int(batch.attempts[-1]), settings.card(form)
    # Where a trace is slow, longer blocks keep it a small part of the work.
    pacer.seconds = min(max(_BLOCK_SECONDS, 4 * (time.perf_counter() - showing)), 0.4)

    codes = batch.outcomes[-_MOST_DRAWS:].tolist()
    outcomes = {k: sampler.outcomes[code] for k, code in enumerate(codes, last + 1 - len(codes))}
    draws, counts = _draws(settings, outcomes, traced), count_outcomes(batch.outcomes, sampler)
    return Advance(first, counts, record, accepted, draws, precisions, evaluated - started)


def count(settings: Settings, first: int, most: int) -> list[int]:
    """The count of each outcome in one block of up to `most` attempts from `first`."""
    batch = _pacer(settings).evaluate(settings.seed, first, most)
    return count_outcomes(batch.outcomes, settings.sampler)


def review(settings: Settings, first: int, count: int) -> tuple[list[Draw], list[int]]:
    """The last draws of `count` attempts from `first`, and the precisions of the very last ones.

    Unlike those that `advance` gives, these do not depend on the speed of the run.
    """
    sampler, stream = settings.as_drawn().sampler, DigitStream(settings.seed)
    end = first + count
    first = max(first, end - (_MOST_DRAWS if sampler.is_costly else MOST_KEPT_DRAWS))
    codes = evaluate(sampler, stream, first, end - first).outcomes.tolist()
    most_traced = _MOST_REVIEWED // (10 if sampler.is_costly else 1)
    traced = {k: precision_needed(sampler, stream, k) for k in range(first, end)[-most_traced:]}
    outcomes = {k: sampler.outcomes[code] for k, code in enumerate(codes, first)}
    return _draws(settings, outcomes, traced), list(traced.values())


def _draws(settings: Settings, outcomes: dict[int, Cause], traced: dict[int, int]) -> list[Draw]:
    """A `Draw` for each attempt in `outcomes`. `traced` gives the precisions that are known."""
    stream, attempts = DigitStream(settings.seed), np.array(list(outcomes))
    draw_plane = settings.family.draw_plane(settings)
    reals = draw_plane.reals if draw_plane else ()
    places = [stream.approximately(real.index, attempts).tolist() for real in reals]
    coordinates = [values.tolist() for values in settings.sampler.coordinates_of(stream, attempts)]
    return [
        Draw(
            attempt,
            tuple(values[i] for values in places),
            tuple(values[i] for values in coordinates),
            outcome,
            traced.get(attempt),
        )
        for i, (attempt, outcome) in enumerate(outcomes.items())
    ]
