"""One attempt for a quintic ring, in ball arithmetic. The steps are those of docs/quintic.md."""

import math
from bisect import bisect_left
from itertools import count

from flint import arb, fmpz

from ..arithmetic.balls import Undecided, asked_precision, floor, less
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
from ..bell.steps import WEIGHT_STEP
from ..rings.structure import factor_degrees, total
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from . import steps, workings
from .coefficients import PLACES
from .draw import (
    ADJACENT,
    MEASURE,
    OMEGA,
    RHO,
    SHEARS,
    SIGMAS,
    Centres,
    excesses,
    log_diagonals,
    pushed_out,
    triangles,
    try_reals,
)
from .envelope import Box, Kind, envelope_for, hundredths
from .quadruples import SPACE
from .resolvents import count_resolvents
from .theta import theta, theta_without_zero

_SHOWN_EXACTLY = 100  # for display, resolvents are counted up to this even if fewer settle step 10


def attempt(it: Iteration, parameters: Parameters) -> None:
    """Run one attempt. A step that rejects it, or that needs more digits, raises an exception."""
    it.explain(lambda: workings.explanation(parameters))

    # Step 1.
    envelope = envelope_for(parameters.bound, asked_precision())
    it.begin(steps.CHOOSING_STEP, omega=it.real(OMEGA))
    it.keep(Λ=envelope.log_scale, Z=envelope.total)
    aim = it.real(OMEGA) * envelope.total
    box = envelope.boxes[bisect_left(envelope.sums[:-1], True, key=lambda x: less(aim, x))]
    kinds = box.row.kinds
    it.note(row=box.row.number)
    it.keep(zeros=kinds.count(Kind.ZERO))
    it.begin(steps.STRETCH_STEP, x1=arb("nan"))
    x, psi, simple = _stretches(it, box)
    it.note(x1=x[0])
    it.keep(**numbered("x", x))

    # Step 2.
    for stretch, high in zip(x, box.row.high, strict=False):
        if high is not None and not stretch < hundredths(high):
            it.begin(steps.OUTSIDE_ROW_STEP, stretch=stretch, high=hundredths(high))
            it.require(less(stretch, hundredths(high)))
    pi = it.real(PI)
    it.begin(steps.THINNING_STEP, pi=pi, ratio=arb(0.5, 0.5))
    a4, a5 = ([entry.exp() for entry in diagonal] for diagonal in log_diagonals(x))
    size = envelope.log_scale.exp()
    masses = [size * a4[m] * a5[e] * a5[f] for m, e, f in PLACES]  # exp U
    sums = list(map(_sum_of_bell, kinds, masses))  # Θ
    right = (-total([h * stretch for h, stretch in zip(MEASURE, x, strict=True)])).exp()
    right *= math.prod(psi.values()) * math.prod(s / m for s, m in zip(sums, masses, strict=True))
    it.note(ratio=right / simple)
    it.keep(F=right, M=simple)
    it.require(less(pi, right / simple))

    # Step 3.
    shears = [it.real(real) - 0.5 for real in SHEARS]
    it.begin(steps.SHEAR_STEP, t=shears[0])
    for axis, share in psi.items():
        t = shears[ADJACENT[axis]]
        shears[ADJACENT[axis]] = pushed_out(t, share, -1 if less(t, arb(0)) else 1)
    it.note(t=shears[0])
    n4, n5 = triangles(shears)

    # Step 4.
    it.begin(steps.DOMAIN_STEP)
    for n, diagonal in ((n4, a4), (n5, a5)):
        for excess in excesses(n, diagonal, lambda y: floor(y, "m")):
            it.require(less(arb(0), excess))

    # Step 5.
    it.begin(steps.QUADRUPLE_STEP, narrow=0, wide=0)
    centres, unit = Centres(n4, n5), (steepness() / arb.pi()).sqrt()
    v: list[int] = []
    wide: list[tuple[arb, arb]] = []
    norm, narrow = arb(0), 0
    for i, (kind, mass, whole) in enumerate(zip(kinds, masses, sums, strict=True), 1):
        z, width = arb(centres.next()), mass * unit
        it.keep(**{marked("z", i): z, marked("ℓ", i): width})
        if kind is Kind.ZERO:
            k = fmpz(0)
        elif less(mass, arb.const_e()):
            it.note(narrow=(narrow := narrow + 1))
            k = _walk(it, i, z, width, whole, kind)
        else:
            wide.append((mass, z))
            it.note(wide=len(wide))
            k = _try_wide(it, i, z, width, kind)
        it.keep(**{workings.SYMBOLS[i - 1]: k})
        v.append(int(k))
        y = centres.record(arb(k)) / width
        norm += y * y

    # Steps 6 and 7.
    quadruple = tuple(v)
    table, disc = require_size_and_signature(it, SPACE, parameters, quadruple)

    # Step 8.
    it.begin(WEIGHT_STEP, pi=pi, weight=arb(0.5, 0.5))
    shifts = math.prod((theta(mass, z) / theta(mass) for mass, z in wide), start=arb(1))
    bell = (-steepness() * ((arb(parameters.bound) / abs(disc)).root(20) - 1) * norm).exp()
    it.note(weight=(weight := right / simple * shifts * bell))
    it.keep(shifts=shifts, norm=norm, bell=bell)
    it.require(less(pi, weight))

    # Step 9.
    it.begin(steps.IRREDUCIBLE_STEP)
    it.explain(lambda: workings.of_ring(table))
    it.require(factor_degrees(SPACE.polynomial(table)) == [5])

    # Step 10.
    enough = 2**it.precision // max(it.digits(RHO), 1) + 1
    resolvents = count_resolvents(
        quadruple, max(enough, _SHOWN_EXACTLY) if it.digits(RHO) else None
    )
    require_resolvent_coin(it, steps.MULTIPLICITY_STEP, it.real(RHO), resolvents)


