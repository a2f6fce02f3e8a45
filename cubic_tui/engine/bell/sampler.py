"""The base class of the samplers of quartic and quintic rings."""

from abc import abstractmethod

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..conditions.maximality import ONLY_MAXIMAL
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

    @abstractmethod
    def test_drawn(self, block: Block, with_coins: bool) -> None:
        """Run the tests that follow the weight, in integers. Random ones need `with_coins`."""

    def fast(self, block: Block) -> None:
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
        self.test_drawn(block, with_coins=True)

    def test_forms(self, block: Block) -> None:
        self.test_drawn(block, with_coins=False)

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

    @property
    def is_costly(self) -> bool:
        return self.parameters[ONLY_MAXIMAL] or super().is_costly
