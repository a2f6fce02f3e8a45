"""The sampler of quintic rings."""

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.doubles import Doubles
from ..bell.reference import TAU
from ..bell.sampler import BellSampler
from ..sampling.digits import DigitStream
from ..sampling.fast import Block, Slice
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from ..sampling.trace import StepKind
from . import fast, reference, steps
from .draw import OMEGA, REALS, SIGMAS, pushed_out
from .fast_shapes import boxes_at, stretches
from .plan import plan_for
from .quadruples import SPACE


class QuinticSampler(BellSampler):
    """The sampler of orders in quintic fields, each with a chance in proportion to 1/#Aut."""

    space, size, reals, causes = SPACE, len(SPACE.names), REALS, steps.CAUSES
    coordinates = ("t", "s")

    def __init__(self, parameters: Parameters) -> None:
        super().__init__(parameters)
        # At a large scale most time goes into the attempts that are handed over, so large
        # blocks gain little.
        bits = self.scale_bits
        self.least_block = 2**15 if bits < 34 else 2**12 if bits < 200 else 2**8
        self.least_fast = 40 if bits < 200 else 1

    def steps(self) -> tuple[StepKind, ...]:
        return steps.steps(self.parameters)

    def reference(self, iteration: Iteration) -> None:
        reference.attempt(iteration, self.parameters)

    def draw(self, piece: Slice) -> Forms | None:
        return fast.draw(piece, self.parameters.bound, self.places)

    def test_drawn(self, block: Block, with_coins: bool) -> None:
        fast.test_forms(block, self.parameters, with_coins)

    def coordinates_of(self, stream: DigitStream, attempts: Array) -> tuple[Array, ...]:
        """Each attempt's shear t and stretch s that mix A and B, approximately, for a plot."""
        plan = plan_for(self.parameters.bound)
        omega, tau, *sigmas = (
            stream.approximately(x.index, attempts) for x in (OMEGA, TAU, *SIGMAS)
        )
        with np.errstate(all="ignore"):
            x = stretches(plan, boxes_at(plan, omega), Doubles.uniform(np.array(sigmas)))[0].mid[0]
        psi = 1 - 2 * np.sqrt(-np.expm1(2 * np.minimum(x, 0)))
        return pushed_out(tau - 0.5, psi, np.sign(tau - 0.5)), np.exp(x / 2)
