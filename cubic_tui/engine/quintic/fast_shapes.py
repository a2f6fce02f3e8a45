"""Steps 1 to 4 of the quintic fast evaluator: draws the two lattice shapes (F23)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arithmetic.arrays import Array
from ..arithmetic.doubles import Doubles, choose, stacked
from ..bell.fast import compact, require_positive
from ..bell.reference import PI
from ..bell.steps import OUTSIDE_DOMAIN, THINNING
from ..sampling.fast import Slice
from .coefficients import PLACES
from .draw import (
    ADJACENT,
    MEASURE,
    OMEGA,
    SHEARS,
    SIGMAS,
    Triangle,
    excesses,
    log_diagonals,
    pushed_out,
    triangles,
)
from .envelope import Kind
from .plan import Plan

_FAR = 1.31  # (F24) for a larger |U|, the series of θ adds less than 2⁻⁵⁹ to its first term
_MATRIX, _ROW, _COLUMN = map(list, zip(*PLACES, strict=True))


@dataclass(frozen=True)
class Shapes:
    """The result of steps 1 to 4, in arrays with a column for each attempt that passed step 2.

    Every field but `slack` and `shears` has a row for each coefficient.
    """

    kinds: Array
    log_masses: Doubles  # U
    log_sums: Doubles  # log Θ
    grains: Doubles  # 1/ℓ
    slack: Doubles  # log(F/M) − log π
    shears: list[Triangle]


def stretches(plan: Plan, boxes: Array, sigmas: Doubles) -> tuple[Doubles, Doubles, Array]:
    """Step 1: the stretches x, the term of log M for each, and a mask of the certain attempts."""
    p, r, q = sigmas * plan.sides[:, boxes], plan.r[:, boxes], plan.q[:, boxes]
    past = p - plan.horns[:, boxes]
    terms = choose(past.is_negative, 1 - q * p, r * past).log()
    is_certain = (past.is_negative | past.is_positive).all(axis=0)
    return terms / choose(past.is_negative, q, -r), terms, is_certain


def boxes_at(plan: Plan, omega: Array) -> Array:
    """A guess at the index of the box that each ω picks, which the caller must confirm.

    Rounding may have left the edges of very light boxes out of order, hence the running maximum.
    """
    return np.searchsorted(np.maximum.accumulate(plan.edges.mid[1:-1]), omega)


def draw_shapes(piece: Slice, plan: Plan) -> Shapes:
    """Run steps 1 to 4, and return what step 5 and the weight need to know of each attempt."""
    omega = Doubles.uniform(piece.uniform(OMEGA))
    boxes = boxes_at(plan, omega.mid)
    piece.continue_if((omega - plan.edges[boxes]).is_positive)
    piece.continue_if((omega - plan.edges[boxes + 1]).is_negative)
    sigmas = Doubles.uniform(np.array([piece.uniform(sigma) for sigma in SIGMAS]))
    x, terms, is_certain = stretches(plan, boxes, sigmas)
    piece.continue_if(is_certain & (x.is_negative | x.is_positive).all(axis=0))

    # Step 2.
    room = plan.highs[:, boxes] - x
    piece.reject(THINNING, room.is_negative.any(axis=0), room.is_positive.all(axis=0))
    psi, log_psi = Doubles.exact(np.ones_like(x.mid)), Doubles.exact(np.zeros_like(x.mid))
    in_horn = x.is_negative
    psi[in_horn] = 1 - 2 * (1 - (2 * x[in_horn]).exp()).root(2)
    log_psi[in_horn] = psi[in_horn].log()
    a4, a5 = map(stacked, log_diagonals([x[k] for k in range(len(x))]))
    log_masses = (a4 + plan.log_scale)[_MATRIX] + a5[_ROW] + a5[_COLUMN]
    piece.continue_if(log_masses.rad.max(axis=0) < 0.01)
    gains = _gains(plan, plan.kinds[:, boxes], log_masses, piece.alive)
    slack = (log_psi - terms - x * np.array(MEASURE)[:, None]).sum() + gains.sum()
    slack = slack - plan.log_heights[boxes] - Doubles.uniform(piece.uniform(PI)).log()
    require_positive(piece, THINNING, slack)

    boxes = boxes[piece.alive]
    psi, a4, a5, log_masses, gains, slack = compact(piece, psi, a4, a5, log_masses, gains, slack)
    a4, a5 = a4.exp(), a5.exp()
    shears = _shears(piece, psi)
    _test_domain(piece, shears, (a4, a5))
    inverse = 1 / a5
    grains = (plan.grain / a4)[_MATRIX] * inverse[_ROW] * inverse[_COLUMN]
    return Shapes(plan.kinds[:, boxes], log_masses, gains + log_masses, grains, slack, shears)


def _gains(plan: Plan, kinds: Array, log_masses: Doubles, alive: Array) -> Doubles:
    """log Θ − U for each coefficient of each attempt (F24).

    Both series for θ hold for every U, so the sign of U's midpoint may choose between them.
    """
    is_free, mid = kinds == Kind.FREE, log_masses.mid
    gains = choose(is_free & (mid > 0), Doubles(0.0, 0.0), -log_masses).widened(2.0**-55)
    close = np.nonzero(alive & ((kinds == Kind.NONZERO) | is_free & (np.abs(mid) < _FAR)))
    u, is_free = log_masses[close], is_free[close]
    is_low = u.mid < 0
    b = plan.pi * (2 * choose(u.mid > _FAR, Doubles(_FAR, 0.0), abs(u))).exp()
    q = (-b).exp()
    square = q * q
    fourth = square * square
    series = (2 * (1 + square * q + fourth * fourth)).widened(2.0**-59)
    whole = (1 + q * series).widened(2.0**-55)  # this margin covers capping U at _FAR
    lacks_one = np.flatnonzero(~is_free & ~is_low)
    whole[lacks_one] = whole[lacks_one] - (-u[lacks_one]).exp()
    is_thin, zero = ~is_free & is_low, Doubles(0.0, 0.0)
    logs = choose(is_thin, series, whole).log()
    gains[close] = logs - choose(is_thin, b, zero) - choose(is_low, u, zero)
    return gains


def _shears(piece: Slice, psi: Doubles) -> list[Triangle]:
    """Step 3: the shear matrices n₄ and n₅. A shear whose ψ is 1 stays where it was drawn."""
    shears = [Doubles.uniform(piece.uniform(real)) - 0.5 for real in SHEARS]
    for k, place in enumerate(ADJACENT):
        t = shears[place]
        piece.continue_if(t.is_positive | t.is_negative)
        shears[place] = pushed_out(t, psi[k], np.sign(t.mid))
    return triangles(shears)


def _test_domain(piece: Slice, shears: list[Triangle], diagonals: Sequence[Doubles]) -> None:
    """Step 4: require both bases to be reduced."""

    def floor(y: Doubles) -> Array:
        whole, is_certain = y.floor()
        piece.continue_if(is_certain)
        return whole

    for n, diagonal in zip(shears, diagonals, strict=True):
        for excess in excesses(n, [diagonal[k] for k in range(len(n))], floor):
            require_positive(piece, OUTSIDE_DOMAIN, excess)
