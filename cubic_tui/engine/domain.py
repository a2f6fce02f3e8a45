"""The draw of (t, s) from the fundamental domain of GL₂(ℤ): lines 4–6 of Algorithm 3.2."""

import math
from decimal import Decimal

from flint import arb

from .balls import enclosure, less
from .integers import Number
from .precision import Iteration
from .trace import Ball, Cause, Real, StepKind

TAU = Real(0, "tau", "τ")
SIGMA = Real(1, "sigma", "σ")

S_MIN = math.sqrt(math.sqrt(3) / 2)  # for pictures and predictions; decisions use `s_min()`

CUSP = Cause("cusp", "in the cusp")
OUTSIDE_DOMAIN = Cause("outside_domain", "below the arc")

DRAW_STEP = StepKind(
    "draw",
    "draw",
    "3–4",
    "t = {t}   s = {s}",
    passed="The digits of τ and σ pick a point (t, s): a shear t and a stretch s for the box "
    "from which the form will be drawn.",
)
CUSP_STEP = StepKind(
    "cusp",
    "cusp",
    "5",
    "σ = {sigma} {is} {cut}, where s = s_max",
    passed="s is below s_max, so the stretched box is still wide enough for a form with a ≠ 0.",
    failed="s is past s_max, up in the cusp. There the ball is so thin that all its forms have "
    "a = 0 and are reducible, so nothing is lost by stopping.",
    cause=CUSP,
    relations=(">", "≤"),
)
ARC_STEP = StepKind(
    "arc",
    "arc",
    "5",
    "σ = {sigma} {is} {arc}, where s⁴ = 1−t²",
    passed="(t, s) lies above the arc, in the fundamental domain, which holds each lattice shape "
    "exactly once.",
    failed="(t, s) lies below the arc. That lattice shape occurs again above it, and counting it "
    "twice would favour some orbits.",
    cause=OUTSIDE_DOMAIN,
)


def s_min() -> arb:
    return (arb(3).sqrt() / 2).sqrt()


def draw_point(it: Iteration, least_s: arb, cut: arb, test_arc: bool) -> tuple[arb, arb]:
    """t and s. `least_s` is s_min, and `cut` is s_min²/s_max²."""
    t = it.real(TAU) - 0.5
    sigma = it.real(SIGMA)
    s = least_s / sigma.sqrt()
    it.begin(DRAW_STEP, t=t, s=s if s.is_finite() else _unbounded(least_s / sigma.upper().sqrt()))

    it.begin(CUSP_STEP, sigma=sigma, cut=cut)
    it.require(less(cut, sigma))

    if test_arc:
        arc = least_s * least_s / (1 - t * t).sqrt()
        it.begin(ARC_STEP, sigma=sigma, arc=arc)
        it.require(less(sigma, arc))
    return t, s


def _unbounded(least: arb) -> Ball:
    """While every digit of σ is 0, s has no upper bound."""
    return Ball(enclosure(least, 6).lower, Decimal("Infinity"))


def coordinates(tau: Number, sigma: Number) -> tuple[Number, Number]:
    """(t, s) in floating point, to be shown."""
    return tau - 0.5, S_MIN / sigma**0.5


def digits_at(t: float, s: float, precision: int) -> dict[str, str]:
    """Leading digits of τ and σ that put the draw next to this point."""
    reals = {TAU.name: t + 0.5, SIGMA.name: (S_MIN / s) ** 2}
    scale = 2**precision
    return {
        name: format(min(max(int(x * scale), 0), scale - 1), f"0{precision}b")
        for name, x in reals.items()
    }
