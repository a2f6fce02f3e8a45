"""The sampler of quartic rings."""

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form
from ..bell.reference import TAU
from ..bell.sampler import BellSampler
from ..sampling.digits import DigitStream
from ..sampling.fast import Block, Slice
from ..sampling.iteration import Iteration
from ..sampling.trace import StepKind
from . import fast, reduction, reference, steps
from .draw import REALS, SIGMAS
from .pairs import SPACE
from .plane import LEAST_STRETCH


class QuarticSampler(BellSampler):
    """The sampler of uniformly random orders in S₄ and A₄ quartic fields."""

    space, size, reals, own_causes = SPACE, len(SPACE.names), REALS, steps.CAUSES
    coordinates, least_block = ("t", "s"), 2048

    def own_steps(self) -> tuple[StepKind, ...]:
        return steps.STEPS

    def reference(self, iteration: Iteration) -> None:
        reference.attempt(iteration, self.parameters)

    def draw(self, piece: Slice) -> Forms | None:
        return fast.draw(piece, self.parameters.bound, self.places)

    def own_tests(self, block: Block, with_coins: bool) -> None:
        fast.test_forms(block, with_coins)

    def canonical(self, form: Form) -> Form:
        return reduction.canonical(form)

    def coordinates_of(self, stream: DigitStream, attempts: Array) -> tuple[Array, ...]:
        tau, sigma = (stream.approximately(real.index, attempts) for real in (TAU, SIGMAS[0]))
        return tau - 0.5, LEAST_STRETCH / sigma
