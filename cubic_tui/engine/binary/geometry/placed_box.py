"""The box of one draw (t, s), with exact sides."""

import math
from collections.abc import Sequence

from flint import arb

from ...arithmetic.balls import floor_of_midpoint, working_precision
from ...sampling.digits import DigitStream
from ..domain import SIGMA, TAU, s_min
from ..radius import RADIUS
from ..sampler import BinarySampler
from ..space import box_for, middle_side


class PlacedBox:
    """The box of lattice points that belongs to one draw (t, s).

    t and s are taken as exact, at a precision that decides nearly every attempt.
    """

    def __init__(self, sampler: BinarySampler, t: arb, s: arb) -> None:
        space, bound, radius = sampler.space, sampler.parameters.bound, sampler.parameters[RADIUS]
        self.space, self.t, self.s = space, t, s
        # At the cusp, the last side has twice the digits of λ.
        self.precision = 2 * sampler.usual_precision
        with working_precision(self.precision):
            self.constants = box = box_for(space, bound, radius)
            self.stretch = [s**exponent for exponent in space.exponents]
            self.lengths = [x * y for x, y in zip(box.lengths, self.stretch, strict=True)]
            self.sides = [
                floor_of_midpoint(1 + length)
                if exponent
                else int(middle_side(space, bound, radius))
                for length, exponent in zip(self.lengths, space.exponents, strict=True)
            ]

    @staticmethod
    def drawn(sampler: BinarySampler, stream: DigitStream, attempt: int) -> "PlacedBox":
        """The box at the (t, s) that this attempt draws."""
        bits = 2 * sampler.usual_precision
        with working_precision(bits + 2):
            tau, sigma = (
                arb((2 * stream.digits(attempt, real.index, bits) + 1, -bits - 1))
                for real in (TAU, SIGMA)
            )
            return PlacedBox(sampler, tau - 0.5, (s_min() / sigma.sqrt()).mid())

    @property
    def points(self) -> int:
        """The number of lattice points in the box."""
        return math.prod(self.sides)

    def middle(self, earlier: Sequence[int]) -> arb:
        """The middle of the next coefficient's range in the box, given the `earlier` ones."""
        i = len(earlier)
        with working_precision(self.precision):
            shear = arb(0)
            for weight, value in zip(self.space.shear_weights(i), earlier, strict=True):
                shear = -self.t * (shear + weight * value)  # Horner's rule
            return -shear

    def least(self, earlier: Sequence[int]) -> int:
        """The least value in the box of the next coefficient, given the `earlier` ones."""
        with working_precision(self.precision):
            return -floor_of_midpoint(arb(self.sides[len(earlier)]) / 2 - self.middle(earlier))

    def offsets(self, stream: DigitStream, attempt: int) -> list[int]:
        """The offsets δ that this attempt's reals give along the sides of this box."""
        bits = self.precision
        return [
            stream.digits(attempt, delta.index, bits) * side >> bits
            for delta, side in zip(self.space.deltas, self.sides, strict=True)
        ]

    def point(self, offsets: Sequence[int]) -> list[int]:
        """The first coefficients of the form that the offsets pick, one for each offset."""
        point: list[int] = []
        for offset in offsets:
            point.append(self.least(point) + offset)
        return point
