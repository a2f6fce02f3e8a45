"""What the samplers of binary forms have in common."""

from abc import abstractmethod

from ..arithmetic.arrays import Array
from ..conditions.maximality import ONLY_MAXIMAL
from ..conditions.symmetry import UNIFORM
from ..sampling.digits import DigitStream
from ..sampling.fast import Block
from ..sampling.sampler import Sampler
from .domain import SIGMA, TAU, coordinates
from .fast import draw_forms
from .radius import RADIUS
from .space import FormSpace, scale_bits


class BinarySampler(Sampler):
    """A sampler of binary forms. It draws forms in their balls, and a subclass tests them."""

    space: FormSpace
    coordinates = ("t", "s")
    source = "Algorithm 3.2 in the paper"

    @abstractmethod
    def test_drawn(self, block: Block) -> None:
        """Apply line 19 and the later tests to the block's forms, which lie in their balls."""

    def fast(self, block: Block) -> None:
        draw_forms(block, self.space, self.parameters)
        self.test_drawn(block)

    def test_forms(self, block: Block) -> None:
        type(self)(self.parameters.having(UNIFORM, False)).test_drawn(block)

    def coordinates_of(self, stream: DigitStream, attempts: Array) -> tuple[Array, ...]:
        return coordinates(*(stream.approximately(real.index, attempts) for real in (TAU, SIGMA)))

    @property
    def usual_precision(self) -> int:
        return scale_bits(self.space, self.parameters.bound, self.parameters[RADIUS]) + 96

    @property
    def is_costly(self) -> bool:
        return self.parameters[ONLY_MAXIMAL] or super().is_costly
