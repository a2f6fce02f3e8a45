"""Lines 4–18 of Algorithm 3.2 for many attempts at once, in doubles with proved margins.

docs/exactness.md derives every margin, under the labels (F1) … (F8) used here. Only + − × ÷ √
and conversions round, and IEEE 754 rounds those correctly. The derivation covers degrees 2 and 3.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np
from flint import arb, fmpz_mpoly_ctx

from ..arithmetic.arrays import Array
from ..arithmetic.balls import accurately, rational, to_double
from ..arithmetic.integers import Number
from ..sampling.fast import Block, Slice
from ..sampling.parameters import Parameters
from .domain import CUSP, OUTSIDE_DOMAIN, SIGMA, TAU
from .fast_fixed_point import build_forms
from .radius import RADIUS
from .space import PI, FormSpace, box_for, middle_side, scale_bits
from .steps import DISCRIMINANT, OUTSIDE_BALL, SIGNATURE, THINNING, ZERO_LEADING

U = 2.0**-53  # the unit roundoff
LEAST_SIGMA = 2.0**-20  # deeper in the cusp, the reference evaluator decides
MOST_GRAIN = 2.0**-6
MOST_REACH = 2.0**26  # up to here one margin serves every floor, and hands over few attempts
# By degree: up to this `scale_bits`, doubles hold the lattice point itself. Both methods are exact
# on both sides of this line; it is where they are about equally fast.
SMALL_SCALE_BITS = {2: 36, 3: 31}


class Plan:
    """The fast evaluator's constants for one run, as doubles rounded by `to_double`."""

    def __init__(self, space: FormSpace, bound: int, radius: Fraction) -> None:
        self.space = space
        self.small = scale_bits(space, bound, radius) <= SMALL_SCALE_BITS[space.degree]
        box = box_for(space, bound, radius)
        self.cut = to_double(box.cut)
        self.widths = [to_double(width) for width in box.widths]
        self.inverse_scale = to_double(1 / box.scale)
        self.inverse_capacity = to_double(1 / box.capacity)
        self.volume_ratio = to_double(math.prod(box.lengths, start=arb(1)) / box.capacity)
        # The discriminant is taken of w at the small scale, and of x at the large one.
        disc_scale = box.scale**space.disc_degree
        unit = arb(1) if self.small else 1 / disc_scale
        self.disc_scale = to_double(disc_scale) if self.small else 1.0
        # A discriminant is an integer, so thresholds halfway between integers are never met.
        self.least_size = to_double(unit / 2)
        self.most_size = to_double((arb(bound) + 0.5) * unit)
        self.radius_power = to_double(rational(radius**space.disc_degree))
        if self.small:
            self.lengths = [  # lᵢ at σ = 1
                to_double(length * box.s_min**exponent)
                for length, exponent in zip(box.lengths, space.exponents, strict=True)
            ]
            self.middle = 0.0 if space.degree % 2 else float(middle_side(space, bound, radius))
            self.depth = 1 / max(self.cut, LEAST_SIGMA)  # y_max
            deepest = _lengths(self, np.array([1 / self.depth]))
            longest = map(max, self.lengths, (float(length[0]) for length in deepest))
            self.reach = (1 + self.depth / 1024) * sum(1 + length for length in longest)
        corner = [width * (1 if self.small else 0.5) + 2 * MOST_GRAIN for width in self.widths]
        self.disc_slope = slope(space.discriminant, corner)
        self.ball_slope = self.radius_power * self.disc_slope + slope(self.norm_power, corner)

    def norm_power(self, *x: Number) -> Number:
        """q to the degree of the discriminant, which spares the ball test a root."""
        q = self.space.norm(*x)
        return q * q if self.space.disc_degree == 4 else q


@lru_cache(maxsize=8)
def plan_for(space: FormSpace, bound: int, radius: Fraction) -> Plan:
    return accurately(160, lambda: Plan(space, bound, radius))


def slope(polynomial: Callable[..., Number], corner: Sequence[float]) -> int:
    """A bound for Σ|∂p/∂xᵢ| on the box |xᵢ| ≤ corner[i]: every term is taken as positive."""
    variables = fmpz_mpoly_ctx.get(("x", len(corner))).gens()
    limits = [Fraction(limit) for limit in corner]
    total = Fraction(0)
    for exponents, coefficient in polynomial(*variables).terms():
        pairs = [(limit, int(n)) for limit, n in zip(limits, exponents, strict=True)]
        term = abs(int(coefficient)) * math.prod(limit**n for limit, n in pairs)
        total += term * sum(n / limit for limit, n in pairs)
    return math.ceil(total)


