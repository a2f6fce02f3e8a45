"""The sampler of quintic rings."""

from collections.abc import Sequence

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.doubles import Doubles
from ..arithmetic.integers import Form
from ..bell.reference import TAU
from ..bell.sampler import BellSampler
from ..rings.structure import discriminant
from ..sampling.condition import Condition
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
from .symmetry import automorphisms


class QuinticSampler(BellSampler):
    """The sampler of orders in quintic fields, each with a chance in proportion to 1/#Aut."""

    space, size, reals, own_causes = SPACE, len(SPACE.names), REALS, steps.CAUSES
    coordinates = ("t", "s")

    def __init__(self, parameters: Parameters, conditions: Sequence[Condition]) -> None:
        super().__init__(parameters, conditions)
        # At a large scale most time goes into the attempts that are handed over, so large
        # blocks gain little.
        bits = self.scale_bits
        self.least_block = 2**15 if bits < 34 else 2**12 if bits < 200 else 2**8
        self.least_fast = 40 if bits < 200 else 1

    def own_steps(self) -> tuple[StepKind, ...]:
        return steps.STEPS

    def reference(self, iteration: Iteration) -> None:
        reference.attempt(iteration, self.parameters)

    def draw(self, piece: Slice) -> Forms | None:
        return fast.draw(piece, self.parameters.bound, self.places)

    def own_tests(self, block: Block, with_coins: bool) -> None:
        fast.test_forms(block, with_coins)

    def automorphisms(self, form: Form) -> int:
        table = SPACE.table(form)
        return automorphisms(table, discriminant(table))

    def automorphism_counts(self, forms: Forms) -> Array:
        return np.array([automorphisms(x, discriminant(x)) for x in SPACE.tables(forms)], int)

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
