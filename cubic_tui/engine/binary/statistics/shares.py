"""The share of attempts that ends at each geometric test."""

import math
from functools import cache

import numpy as np

from ...sampling.parameters import Parameters
from ...sampling.trace import Cause
from ...statistics.report import Forecast, Prediction
from .. import steps
from ..domain import CUSP, OUTSIDE_DOMAIN
from ..fast import plan_for
from ..radius import RADIUS
from ..space import FormSpace
from .box_integrals import DOMAIN_SHARE, ROUNDING, early_shares
from .finite_box import gaps_to_limit

# Measured by benchmarks/funnel.py. The first allows for the error of the integration.
_LEAST_TOLERANCE, _TOLERANCE_AT_SCALE_1 = 8e-4, 0.04
_INSIDE_TOLERANCE = {3: 0.25, 2: 1}  # by degree: how much of the second applies inside the ball


def rejections(
    space: FormSpace,
    parameters: Parameters,
    in_ball: float,
    failures: dict[Cause, tuple[float, float]],
    passing: float,
) -> Forecast:
    """The predicted share of attempts for each rejection up to the compulsory tests of the form.

    `in_ball` is the share of the box that the ball holds as T → ∞. `failures` gives the share of
    the irreducible forms that each later compulsory test rejects, at this T and in the limit.
    `passing` is the share of all attempts that passes those tests at this T.
    """
    cusp, thinned, zero_leading = early_shares(space, parameters.bound, parameters[RADIUS])
    early = {
        CUSP: cusp,
        OUTSIDE_DOMAIN: Prediction(1 - DOMAIN_SHARE, True, ROUNDING),
        steps.THINNING: thinned,
        steps.ZERO_LEADING: zero_leading,
    }
    reaching = 1 - sum(prediction.share for prediction in early.values())
    most = float(parameters[RADIUS]) ** -space.disc_degree
    below, middle, above = (_share_above(space, level) for level in (-most, 0.0, most))
    positive, negative = middle - above, below - middle
    wants_positive = space.sign(parameters.signature) > 0
    right, wrong = (positive, negative) if wants_positive else (negative, positive)
    limits = np.array([1 - right - wrong, wrong, max(0.0, right - in_ball), in_ball])
    gaps = gaps_to_limit(space, parameters.signature, parameters.bound, parameters[RADIUS])
    *shares, inside = (reaching * np.maximum(limits + gaps, 0)).tolist()
    error = tolerance(space, parameters)
    tests = steps.DISCRIMINANT, steps.SIGNATURE, steps.OUTSIDE_BALL
    late = {
        cause: Prediction(share, False, error, reaching * limit)
        for cause, share, limit in zip(tests, shares, limits.tolist(), strict=False)
    }
    irreducible = passing / (1 - sum(share for share, _ in failures.values()))
    error = _LEAST_TOLERANCE + _INSIDE_TOLERANCE[space.degree] * (error - _LEAST_TOLERANCE)
    late[steps.REDUCIBLE] = Prediction(max(inside - irreducible, 0), False, error, 0.0)
    for cause, (share, limit) in failures.items():
        late[cause] = Prediction(irreducible * share, False, error, reaching * in_ball * limit)
    return early | late


def tolerance(space: FormSpace, parameters: Parameters) -> float:
    """How far an approximate share may be from the truth."""
    inverse_scale = plan_for(space, parameters.bound, parameters[RADIUS]).inverse_scale
    return _LEAST_TOLERANCE + _TOLERANCE_AT_SCALE_1 * inverse_scale


@cache
def _share_above(space: FormSpace, level: float) -> float:
    """The share of the box in which disc > level.

    The discriminant is quadratic in one of the coefficients, so that one is integrated exactly,
    and the others by the midpoint rule.
    """
    solved = 0 if space.degree == 3 else 1
    halves = [math.sqrt(square) / 2 for square in space.squared_widths]
    half = halves.pop(solved)
    points = 2 * round(2 ** (19 / len(halves)) / 2)
    unit = (2 * np.arange(points) + 1) / points - 1
    grid = list(np.meshgrid(*(h * unit for h in halves), sparse=True))
    minus, middle, plus = (
        space.discriminant(*grid[:solved], x, *grid[solved:]) - level for x in (-1.0, 0.0, 1.0)
    )
    square, linear = (plus + minus) / 2 - middle, (plus - minus) / 2
    centre = -linear / (2 * square)
    reach = np.sqrt(np.maximum(0, centre**2 - middle / square))
    between = np.clip(centre + reach, -half, half) - np.clip(centre - reach, -half, half)
    return float(np.where(square < 0, between, 2 * half - between).mean() / (2 * half))
