"""One attempt for a quartic ring, in ball arithmetic. The steps are those of docs/quartic.md."""

import math
from functools import reduce
from itertools import product

from flint import arb, fmpz

from ..arithmetic.balls import less
from ..bell.reference import (
    PI,
    kappa,
    logistic,
    marked,
    numbered,
    require_resolvent_coin,
    require_size_and_signature,
    steepness,
)
from ..bell.steps import DOMAIN_STEP, WEIGHT_STEP
from ..rings.structure import factor_degrees
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from . import steps, workings
from .coefficients import NAMES
from .draw import DELTAS, RHO, SIGMAS, Draw, centre, scale
from .pairs import SPACE, content, resolvent


def attempt(it: Iteration, parameters: Parameters) -> None:
    """Run one attempt. A step that rejects it, or that needs more digits, raises an exception."""
    it.explain(lambda: workings.explanation(parameters))

    # Step 1.
    t, n, s, h1, h2 = draw = Draw.of(it.real)
    it.begin(steps.DRAW_STEP, t=t, s=s, n1=n[0], n2=n[1], n3=n[2], h1=h1, h2=h2)

    # Step 2.
    lengths = [_square(s * s) + t * t, h1 * h1 + n[0] * n[0], h2 * h2 + n[2] * n[2]]
    lengths += [
        _square(n[1] + j * n[0] + k) + h1 * h1 * (_square(n[2] + j) + h2 * h2)
        for j, k in product((-1, 0, 1), repeat=2)
    ]
    shortest = reduce(arb.min, lengths)
    it.begin(DOMAIN_STEP, shortest=shortest, one=1)
    it.keep(**numbered("m", [*lengths[:3], reduce(arb.min, lengths[3:])]))
    it.require(less(arb(1), shortest))

    # Step 3.
    size = scale(parameters.bound)
    widths = draw.widths(size)
    epsilons = [1 / (2 * width) for width in widths]
    pi, density = it.real(PI), math.prod(map(it.real, SIGMAS), start=arb(1))
    slack = math.prod((1 + e * e for e in epsilons), start=arb(1))
    envelope = density * slack.sqrt()
    it.begin(steps.THINNING_STEP, pi=pi, envelope=envelope)
    it.keep(λ=size, slack=slack, **numbered("d", draw.diagonal()), **numbered("ℓ", widths))
    it.require(less(pi, envelope))

    # Step 4.
    it.begin(steps.PAIR_STEP)
    v: list[fmpz] = []
    u: list[arb] = []
    for i, (name, delta, width) in enumerate(zip(workings.SYMBOLS, DELTAS, widths, strict=True), 1):
        z, xi = arb(centre(t, n, v, u)), logistic(it.real(delta))
        it.keep(**{marked("z", i): z, marked("ξ", i): xi})
        v.append(it.floor(z + width * xi + 0.5, name))
        u.append(v[-1] - z)
    it.note(**dict(zip(NAMES, v, strict=True)))
    it.form = pair = tuple(map(int, v))

    # Step 5.
    a11, a12, a13, a22, _, _, b11, *_ = pair
    it.begin(steps.CUSP_STEP, a11=a11, a12=a12, a13=a13, a22=a22, b11=b11)
    it.require(not (a11 == b11 == 0 or a11 == a12 == a13 * a22 == 0))

    # Steps 6 and 7.
    it.explain(lambda: workings.of_pair(pair))
    table, disc = require_size_and_signature(it, SPACE, parameters, pair)

    # Step 8.
    y = [x / width for x, width in zip(u, widths, strict=True)]
    kappas, norm = math.prod(map(kappa, epsilons, y), start=arb(1)), sum(map(_square, y), arb(0))
    bell = (-steepness() * (arb(parameters.bound) / abs(disc)).root(6) * norm).exp()
    weight = density / 3 * kappas * bell
    it.begin(WEIGHT_STEP, pi=pi, weight=weight)
    it.keep(kappas=kappas, norm=norm, bell=bell)
    it.require(less(pi, weight))

    # Steps 9 and 10.
    it.begin(steps.RESOLVENT_STEP)
    it.require(1 not in factor_degrees(tuple(resolvent(pair))))
    it.begin(steps.IRREDUCIBLE_STEP)
    it.require(1 not in factor_degrees(SPACE.polynomial(table)))

    # Step 11.
    it.keep(content=(common := content(pair)))
    require_resolvent_coin(it, steps.CONTENT_STEP, it.real(RHO), int(fmpz(common).divisor_sigma(1)))


def _square(x: arb) -> arb:
    return x * x  # not **, which gives nan for a ball around 0
