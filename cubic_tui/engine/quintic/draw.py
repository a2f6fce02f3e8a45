"""The random reals of a quintic attempt, and the formulas that both evaluators apply to them."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import TypeAlias

from ..arithmetic.integers import Number
from ..bell.reference import PI, TAU, marked
from ..rings.structure import total
from ..sampling.trace import Real
from .coefficients import PAIRS
from .conditions import UPSILON

# π has the index 2, between σ₁ and σ₂.
SIGMAS = tuple(Real(k + 1 if k > 1 else k, f"sigma{k}", marked("σ", k)) for k in range(1, 8))
NUS = tuple(Real(8 + k, f"nu{k}", marked("ν", k)) for k in range(1, 16))
OMEGA, RHO = Real(24, "omega", "ω"), Real(25, "rho", "ρ")
REALS = (OMEGA, *SIGMAS, PI, TAU, *NUS, RHO, UPSILON)

SHEARS = (TAU, *NUS)  # the entries of n₄ and then n₅ below the diagonal, row by row
ADJACENT = (0, 2, 5, 6, 8, 11, 15)  # for each stretch, the index of its shear next to the diagonal
MEASURE = (3, 4, 3, 4, 6, 6, 4)  # H: the invariant measure is exp(−H·x)

Triangle: TypeAlias = Sequence[Sequence[Number]]  # row h has the h entries left of the diagonal


@cache
def try_reals(i: int, number: int) -> tuple[Real, Real]:
    """The reals Δ and γ for try `number` of coefficient i. Tries count from 0, and i from 1."""
    suffix, primes = f"{i}_{number}" if number else str(i), "′" * number
    return (
        Real(26 + i + 80 * number, f"delta{suffix}", marked("Δ", i) + primes),
        Real(66 + i + 80 * number, f"gamma{suffix}", marked("γ", i) + primes),
    )


def log_diagonals(x: Sequence[Number]) -> list[list[Number]]:
    """The logarithms of the diagonal matrices a₄ and a₅ of determinant 1, from the stretches x."""

    def diagonal(steps: Sequence[Number]) -> list[Number]:
        size = len(steps) + 1
        first = total([step * (k - size) for k, step in enumerate(steps, 1)]) / size
        return list(accumulate(steps, initial=first))

    return [diagonal(x[:3]), diagonal(x[3:])]


def pushed_out(t: Number, psi: Number, sign: Number) -> Number:
    """The shear t of (−½, ½), moved into the share ψ of that interval that lies next to ±½.

    Where a stretch xₖ is negative, only those shears give a reduced basis. `sign` is that of t.
    """
    return t * psi + (1 - psi) * sign / 2


def triangles(shears: Sequence[Number]) -> list[Triangle]:
    """The sixteen shears, arranged as the lower triangular matrices n₄ and n₅."""
    entries = iter(shears)
    return [[[next(entries) for _ in range(h)] for h in range(size)] for size in (4, 5)]


def excesses(
    n: Triangle, diagonal: Sequence[Number], floor: Callable[[Number], Number]
) -> Iterator[Number]:
    """Yield numbers that are all positive exactly if the basis is Korkine–Zolotarev reduced.

    Each is the squared length of a lattice vector that could replace a basis vector, minus that of
    the basis vector, after projecting away the earlier ones. Neighbouring rows must be reduced
    already.
    """
    squares = [a * a for a in diagonal]
    for h in range(2, len(n)):
        branches = [(n[h], squares[h])]
        for k in reversed(range(h)):
            earlier, branches = branches, []
            for y, length in earlier:
                below = floor(y[k])
                for m in (below, below + 1):
                    miss = y[k] - m
                    longer = length + squares[k] * (miss * miss)
                    branches.append(([y[j] - n[k][j] * m for j in range(k)], longer))
                    if k < h - 1:
                        yield longer - squares[k]


class Centres:
    """A calculator of the centre z of each coefficient, from the coefficients drawn before it.

    Call `next` and then `record` for each coefficient in turn. Matrix m of the quadruple is Σ n₄[m,
    l]·Yₗ, where Yₗ = n₅·Xₗ·n₅ᵀ and the entries of Xₗ are the distances from the centres.
    """

    def __init__(self, n4: Triangle, n5: Triangle) -> None:
        n = [[*row, 1, *[0] * 4] for row in n5]
        self._n4 = n4
        self._minors = [
            {
                b: n[e][g] * n[f][h] - n[e][h] * n[f][g]
                for b, (g, h) in enumerate(PAIRS[:a])
                if g <= e and h <= f
            }
            for a, (e, f) in enumerate(PAIRS)
        ]
        self._x: list[Number] = []
        self._y: list[Number] = []
        self._carried = self._centre = 0

    def next(self) -> Number:
        """The centre of the first coefficient that has not been recorded yet."""
        m, a = divmod(len(self._x), len(PAIRS))
        own, earlier = self._x[m * len(PAIRS) :], self._y[a :: len(PAIRS)]
        self._carried = sum(shear * y for shear, y in zip(self._n4[m], earlier, strict=True))
        self._centre = sum((minor * own[b] for b, minor in self._minors[a].items()), self._carried)
        return self._centre

    def record(self, coefficient: Number) -> Number:
        """Store the current coefficient's value, and return its distance from its centre."""
        self._x.append(coefficient - self._centre)
        self._y.append(coefficient - self._carried)
        return self._x[-1]
