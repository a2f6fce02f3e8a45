"""The shares of attempts that end in the cusp, by thinning, or with a = 0.

docs/mathematics.md derives the bounds for their errors.
"""

import math
from fractions import Fraction

import numpy as np

from ...arithmetic.arrays import Array
from ...arithmetic.balls import working_precision
from ...statistics.report import Prediction
from ..fast import plan_for
from ..space import FormSpace, box_for, middle_side

# The share of the Siegel set that the fundamental domain fills.
DOMAIN_SHARE = math.pi / (2 * math.sqrt(3))
ROUNDING = 1e-10  # the relative error of doubles, and of quadrature on a smooth piece

# Bounds the shares of the cusp and of a = 0 when the cusp's share underflows.
_UNDERFLOW = 2.0**-980
_EXACT_UP_TO = 2**14  # a longer side ⌊1 + l⌋ is taken as l + ½
_BLOCK = 1 / 8  # the greatest width of a block of the integral, in log σ
_ARC = math.log(3 / 4) / 2  # the log σ at which the arc begins
_INNER, _OUTER = (math.sqrt(3 / 7 + sign * 2 / 7 * math.sqrt(6 / 5)) for sign in (-1, 1))
_GAUSS_NODES = (1 + np.array([[-_OUTER], [-_INNER], [_INNER], [_OUTER]])) / 2
_GAUSS_WEIGHTS = (18 + math.sqrt(30) * np.array([[-1], [1], [1], [-1]])) / 72

Side = tuple[float, float]  # log l at σ = 1, and the slope of log l against log σ


def early_shares(space: FormSpace, bound: int, radius: Fraction) -> tuple[Prediction, ...]:
    """The predicted shares of attempts that end in the cusp, by thinning, and with a = 0."""
    plan = plan_for(space, bound, radius)
    if not plan.cut:
        tiny = Prediction(0.0, True, _UNDERFLOW)
        return tiny, Prediction(DOMAIN_SHARE * (1 - plan.volume_ratio), True, ROUNDING), tiny
    with working_precision(160):
        box = box_for(space, bound, radius)
        sides = [
            (float((length * box.s_min**exponent).log()), -exponent / 2)
            for length, exponent in zip(box.lengths, space.exponents, strict=True)
            if exponent
        ]
        middle = 1 if space.degree % 2 else middle_side(space, bound, radius)
        log_factor = float((middle / box.capacity).log())
    start = math.log(plan.cut)
    blocks = np.linspace(start, 0, 1 + math.ceil(-start / _BLOCK))
    kept, kept_error = _integral(sides, log_factor, blocks)
    zero, zero_error = _integral(sides[1:], log_factor, blocks)  # one of the l₁′ values of a is 0
    return (
        Prediction(plan.cut, True, ROUNDING * plan.cut),
        Prediction(DOMAIN_SHARE - plan.cut - kept, True, kept_error + ROUNDING),
        Prediction(zero, True, zero_error + ROUNDING * zero),
    )


def _integral(sides: list[Side], log_factor: float, blocks: Array) -> tuple[float, float]:
    """The integral of factor·∏⌊1 + l⌋ over the draws above the arc, and a bound for its error.

    Working with logarithms keeps every T in the range of a float.
    """
    edges = _edges(sides, blocks)
    widths = np.diff(edges)
    log_sigma = edges[:-1] + widths * _GAUSS_NODES
    exponent = log_factor + log_sigma
    values = 1 - 2 * np.sqrt(-np.expm1(2 * np.minimum(_ARC - log_sigma, 0)))
    for level, slope in sides:
        log_length = level + slope * log_sigma
        exponent += log_length
        length = np.exp(np.minimum(log_length, 50))  # past this, ⌊1 + l⌋/l rounds to 1
        values *= np.where(length < _EXACT_UP_TO, np.floor(1 + length), length + 0.5) / length
    total = np.sum(values * np.exp(exponent) * widths * _GAUSS_WEIGHTS)
    return float(total), _sawtooth_error(sides, log_factor, blocks)


def _edges(sides: list[Side], blocks: Array) -> Array:
    """The values of log σ that cut the integral into pieces with a smooth integrand.

    They lie closer together near the start of the arc, where the integrand has a square root.
    """
    edges = [blocks, _ARC * (1 - 2.0 ** (-np.arange(240) / 6))]
    for level, slope in sides:
        ends = level + slope * blocks[[0, -1]]
        least, most = np.exp(np.minimum(np.sort(ends), math.log(_EXACT_UP_TO + 0.5)))
        edges.append((np.log(np.arange(math.ceil(least), most)) - level) / slope)
    return np.sort(np.clip(np.concatenate(edges), blocks[0], 0), kind="stable")


def _sawtooth_error(sides: list[Side], log_factor: float, blocks: Array) -> float:
    """A bound for the error of taking long sides ⌊1 + l⌋ as l + ½, by parts on each block."""
    logs = np.array([level + slope * blocks for level, slope in sides])
    least, most = np.minimum(logs[:, :-1], logs[:, 1:]), np.maximum(logs[:, :-1], logs[:, 1:])
    longest, limit = np.logaddexp(0, most), math.log(_EXACT_UP_TO)
    others = log_factor + longest.sum(axis=0) - longest
    slopes = np.abs([[slope] for _, slope in sides])
    heights = np.exp(others + blocks[1:] - np.maximum(least, limit)) / slopes
    return 7 / 16 * float(heights[most > limit].sum())