def draw_forms(block: Block, space: FormSpace, parameters: Parameters) -> None:
    """Settle the geometric rejections, and give the block the forms that lie in their balls."""
    plan = plan_for(space, parameters.bound, parameters[RADIUS])
    offsets, rows = [], []
    for attempts in block.slices(keep_heads=not plan.small):
        if plan.small:
            rows.append(np.array(_small_scale(attempts, plan, parameters), np.int64))
        else:
            _large_scale(attempts, plan, parameters)
            rows.append(np.array([attempts.heads(real) for real in (TAU, SIGMA, *space.deltas)]))
        offsets.append(attempts.start + attempts.places)
    block.offsets = np.concatenate(offsets)
    if plan.small:
        block.forms = np.hstack(rows)
    elif len(block.offsets):
        build_forms(block, space, parameters, np.hstack(rows))


def _domain(attempts: Slice, plan: Plan, parameters: Parameters) -> tuple[Array, Array]:
    """Draw t and σ and return them, after the tests of the cusp and the arc."""
    t = attempts.uniform(TAU)
    t -= 0.5
    sigma = attempts.uniform(SIGMA, 63)  # ten more digits keep its relative error small in the cusp
    attempts.compare(CUSP, sigma - plan.cut, 4 * U)  # (F1)
    if parameters.without != "arc":
        gap = t * t
        gap -= 1
        gap *= sigma * sigma
        gap += 0.75
        attempts.compare(OUTSIDE_DOMAIN, gap, 16 * U)  # (F2)
    if sigma.min(initial=1) <= LEAST_SIGMA:
        attempts.continue_if(sigma > LEAST_SIGMA)
        sigma = np.maximum(sigma, LEAST_SIGMA)
    return t, sigma


def _root_powers(sigma: Array, degree: int) -> dict[int, Array]:
    """σ^(k/2) for the exponents k > 0 that the sides need."""
    if degree == 2:
        return {2: sigma}
    root = np.sqrt(sigma)
    return {1: root, 3: root * sigma}


def _lengths(plan: Plan, sigma: Array) -> Iterator[Array]:
    """Yield each side's length lᵢ at these σ, in an array of its own. (F3)"""
    powers = _root_powers(sigma, plan.space.degree)
    for constant, exponent in zip(plan.lengths, plan.space.exponents, strict=True):
        if exponent:
            yield constant / powers[exponent] if exponent > 0 else constant * powers[-exponent]
        else:
            yield np.full(len(sigma), constant)


def _sides(
    attempts: Slice, plan: Plan, parameters: Parameters, sigma: Array, flat: float
) -> list[Array]:
    """Return each whole side lᵢ′ of the box, after the thinning test on their product.

    `flat` is one margin for every floor, or 0 if each floor is to have its own.
    """
    relative = 0.0 if flat else 8 * U + (8 * U / 1024) / sigma  # (F3)
    sides = []
    for length, exponent in zip(_lengths(plan, sigma), plan.space.exponents, strict=True):
        if exponent:
            sides.append(attempts.floor(length, flat or relative * length))
            sides[-1] += 1
        else:
            sides.append(np.full(len(sigma), plan.middle))

    if parameters.without != "thinning":
        gap = plan.inverse_capacity * sides[0]
        for side in sides[1:]:
            gap *= side
        gap -= attempts.uniform(PI)
        attempts.compare(THINNING, gap, 16 * U)  # (F4)
    return sides


