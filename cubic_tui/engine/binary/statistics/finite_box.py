"""How the shares of the tests of size, sign and ball at a finite T differ from their limits.

Nearly all of the difference comes from two things: the coefficient a is a small integer, and the
box has whole sides. So a stays an integer here and the sides stay whole, but the other coefficients
are taken to be real. The shear then drops out. This is an approximation, and decides nothing.
"""

from fractions import Fraction

import numpy as np

from ...arithmetic.arrays import Array
from ..domain import S_MIN
from ..fast import Plan, plan_for
from ..space import FormSpace

_POINTS, _AT_ONCE = 2**19, 2**14
# The multiples of this vector, mod 1, are spread evenly over the unit cube.
_STEP = np.sqrt([2, 3, 5, 7, 11])
_LARGEST_SCALE = 2.0**45  # from this λ on, the shares are at their limits


def gaps_to_limit(space: FormSpace, signature: int, bound: int, radius: Fraction) -> Array:
    """Four shares at this T minus their limits: too large, wrong sign, outside the ball, inside.

    They are shares of the attempts that reach the test of size. Both terms are integrated on the
    same points, so that the error of integration vanishes as T grows.
    """
    plan = plan_for(space, bound, radius)
    at_this_bound, in_the_limit = np.zeros((2, 4))
    for start in range(0, _POINTS, _AT_ONCE):
        multiples = 0.5 + np.outer(_STEP[: space.degree + 2], np.arange(start, start + _AT_ONCE))
        height, *offsets = multiples - np.floor(multiples)
        at_this_bound += _endings(space, signature, radius, *_weighted_forms(plan, height, offsets))
        forms = [(x - 0.5) * width for x, width in zip(offsets, plan.widths, strict=True)]
        in_the_limit += _endings(space, signature, radius, forms, _domain_width(height))
    return np.asarray(at_this_bound / at_this_bound.sum() - in_the_limit / in_the_limit.sum())


def _weighted_forms(plan: Plan, height: Array, offsets: list[Array]) -> tuple[list[Array], Array]:
    """The form, unstretched and divided by λ, and the weight of each point of the unit cube."""
    scale = 1 / max(plan.inverse_scale, 1 / _LARGEST_SCALE)
    sigma = plan.cut + (1 - plan.cut) * height
    s, weight = S_MIN / np.sqrt(sigma), _domain_width(sigma)
    forms: list[Array] = []
    for exponent, width, offset in zip(plan.space.exponents, plan.widths, offsets, strict=True):
        length = width * scale * s**exponent
        side = np.floor(1 + length)
        weight *= side / length  # thinning keeps a draw in proportion to its sides
        if forms:
            coefficient = (offset - 0.5) * side
        else:
            coefficient = np.floor(offset * side) - np.floor(side / 2)
            weight *= coefficient != 0
        forms.append(coefficient * width / length)
    return forms, weight


def _endings(
    space: FormSpace, signature: int, radius: Fraction, forms: list[Array], weight: Array
) -> Array:
    """The total weight of the forms with each of the four endings."""
    disc = space.sign(signature) * space.discriminant(*forms)
    size = np.abs(disc) * float(radius) ** space.disc_degree  # |disc|/T
    is_outside = space.norm(*forms) ** (space.disc_degree // 2) >= size
    return np.bincount(np.select([size > 1, disc < 0, is_outside], [0, 1, 2], 3), weight, 4)


def _domain_width(sigma: Array) -> Array:
    """The share of the values of t that lie above the arc, at each σ."""
    return np.asarray(1 - 2 * np.sqrt(np.maximum(1 - 0.75 / (sigma * sigma), 0)))
