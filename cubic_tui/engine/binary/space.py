"""A space of binary forms with its ball and its box, in the notation of the paper's section 3."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from flint import arb, fmpz

from ..arithmetic.balls import TooFewDigits, accurately, asked_precision, rational
from ..arithmetic.integers import Number
from ..sampling.trace import Real
from .domain import SIGMA, TAU, s_min

PI = Real(2, "pi", "π")
SUBSCRIPTS = "₁₂₃₄"
_MOST_LOST_BITS = 24  # bits that rounding may cost a box's constants, besides log₂ log₂ T in a root


@dataclass(frozen=True, eq=False)
class FormSpace:
    """The binary forms of one degree, with their discriminant, their norm q and their box."""

    discriminant: Callable[..., Number]
    norm: Callable[..., Number]  # the paper's q, invariant under O₂(ℝ)
    # κᵢ², where the unit ball of q just fits a box with the sides κᵢ.
    squared_widths: tuple[Fraction, ...]
    # By signature: the ball meets the forms when R, to the discriminant's degree, exceeds this.
    least_radius_power: Mapping[int, Fraction]

    @property
    def degree(self) -> int:
        return len(self.squared_widths) - 1

    @property
    def disc_degree(self) -> int:
        return 2 * self.degree - 2

    @property
    def names(self) -> tuple[str, ...]:
        return tuple("abcd"[: self.degree + 1])

    @property
    def exponents(self) -> range:
        """The powers of s by which the stretch a(s) multiplies the coefficients, in order."""
        return range(-self.degree, self.degree + 1, 2)

    @property
    def deltas(self) -> tuple[Real, ...]:
        """The reals Δᵢ that pick an offset along each side of the box."""
        return _DELTAS[: self.degree + 1]

    @property
    def reals(self) -> tuple[Real, ...]:
        return (TAU, SIGMA, PI, *self.deltas)

    def sign(self, signature: int) -> int:
        """The discriminant's sign, ±1, for this signature. Each pair of complex roots flips it."""
        return -1 if (self.degree - signature) % 4 else 1

    def least_radius(self, signature: int) -> float:
        """The value that R must exceed for the ball to hold any form of this signature."""
        return float(float(self.least_radius_power[signature]) ** (1 / self.disc_degree))

    def shear_weights(self, i: int) -> list[int]:
        """The factors of tⁱ, …, t², t in row i of the shear n(t), left of the diagonal."""
        return [math.comb(self.degree - j, i - j) for j in range(i)]


_DELTAS = tuple(Real(3 + i, f"delta{i + 1}", f"Δ{mark}") for i, mark in enumerate(SUBSCRIPTS))


class Box:
    """The box's constants that depend on T and R alone, as balls at the working precision."""

    def __init__(self, space: FormSpace, bound: int, radius: Fraction) -> None:
        self.radius = rational(radius)
        self.scale = self.radius * arb(bound).root(space.disc_degree)  # λ
        self.widths = [rational(square).sqrt() for square in space.squared_widths]  # κᵢ
        self.lengths = [width * self.scale for width in self.widths]  # lᵢ at s = 1
        self.s_min = s_min()
        self.s_max = (self.lengths[0] / 2).root(space.degree)
        self.cut = (self.s_min / self.s_max) ** 2
        self.capacity = arb(1)  # ∏Lᵢ′
        for length, exponent in zip(self.lengths, space.exponents, strict=True):
            self.capacity *= length + (self.s_max if exponent < 0 else self.s_min) ** -exponent


@lru_cache(maxsize=64)
def _box(space: FormSpace, bound: int, radius: Fraction, bits: int) -> Box:
    least = bits - _MOST_LOST_BITS - bound.bit_length().bit_length()

    def checked() -> Box:
        box = Box(space, bound, radius)
        # Every other constant goes into one of these.
        if min(x.rel_accuracy_bits() for x in (box.cut, box.capacity)) < least:
            raise TooFewDigits
        return box

    return accurately(bits, checked)


def box_for(space: FormSpace, bound: int, radius: Fraction) -> Box:
    """The `Box` for this T and R, at the precision of the innermost `working_precision`."""
    return _box(space, bound, radius, asked_precision())


@lru_cache(maxsize=8)
def middle_side(space: FormSpace, bound: int, radius: Fraction) -> fmpz:
    """⌊1 + κλ⌋ for the side that s does not stretch, which a form of even degree has.

    κλ can be an integer, and then no ball would ever settle its floor.
    """
    degree = space.disc_degree
    factor = space.squared_widths[space.degree // 2] ** (degree // 2) * radius**degree
    return 1 + (fmpz(bound) * factor.numerator // factor.denominator).root(degree)


def scale_bits(space: FormSpace, bound: int, radius: Fraction) -> int:
    """A number of bits with λ < 2^bits."""
    return -(-bound.bit_length() // space.disc_degree) + (math.ceil(radius) - 1).bit_length()