def _small_scale(attempts: Slice, plan: Plan, parameters: Parameters) -> list[Array]:
    """Compute the lattice point itself, and return the coefficients of those that survive."""
    space = plan.space
    # One margin for every floor, or 0 if each is to have its own. (F5)
    flat = 32 * U * plan.reach if plan.reach < MOST_REACH else 0.0
    t, sigma = _domain(attempts, plan, parameters)
    t, *sides = attempts.compact(t, *_sides(attempts, plan, parameters, sigma, flat))

    form: list[Array] = []
    unsheared = []
    total: Number = 0.0
    for i, (delta, side) in enumerate(zip(space.deltas, sides, strict=True)):
        coefficient = attempts.uniform(delta)
        coefficient *= side
        coefficient = attempts.floor(coefficient, flat or 4 * U * side)  # (F5)
        if not flat:
            total = total + side
        side *= 0.5
        if i:
            shear = _shear(t, space.shear_weights(i), form)
            side -= shear
            coefficient -= attempts.floor(side, flat or 16 * U * total)  # (F5)
            unsheared.append(np.subtract(coefficient, shear, out=side))
        else:
            coefficient -= np.floor(side, out=side)
            attempts.reject(ZERO_LEADING, coefficient == 0, coefficient != 0)
            unsheared.append(coefficient)
        form.append(coefficient)

    error = U * (512 + plan.depth / 32)  # (F6)
    size = _test_discriminant(attempts, plan, parameters, unsheared, error)
    size, *kept = attempts.compact(size, *form, *unsheared)
    form, unsheared = kept[: len(form)], kept[len(form) :]
    lengths = _lengths(plan, sigma.take(attempts.places))
    point = [w * width / ell for w, width, ell in zip(unsheared, plan.widths, lengths, strict=True)]
    _test_ball(attempts, plan, parameters, point, size / plan.disc_scale, error)
    return attempts.compact(*form)


def _shear(t: Array, weights: list[int], form: list[Array]) -> Array:
    """The term h of (F5), which the shear adds from the earlier coefficients; by Horner's rule."""
    shear = t * (form[0] if weights[0] == 1 else weights[0] * form[0])
    for weight, coefficient in zip(weights[1:], form[1:], strict=True):
        np.subtract(coefficient if weight == 1 else weight * coefficient, shear, out=shear)
        shear *= t
    return shear


def _large_scale(attempts: Slice, plan: Plan, parameters: Parameters) -> None:
    """Test a real point of the box that is next to the lattice point, which is not computed."""
    degree = plan.space.degree
    _, sigma = _domain(attempts, plan, parameters)
    grain = 2 * plan.inverse_scale / _root_powers(sigma, degree)[degree] + 16 * U  # (F7)
    attempts.continue_if(grain < MOST_GRAIN)
    if parameters.without != "thinning":
        attempts.compare(THINNING, plan.volume_ratio - attempts.uniform(PI), 3 * grain)  # (F7)
    (grain,) = attempts.compact(grain)
    point = [
        (attempts.uniform(delta) - 0.5) * width
        for delta, width in zip(plan.space.deltas, plan.widths, strict=True)
    ]
    attempts.continue_if(np.abs(point[0]) > grain)  # otherwise a may be 0
    size = _test_discriminant(attempts, plan, parameters, point, grain)
    size, grain, *point = attempts.compact(size, grain, *point)
    _test_ball(attempts, plan, parameters, point, size, grain)
    attempts.compact()


def _test_discriminant(
    attempts: Slice, plan: Plan, parameters: Parameters, point: list[Array], error: Array | float
) -> Array:
    """Apply the tests of size and sign to the discriminant of `point`, and return |disc|.

    `point` is the w of docs/exactness.md at the small scale, and its x at the large one. `error`
    bounds the error of x.
    """
    disc = plan.space.discriminant(*point)
    # What passes the first test is further from 0 than its error, so its sign is right.
    right = disc > 0 if plan.space.sign(parameters.signature) > 0 else disc < 0
    size: Array = np.abs(disc, out=disc)
    inside = size - plan.least_size
    np.minimum(inside, plan.most_size - size, out=inside)
    margin = plan.disc_slope * plan.disc_scale * (error + 32 * U)  # (F8)
    attempts.compare(DISCRIMINANT, inside, margin)
    attempts.reject(SIGNATURE, ~right, right)
    return size


def _test_ball(
    attempts: Slice,
    plan: Plan,
    parameters: Parameters,
    point: list[Array],
    size: Array,
    error: Array | float,
) -> None:
    """Apply the ball test to a point x of the box, if the test is switched on.

    `point` is within `error` of x in each coordinate, and `size` is |disc x|.
    """
    if parameters.without != "ball":
        gap = plan.radius_power * size - plan.norm_power(*point)
        attempts.compare(OUTSIDE_BALL, gap, plan.ball_slope * (error + 32 * U))  # (F8)
