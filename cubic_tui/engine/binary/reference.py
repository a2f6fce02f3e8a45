"""Lines 4–18 of Algorithm 3.2 in ball arithmetic, for binary forms of any degree."""

import math

from flint import arb, fmpz

from ..arithmetic.balls import less
from ..arithmetic.integers import Form
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from . import steps, workings
from .domain import draw_point
from .lattice import lattice_point
from .radius import RADIUS
from .space import PI, SUBSCRIPTS, FormSpace, box_for, middle_side


def draw_form(it: Iteration, space: FormSpace, parameters: Parameters) -> Form:
    """Draw a form that lies in its ball and return it, or reject the attempt (lines 4–18)."""
    box = box_for(space, parameters.bound, parameters[RADIUS])
    own = steps.steps_of(space)
    it.explain(lambda: workings.explanation(space, box, parameters))

    # Lines 4–6.
    t, s = draw_point(it, box.s_min, box.s_max, test_arc=parameters.without != "arc")

    # Line 7.
    it.begin(own.box)
    stretch = [s**exponent for exponent in space.exponents]  # the diagonal of a(s)
    sides = [
        it.floor(1 + box.lengths[i] * stretch[i], f"l{SUBSCRIPTS[i]}′")
        if exponent
        else middle_side(space, parameters.bound, parameters[RADIUS])
        for i, exponent in enumerate(space.exponents)
    ]
    it.note(**{f"l{i}": side for i, side in enumerate(sides, 1)})

    # Line 8.
    if parameters.without != "thinning":
        pi, ratio = it.real(PI), math.prod(sides, start=arb(1)) / box.capacity
        it.begin(steps.THINNING_STEP, pi=pi, ratio=ratio)
        it.require(not less(ratio, pi))

    # Line 9.
    it.begin(own.offsets)
    offsets = [
        it.floor(it.real(delta) * side, f"δ{mark}")
        for delta, side, mark in zip(space.deltas, sides, SUBSCRIPTS, strict=False)
    ]
    it.note(**{delta.name: offset for delta, offset in zip(space.deltas, offsets, strict=True)})

    # Lines 10–15.
    unshear = _unshear(space, t)
    coefficients = lattice_point(sides, unshear, offsets, space.names, it.ceiling)
    a = next(coefficients)
    it.begin(steps.LEADING_STEP, a=a)
    it.require(a != 0)
    it.begin(own.point)
    f: tuple[fmpz, ...] = (a,)
    for name, coefficient in zip(space.names[1:], coefficients, strict=True):
        it.keep(**{name: coefficient})  # known even if the next one is not
        f += (coefficient,)
    it.note(**dict(zip(space.names, f, strict=True)))
    it.form = tuple(map(int, f))

    # Lines 16–17.
    disc: fmpz = space.discriminant(*f)
    step = steps.DISCRIMINANT_STEP if disc else steps.ZERO_DISCRIMINANT_STEP
    it.begin(step, size=abs(disc), bound=parameters.bound)
    it.keep(disc=disc, roots=space.degree if disc > 0 else space.degree - 2)
    it.require(0 < abs(disc) <= parameters.bound)
    sign = space.sign(parameters.signature)
    it.begin(steps.SIGNATURE_STEPS[sign], disc=disc)
    it.require(sign * disc > 0)

    # Line 18.
    if parameters.without != "ball":
        pulled_back = [  # a(s)⁻¹ n(−t) f
            sum((m * v for m, v in zip(row, f, strict=False)), arb(f[i])) / stretch[i]
            for i, row in enumerate(unshear)
        ]
        q = space.norm(*pulled_back)
        limit = box.radius**2 * arb(abs(disc)).root(space.disc_degree // 2)
        it.begin(own.ball, q=q, limit=limit)
        it.keep(**{f"g{i}": g for i, g in enumerate(pulled_back, 1)})
        it.require(less(q, limit))
    return it.form


def _unshear(space: FormSpace, t: arb) -> list[list[arb]]:
    """The rows of the matrix n(−t), each with only its entries left of the diagonal."""
    powers = [arb(1)]
    for _ in range(space.degree):
        powers.append(-t * powers[-1])  # not **, which gives nan for a ball around 0
    return [
        [weight * powers[i - j] for j, weight in enumerate(space.shear_weights(i))]
        for i in range(space.degree + 1)
    ]