def _stretches(it: Iteration, box: Box) -> tuple[list[arb], dict[int, arb], arb]:
    """The stretches x, the share ψ for the index of each negative stretch, and the value M(x)."""
    x, psi, simple = [], {}, box.log_height.exp()
    for k, (sigma, side, horn) in enumerate(zip(SIGMAS, box.sides, box.horns, strict=True)):
        p = it.real(sigma) * side
        is_in_horn = not box.row.low[k] and less(p, horn)
        height = 1 - box.q[k] * p if is_in_horn else box.r[k] * (p - horn)
        x.append(height.log() / (box.q[k] if is_in_horn else -box.r[k]))
        simple *= height
        if is_in_horn:
            psi[k] = 1 - 2 * (-(2 * x[k]).expm1()).sqrt()
    return x, psi, simple


def _sum_of_bell(kind: Kind, mass: arb) -> arb:
    """Θ: the sum of a bell centred at 0, over the integers that the coefficient's kind allows."""
    if kind is Kind.ZERO:
        return arb(1)
    return theta_without_zero(mass) + (1 if kind is Kind.FREE else 0)


def _walk(it: Iteration, i: int, z: arb, width: arb, whole: arb, kind: Kind) -> fmpz:
    """Draw coefficient i from a narrow bell, by summing the bell outwards from its centre z.

    Returns the integer at which the sum passes Δ·Θ, where `whole` is Θ. Rejects the attempt if the
    sum never does.
    """
    aim, nearest, reached = it.real(try_reals(i, 0)[0]) * whole, floor(z + 0.5, "k₀"), arb(0)
    for p in count():
        for k in (nearest + p, nearest - p) if p else (nearest,):
            if k or kind is Kind.FREE:
                y = (k - z) / width
                reached += (-steepness() * y * y).exp()
                if less(aim, reached):
                    return k
        edge = (2 * p + 1) / (2 * width)
        rest = 4 * (-steepness() * edge * edge).exp()
        it.require(not reached + rest < aim)
        if rest * 2 ** asked_precision() < aim:  # the later terms are below the working precision
            break
    raise Undecided


def _try_wide(it: Iteration, i: int, z: arb, width: arb, kind: Kind) -> fmpz:
    """Draw coefficient i from a wide bell: the first logistic proposal that is kept."""
    number = 0
    while True:
        delta, gamma = map(it.real, try_reals(i, number))
        k = floor(z + width * logistic(delta) + 0.5, workings.SYMBOLS[i - 1])
        y = (k - z) / width
        height = kappa(1 / (2 * width), y) * (-steepness() * y * y).exp()
        if (k or kind is Kind.FREE) and less(hundredths(108) * gamma, height):
            return k
        number += 1
