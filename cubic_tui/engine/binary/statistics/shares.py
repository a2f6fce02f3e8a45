"""The share of attempts that ends at each geometric test."""

import math
from functools import cache

import numpy as np

from ...sampling.parameters import Parameters
from ...sampling.trace import Cause
from ...statistics.report import Forecast, Prediction
from .. import steps
from ..domain import CUSP, OUTSIDE_DOMAIN
from ..radius import RADIUS
from ..space import FormSpace
from .box_integrals import DOMAIN_SHARE, ROUNDING, early_shares


def rejections(
    space: FormSpace, parameters: Parameters, in_ball: float, failures: dict[Cause, float]
) -> Forecast:
    """The predicted share of attempts for each geometric rejection, and for `failures`.

    `in_ball` is the share of the box that the ball holds as T → ∞. `failures` gives the share of
    the ball's forms that each later test rejects.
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
    late = {
        steps.DISCRIMINANT: 1 - right - wrong,
        steps.SIGNATURE: wrong,
        steps.OUTSIDE_BALL: max(0.0, right - in_ball),
        **{cause: in_ball * share for cause, share in failures.items()},
    }
    return {
        **early,
        **{cause: Prediction(reaching * share, False) for cause, share in late.items()},
    }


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
