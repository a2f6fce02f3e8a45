"""Evaluating consecutive attempts. The reference evaluator decides what the fast one cannot."""

from dataclasses import dataclass

import numpy as np

from ..arithmetic.arrays import Array, Forms, keep_freed_memory, pack
from .digits import DigitStream
from .fast import UNDECIDED, Block
from .parameters import REDUCE
from .reference import decide
from .sampler import Sampler
from .trace import ACCEPTED


@dataclass(frozen=True)
class Batch:
    """The results of consecutive attempts from number `first` on: outcomes and accepted forms."""

    first: int
    outcomes: Array  # of every attempt, as an index into the sampler's outcomes
    attempts: Array  # the numbers of the accepted attempts
    forms: Forms  # the forms of the accepted attempts, reduced if the settings ask for it

    def cut(self, count: int) -> "Batch":
        """A batch of only the first `count` attempts."""
        kept = int(np.searchsorted(self.attempts, self.first + count))
        return Batch(self.first, self.outcomes[:count], self.attempts[:kept], self.forms[:, :kept])


def evaluate(
    sampler: Sampler, stream: DigitStream, first: int, count: int, engine: str = "fast"
) -> Batch:
    """Decide `count` attempts from number `first` on.

    Unless `engine` is "fast", the reference evaluator decides all of them.
    """
    keep_freed_memory()
    size = sampler.size
    block = Block(stream, first, count, sampler.outcomes, size)
    start = 2
    if engine == "fast":
        sampler.fast(block)
        start = sampler.usual_precision

    late_attempts, late_forms = [], []
    for offset in np.flatnonzero(block.outcomes == UNDECIDED).tolist():
        outcome, form = decide(sampler, stream, first + offset, start)
        block.outcomes[offset] = block.codes[outcome]
        if form and outcome == ACCEPTED:
            late_attempts.append(first + offset)
            late_forms.append(form)

    attempts, forms = block.attempts, block.forms
    if late_forms:
        attempts = np.concatenate([attempts, late_attempts])
        order = np.argsort(attempts)
        attempts, forms = attempts[order], np.hstack([forms, pack(late_forms, size)])[:, order]
    if sampler.parameters[REDUCE]:
        forms = sampler.canonical_forms(forms)
    return Batch(first, block.outcomes, attempts, forms)


def count_outcomes(outcomes: Array, sampler: Sampler) -> list[int]:
    """How many attempts ended in each of the sampler's outcomes, in the sampler's order."""
    codes = range(len(sampler.outcomes))
    return [int(np.count_nonzero(outcomes == code)) for code in codes]
