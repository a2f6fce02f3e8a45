"""What the samplers of binary forms have in common."""

from abc import abstractmethod
from collections.abc import Callable
from functools import partial

from flint import fmpz

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form, Number
from ..arithmetic.polynomials import values_at
from ..sampling.digits import DigitStream
from ..sampling.fast import Block
from ..sampling.sampler import Sampler
from .domain import SIGMA, TAU, coordinates
from .fast import draw_forms
from .fast_maximality import are_maximal
from .radius import RADIUS
from .space import FormSpace, scale_bits


class BinarySampler(Sampler):
    """A sampler of binary forms. It draws forms in their balls, and a subclass tests them."""

    space: FormSpace
    coordinates = ("t", "s")
    source = "Algorithm 3.2 in the paper"

    @abstractmethod
    def fails_at(self, form: tuple[Number, ...], disc: Number, p: int) -> Number:
        """Whether the ring is not maximal at p, as `fast_maximality.FailsAt` specifies."""

    def draw_forms(self, block: Block) -> None:
        draw_forms(block, self.space, self.parameters)

    def discriminant(self, form: Form) -> int:
        return int(self.space.discriminant(*map(fmpz, form)))

    def discriminants(self, forms: Forms) -> Array:
        return values_at(self.space.discriminant, self.space.disc_degree, forms)

    def local_test(self, form: Form) -> tuple[int, Callable[[int], bool]]:
        disc = self.discriminant(form)
        return disc, partial(self.fails_at, form, disc)

    def are_maximal(self, forms: Forms, below: int | None) -> Array:
        return are_maximal(forms, self.space, below, self.fails_at)

    def coordinates_of(self, stream: DigitStream, attempts: Array) -> tuple[Array, ...]:
        return coordinates(*(stream.approximately(real.index, attempts) for real in (TAU, SIGMA)))

    @property
    def usual_precision(self) -> int:
        return scale_bits(self.space, self.parameters.bound, self.parameters[RADIUS]) + 96
