"""Attempts beside the boundaries of decisions, found by bisection with the reference evaluator."""

import numpy as np
from evaluators import batch_of

from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream
from cubic_tui.engine.sampling.reference import decide

DISTANCES = (30, 40, 46, 50, 52, 54, 58, 66)
DIGITS = 72


def beside_boundaries(settings, attempt, indices, key=lambda result: result):
    """A stream and its length. Each of its attempts is this one with one real moved.

    That real lies at one of many distances from a place where `key` of the result changes.
    Also gives the pairs of outcomes that meet there.
    """
    sampler, drawn = settings.sampler, DigitStream(settings.seed)

    def result(index, value):
        stream = ChosenDigits(settings.seed, {(attempt, index): f"{value:0{DIGITS}b}"})
        return decide(sampler, stream, attempt, sampler.usual_precision + 32)

    moves, met = [], set()
    for index in indices:
        start = drawn.digits(attempt, index, DIGITS)
        here = result(index, start)
        for end in (1 << DIGITS - 9, (1 << DIGITS) - (1 << DIGITS - 9)):
            if key(result(index, end)) == key(here):
                continue
            near, far = start, end
            while abs(near - far) > 4:
                middle = (near + far) // 2
                near, far = (
                    (middle, far) if key(result(index, middle)) == key(here) else (near, middle)
                )
            met.add(result(index, far)[0].name)
            moves += [(index, near + (sign << DIGITS - d)) for d in DISTANCES for sign in (1, -1)]
    return _Copies(settings.seed, attempt, moves), len(moves), met


class _Copies(DigitStream):
    def __init__(self, seed, attempt, moves):
        super().__init__(seed)
        self._attempt = attempt
        self._streams = [ChosenDigits(seed, {(attempt, i): f"{x:0{DIGITS}b}"}) for i, x in moves]

    def digits(self, attempt, real, precision):
        return self._streams[attempt - 1].digits(self._attempt, real, precision)

    def heads(self, real, first, count):
        return np.array([self.digits(k, real, 64) for k in range(first, first + count)], np.uint64)


def first_with(settings, name, attempts=20_000):
    code = [cause.name for cause in settings.sampler.outcomes].index(name)
    return 1 + batch_of(settings, 1, attempts).outcomes.tolist().index(code)
