"""The constants that the quintic fast evaluator needs for one bound T."""

from functools import lru_cache

import numpy as np
from flint import arb

from ..arithmetic.balls import working_precision
from ..arithmetic.doubles import Doubles
from ..bell.fast import half_step
from ..bell.reference import steepness
from .envelope import envelope_for, hundredths

# Up to this λ, doubles hold the quadruple itself. The threshold is chosen for speed only.
SMALL_SCALE = 2**34
_NO_LIMIT = 10**9  # (F23) stands for ∞, in hundredths; no computed stretch is this large


class Plan:
    """The envelope and the other constants for one bound T, as balls of doubles.

    The arrays that describe the envelope have one column for each box.
    """

    def __init__(self, bound: int) -> None:
        envelope = envelope_for(bound, 128)
        boxes, self.half = envelope.boxes, half_step(bound)

        def by_axis(rows: list[list[arb]]) -> Doubles:
            return Doubles.of(zip(*rows, strict=True))

        with working_precision(128):
            self.edges = Doubles.of([arb(0), *(x / envelope.total for x in envelope.sums)])
            self.kinds = np.array([box.row.kinds for box in boxes], np.int8).T
            self.r, self.q = by_axis([x.r for x in boxes]), by_axis([x.q for x in boxes])
            self.horns = by_axis([box.horns for box in boxes])
            self.sides = by_axis([box.sides for box in boxes])
            highs = ([high or _NO_LIMIT for high in box.row.high[:-1]] for box in boxes)
            self.highs = by_axis([list(map(hundredths, row)) for row in highs])
            self.log_heights = Doubles.of([box.log_height for box in boxes])

            scale = envelope.log_scale.exp() * (steepness() / arb.pi()).sqrt()  # λ
            self.is_small = bool(scale < SMALL_SCALE)
            self.log_scale, self.grain = Doubles.of(envelope.log_scale), Doubles.of(1 / scale)
            self.unit = Doubles.of((hundredths(53) ** 2 * 2 * steepness()) ** 20)  # λ⁴⁰/T
            self.pi, self.peak = Doubles.of(arb.pi()), Doubles.of(hundredths(108))


plan_for = lru_cache(maxsize=8)(Plan)
