"""The base class of the samplers of quartic and quintic rings."""

from abc import abstractmethod
from collections.abc import Callable
from functools import partial

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form
from ..arithmetic.primes import squared_primes
from ..rings.local import fails_at
from ..rings.structure import discriminant
from ..rings.table import MultiplicationTable
from ..sampling.fast import Block, Slice
from ..sampling.sampler import Sampler
from .space import RingSpace


class BellSampler(Sampler):
    """A sampler that draws coefficients from bell curves, and then tests the ring in integers."""

    space: RingSpace
    least_fast = 1  # a block of fewer attempts is faster in the reference evaluator

    @abstractmethod
    def draw(self, piece: Slice) -> Forms | None:
        """Run the steps up to the test of the weight, in doubles. Returns the forms that pass.

        Returns None if the scale is too large for doubles to hold the forms.
        """

    def draw_forms(self, block: Block) -> None:
        if len(block.outcomes) < self.least_fast:
            return
        offsets: list[Array] = [block.offsets]
        forms = [block.forms]
        for piece in block.slices():
            with np.errstate(all="ignore"):
                drawn = self.draw(piece)
            if drawn is not None:  # otherwise the attempts that passed are handed over
                offsets.append(piece.start + piece.places)
                forms.append(drawn.astype(np.int64))
        block.offsets, block.forms = np.concatenate(offsets), np.hstack(forms)

    def discriminant(self, form: Form) -> int:
        return discriminant(self.space.table(form))

    def discriminants(self, forms: Forms) -> Array:
        return self.space.discriminants(forms)

    def local_test(self, form: Form) -> tuple[int, Callable[[int], bool]]:
        table = self.space.table(form)
        return discriminant(table), partial(fails_at, table)

    def are_maximal(self, forms: Forms, below: int | None) -> Array:
        def is_maximal(table: MultiplicationTable) -> bool:
            return not any(fails_at(table, p) for p in squared_primes(discriminant(table), below))

        return np.fromiter(map(is_maximal, self.space.tables(forms)), bool)

    @property
    def places(self) -> int:
        """The number of complex places that the requested signature implies."""
        return (self.space.rank - self.parameters.signature) // 2

    @property
    def scale_bits(self) -> int:
        """Roughly the number of bits of the scale λ, which is the size of a coefficient."""
        return self.parameters.bound.bit_length() // self.space.disc_degree

    @property
    def usual_precision(self) -> int:
        return self.scale_bits + 64
