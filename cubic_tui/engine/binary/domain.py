"""The draw of (t, s) from the fundamental domain of GL₂(ℤ): lines 4–6 of Algorithm 3.2."""

import math
from decimal import Decimal

from flint import arb

from ..arithmetic.balls import Ball, Undecided, enclosure, less
from ..arithmetic.integers import Number
from ..sampling.iteration import Iteration
from ..sampling.trace import Cause, Real, StepKind

TAU = Real(0, "tau", "τ")
SIGMA = Real(1, "sigma", "σ")

S_MIN = math.sqrt(math.sqrt(3) / 2)  # for pictures and predictions; decisions use `s_min()`

CUSP = Cause("cusp", "in the cusp", colour=0)
OUTSIDE_DOMAIN = Cause("outside_domain", "below the arc", colour=1)

DRAW_STEP = StepKind(
    "draw",
    "draw",
    "3–4",
    "t = {t}  s = {s}",
    passed="The random reals τ and σ pick a point (t, s): a shear t and a stretch s for the box "
    "from which a form, a polynomial in X and Y, will be drawn.",
)
CUSP_STEP = StepKind(
    "cusp",
    "cusp",
    "5",
    "s = {s} {is} {s_max}",
    passed="s is below s_max, so the stretched box is still wide enough for a form with a ≠ 0.",
    failed="s is past s_max, up in the cusp. There the ball is so thin that all its forms have "
    "a = 0 and are reducible, so nothing is lost by stopping.",
    cause=CUSP,
    gloss="s_max",
)
ARC_STEP = StepKind(
    "arc",
    "arc",
    "5",
    "s = {s} {is} {arc}",
    passed="(t, s) stands for a lattice shape: a plane lattice, up to turning and scaling. Above "
    "the arc is the fundamental domain, which has each shape just once.",
    failed="Below the arc, (t, s) repeats a lattice shape (a plane lattice, up to turning and "
    "scaling) from above it. Counting that twice would bias the result.",
    cause=OUTSIDE_DOMAIN,
    gloss="⁴√(1−t²)",
    relations=(">", "≤"),
)


def s_min() -> arb:
    return (arb(3).sqrt() / 2).sqrt()


def draw_point(it: Iteration, least_s: arb, s_max: arb, test_arc: bool) -> tuple[arb, arb]:
    """Draw (t, s) and return it, or reject it in the cusp or below the arc. `least_s` is s_min."""
    t = it.real(TAU) - 0.5
    sigma = it.real(SIGMA)
    s = least_s / sigma.sqrt()
    if not s.is_finite():
        # Every digit of σ is 0 so far. Then s has a lower bound only, which no ball can express.
        lower = (least_s / sigma.upper().sqrt()).lower()
        unbounded = Ball(enclosure(lower).lower, Decimal("Infinity"))
        it.begin(DRAW_STEP, t=t, s=unbounded)
        it.begin(CUSP_STEP, s=unbounded, s_max=s_max)
        it.require(less(lower, s_max))
        raise Undecided
    it.begin(DRAW_STEP, t=t, s=s)

    it.begin(CUSP_STEP, s=s, s_max=s_max)
    it.require(less(s, s_max))

    if test_arc:
        arc = (1 - t * t).root(4)
        it.begin(ARC_STEP, s=s, arc=arc)
        it.require(less(arc, s))
    return t, s


def coordinates(tau: Number, sigma: Number) -> tuple[Number, Number]:
    """The draw (t, s) that the reals τ and σ give, in floating point and only for display."""
    return tau - 0.5, S_MIN / sigma**0.5


def sigma_at(s: float) -> float:
    """The real σ that gives the stretch s."""
    return (S_MIN / s) ** 2


def arc_sigma(t: float) -> float:
    """The real σ that puts the draw exactly on the arc, at the shear t."""
    return sigma_at(math.sqrt(math.sqrt(1 - t * t)))
