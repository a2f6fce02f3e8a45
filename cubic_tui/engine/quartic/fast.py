"""The fast evaluator for quartic rings: many attempts at once, in doubles with proved radii.

The steps are those of docs/quartic.md. docs/exactness.md derives the bounds, as (F19) to (F22).
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from operator import mul

import numpy as np
from flint import arb, fmpz

from ..arithmetic.arrays import Array, Forms, unpack
from ..arithmetic.balls import accurately
from ..arithmetic.doubles import Doubles, U, stacked
from ..arithmetic.integers import Number
from ..arithmetic.worst_case import Bounded, Positive, homogeneous
from ..bell import fast as shared
from ..bell.fast import STEEPNESS, Kappa, compact, logistic, require_positive
from ..bell.reference import PI, TAU
from ..bell.steps import OUTSIDE_DOMAIN, REDUCIBLE, THINNING, WEIGHT
from ..rings.structure import completed, factor_degrees, leading_minors, trace_form
from ..sampling.fast import Block, Slice
from .coefficients import MONOMIALS
from .draw import DELTAS, NUS, RHO, SIGMAS, centre, scale, unit_scale
from .pairs import SPACE, constants, content, resolvent, triple_discriminant
from .steps import CONTENT, CUSP, RESOLVENT

SMALL_SCALE = 2**28  # up to this λ, doubles hold the pair itself
# (F20) An attempt with a smaller σ is handed over. For the others, cutting σ off errs by a
# relative 2⁻³³ at most, and every ε is between 2⁻¹⁶² and 2⁵⁹.
_LEAST_SIGMA = 2.0**-20
# (F20) A larger λ is replaced by this cap. Each computed ε is then an upper bound, at most 2⁻⁴¹.
_MOST_SCALE = 2**100
_MOST_PRODUCT = 2.0**140  # (F21) the cap on a product of six factors 1 + ε²


class Plan:
    """The constants that the fast evaluator needs for one bound T, as doubles with error bounds."""

    def __init__(self, bound: int) -> None:
        size, r = scale(bound), arb(3).sqrt() / 2
        self.is_small, self.is_capped = bool(size < SMALL_SCALE), bool(size > _MOST_SCALE)
        size = arb(_MOST_SCALE) if self.is_capped else size
        stretches = [arb(2).sqrt() if i != j else arb(1) for i, j in MONOMIALS]
        self.grains = [Positive.of(1 / (2 * size * m)) for m in stretches]  # ε if s = dᵢ = 1
        self.r, self.root_r = Positive.of(r), Positive.of(r.sqrt())
        self.stretches = Doubles.of([[m] for m in stretches * 2])
        self.third_of_unit = Doubles.of(unit_scale() ** 12 / 3)
        self.half = shared.half_step(bound)


@lru_cache(maxsize=8)
def plan_for(bound: int) -> Plan:
    return accurately(128, lambda: Plan(bound))


def draw(piece: Slice, bound: int, places: int) -> Forms | None:
    """Run steps 1 to 8. Returns the pairs that pass, or None if doubles cannot hold them."""
    plan = plan_for(bound)
    reals = np.array([piece.uniform(real) for real in (TAU, *NUS, *SIGMAS)])
    _test_domain(piece, reals)
    piece.continue_if(reals[4:].min(axis=0) >= _LEAST_SIGMA)
    pi = piece.uniform(PI)
    _thin(piece, plan, reals[4:], pi)
    reals, pi = piece.compact(reals, pi)

    epsilon = stacked(e.balls() for e in _epsilons(plan, [Positive(x, U / x) for x in reals[4:]]))
    if plan.is_capped:
        epsilon = Doubles(np.zeros_like(epsilon.mid), epsilon.reach)
    xi = logistic(Doubles.uniform(np.array([piece.uniform(delta) for delta in DELTAS])))
    _test_cusp(piece, abs(xi[:7]) - epsilon[:7])
    if plan.is_small:
        v, y = _draw_pair(piece, Doubles.uniform(reals[:4]) - 0.5, xi, epsilon)
    else:  # rounding moves y by at most ε
        v, y = np.zeros((0, len(pi))), xi.widened(epsilon.reach)

    x = y * plan.stretches  # a real pair with the signature of v, and the discriminant disc/λ¹²
    ratio = triple_discriminant(homogeneous(resolvent, 3, x)) * plan.third_of_unit
    shared.test_size(piece, ratio, plan.half)
    shared.test_signature(piece, places, ratio, lambda: _minors(x))

    kept = Doubles.uniform(np.array([pi, *reals[4:]]))
    kept, y, epsilon, ratio, whole = compact(piece, kept, y, epsilon, ratio, Doubles(v, v))
    gain = Kappa.of(epsilon)(y)
    ratios = reduce(mul, (gain[i] for i in range(12)), kept[1] * kept[2] * kept[3] / (3 * kept[0]))
    require_positive(piece, WEIGHT, ratios.log() - STEEPNESS * (y * y).sum() / abs(ratio).root(6))
    (v,) = piece.compact(whole.mid)
    return v if plan.is_small else None


def _test_domain(piece: Slice, reals: Array) -> None:
    """Step 2: require both bases to be reduced, with all denominators cleared (F19).

    The least of the three conditions for k = −1, 0, 1 is the one with the nearest integer.
    """
    t, n1, n2, n3 = (Bounded(x - 0.5, 0.5, U) for x in reals[:4])  # the difference is exact
    sigma0, sigma1, sigma2 = (x * x for x in (Bounded(x, 1, U) for x in reals[4:]))
    pairs = (sigma0 * sigma0, t), (sigma1, n1), (sigma2, n3)
    gaps = [0.75 - square * (1 - shear * shear) for square, shear in pairs]
    both = sigma1 * sigma2
    for across, along in ((n2, n3), (n2 + n1, n3 + 1), (n2 - n1, n3 - 1)):
        near = across.from_nearest_integer()
        gaps.append(both * (near * near - 1) + 0.75 * (sigma2 * (along * along) + 0.75))
    least = reduce(Bounded.minimum, gaps)
    piece.compare(OUTSIDE_DOMAIN, least.value, least.error)


def _epsilons(plan: Plan, sigmas: Sequence[Positive]) -> list[Positive]:
    """ε = 1/(2ℓ) for each of the twelve coefficients, from σ₀, σ₁ and σ₂ (F20)."""
    sigma0, sigma1, sigma2 = sigmas
    s, h1, h2 = plan.root_r / sigma0, plan.r / sigma1, plan.r / sigma2
    first = (h1 * h1 * h2).cube_root()
    inverses = first, first / h1, first / (h1 * h2)  # of d₁, d₂ and d₃
    shape = [
        g * inverses[i] * inverses[j] for g, (i, j) in zip(plan.grains, MONOMIALS, strict=True)
    ]
    return [x * s for x in shape] + [x / s for x in shape]


def _thin(piece: Slice, plan: Plan, cut_off: Array, pi: Array) -> None:
    """Step 3: require π² < (σ₀σ₁σ₂)²·∏(1 + ε²), where `cut_off` holds the three σ (F21).

    Each half of the product is capped, to avoid overflow. An attempt that reaches the cap passes
    with or without it, because (σ₀σ₁σ₂)² ≥ 2⁻¹²⁰.
    """
    sigmas = [Positive(x, U / _LEAST_SIGMA) for x in np.maximum(cut_off, _LEAST_SIGMA)]
    density = reduce(mul, sigmas)
    factors = [(e * e).plus_one() for e in _epsilons(plan, sigmas)]
    halves = reduce(mul, factors[:6]), reduce(mul, factors[6:])
    capped = [Positive(np.minimum(half.value, _MOST_PRODUCT), half.error) for half in halves]
    square = reduce(mul, capped, density * density)
    # π² is known to within 3u, and a capped λ changes the product by less than a relative 2⁻⁷⁸.
    margin = square.value * (2 * square.error + 2.0**-70) + 4 * U
    piece.compare(THINNING, square.value - pi * pi, margin)


def _test_cusp(piece: Slice, excess: Doubles) -> None:
    """Step 5: reject the pairs in the cusp, given |ξ| − ε for the first seven coefficients (F22).

    Whenever the test depends on a coefficient, that coefficient has the centre 0. It is then 0
    exactly if |ξ| < ε.
    """
    a11, a12, a13, a22, _, _, b11 = excess.is_negative
    fails = a11 & (b11 | a12 & (a13 | a22))
    a11, a12, a13, a22, _, _, b11 = excess.is_positive
    piece.reject(CUSP, fails, a11 | b11 & (a12 | a13 & a22))


def _draw_pair(
    piece: Slice, shears: Doubles, xi: Doubles, epsilon: Doubles
) -> tuple[Array, Doubles]:
    """Step 4: the coefficients v, and their distances y from their centres, measured in widths."""
    grain = 2 * epsilon
    aims, t, n = xi / grain + 0.5, shears[0], [shears[i] for i in (1, 2, 3)]
    v: list[Array] = []
    u: list[Doubles] = []
    for i in range(12):
        z = centre(t, n, v, u) if i else Doubles(0.0, 0.0)
        whole, is_certain = (aims[i] + z).floor()
        piece.continue_if(is_certain)
        v.append(whole)
        u.append(-(z - whole))
    return np.array(v), stacked(u) * grain


def _gram(v: Sequence[Number]) -> list[Number]:
    """The nine entries of the `trace_form` of the pair's ring, row by row."""
    return [entry for row in trace_form(completed(constants(v))) for entry in row]


def _minors(x: Doubles) -> list[Doubles]:
    """The leading minors of the `trace_form` of each real pair in the columns of x."""
    entries = homogeneous(_gram, 4, x)
    return leading_minors([entries[:3], entries[3:6], entries[6:]])


def test_forms(block: Block, with_coins: bool) -> None:
    """Run step 9 and the later steps in integers."""
    block.require(RESOLVENT, lambda v: 1 not in factor_degrees(tuple(resolvent(v))))
    shared.require_of_tables(
        block, SPACE, REDUCIBLE, lambda table: 1 not in factor_degrees(SPACE.polynomial(table))
    )
    if with_coins:
        chances = [(1, int(fmpz(content(v)).divisor_sigma(1))) for v in unpack(block.forms)]
        shared.toss(block, CONTENT, block.heads(RHO), chances)
