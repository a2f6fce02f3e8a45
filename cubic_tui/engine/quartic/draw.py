"""The random reals of a quartic attempt, and the formulas for its shapes, widths and centres."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from flint import arb

from ..arithmetic.integers import Number
from ..bell.reference import PI, TAU, marked
from ..sampling.trace import Real
from .coefficients import MONOMIALS

SIGMAS = (Real(1, "sigma", "σ₀"), Real(6, "sigma1", "σ₁"), Real(7, "sigma2", "σ₂"))
NUS = tuple(Real(2 + i, f"nu{i}", marked("ν", i)) for i in (1, 2, 3))
DELTAS = tuple(Real(7 + i, f"delta{i}", marked("Δ", i)) for i in range(1, 13))
RHO = Real(20, "rho", "ρ")
REALS = (TAU, SIGMAS[0], PI, *NUS, *SIGMAS[1:], *DELTAS, RHO)


def unit_scale() -> arb:
    """The scale λ at T = 1, which is 0.64."""
    return arb(64) / 100


def scale(bound: int) -> arb:
    """The scale λ = 0.64·T^(1/12), which is the typical size of a coefficient."""
    return unit_scale() * arb(bound).root(12)


class Draw(NamedTuple):
    """The two lattice shapes that step 1 draws, as shears t, n and stretches s, h₁, h₂."""

    t: arb
    n: list[arb]
    s: arb
    h1: arb
    h2: arb

    @staticmethod
    def of(value: Callable[[Real], arb]) -> "Draw":
        """The draw that an attempt's random reals give. `value` returns each real as a ball."""
        r, (sigma0, sigma1, sigma2) = arb(3).sqrt() / 2, map(value, SIGMAS)
        shears = [value(nu) - 0.5 for nu in NUS]
        return Draw(value(TAU) - 0.5, shears, r.sqrt() / sigma0, r / sigma1, r / sigma2)

    def diagonal(self) -> tuple[arb, arb, arb]:
        """The factors d₁, d₂ and d₃ that stretch X, Y and Z. Their product is 1."""
        first = 1 / (self.h1 * self.h1 * self.h2).root(3)
        return first, first * self.h1, first * self.h1 * self.h2

    def widths(self, size: arb) -> list[arb]:
        """The width ℓ of each coefficient's bell curve, where `size` is the scale λ."""
        d = self.diagonal()
        shape = [size * (arb(2).sqrt() if i != j else 1) * d[i] * d[j] for i, j in MONOMIALS]
        return [x / self.s for x in shape] + [x * self.s for x in shape]


def centre(t: Number, n: Sequence[Number], v: Sequence[Number], u: Sequence[Number]) -> Number:
    """The centre z of the next coefficient's bell curve, under the shears t and n.

    `v` holds the earlier coefficients, and `u` holds their distances v − z from their centres.
    """
    (n1, n2, n3), (half, i) = n, divmod(len(u), 6)
    own = u[6 * half :]
    match i:
        case 0:
            z = 0
        case 1:
            z = 2 * n1 * own[0]
        case 2:
            z = 2 * n2 * own[0] + n3 * own[1]
        case 3:
            z = n1 * (n1 * own[0] + own[1])
        case 4:
            z = n1 * (2 * n2 * own[0] + n3 * own[1] + own[2]) + n2 * own[1] + 2 * n3 * own[3]
        case _:
            z = n2 * (n2 * own[0] + n3 * own[1] + own[2]) + n3 * (n3 * own[3] + own[4])
    return z + t * v[i] if half else z
