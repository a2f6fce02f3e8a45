"""The named values of one attempt, which homework can quote or ask for.

Real values are given to four decimals. A value that a student could get wrong by working from such
rounded ones is left out, so that every question can be answered from what it quotes.
"""

import math
from fractions import Fraction

from flint import arb

from ..arithmetic.arrays import pack
from ..arithmetic.balls import dyadic_interval, floor_of_midpoint, rational, working_precision
from ..arithmetic.integers import Form
from ..description.description import Description
from ..family import Quantities
from ..sampling.digits import DigitStream
from ..sampling.parameters import Parameters
from ..sampling.trace import ACCEPTED, Cause
from .radius import RADIUS
from .space import FormSpace, box_for, middle_side

_DIGITS, _QUOTED_DIGITS, _BITS = 64, 8, 192
_SCALE = 10**4
_NEAR = Fraction(1, 200)  # so near, two sides of a comparison are too close to call by hand


def _rounded(x: arb) -> Fraction:
    return Fraction(floor_of_midpoint(x * _SCALE + 0.5), _SCALE)


def _safe_floor(x: arb, margin: Fraction) -> int | None:
    """⌊x⌋, or None if x is within the margin of a whole number."""
    low, high = (math.floor(_rounded(x) + sign * margin) for sign in (-1, 1))
    return low if low == high else None


def _of_draw(
    space: FormSpace, parameters: Parameters, reals: dict[str, arb], outcome: Cause
) -> Quantities:
    box = box_for(space, parameters.bound, parameters[RADIUS])
    t, s = reals["tau"] - 0.5, box.s_min / reals["sigma"].sqrt()
    arc = (1 - t * t).sqrt()
    exact = {"t": t, "s": s, "y": s * s, "arc_y": arc, "lambda": box.scale, "s_max": box.s_max}
    values: Quantities = {x: _rounded(v) for x, v in (reals | exact).items()}
    values["capacity"] = _rounded(box.capacity)
    pairs, sides = [(s, box.s_max), (s * s, arc)], []
    for i, (length, exponent) in enumerate(zip(box.lengths, space.exponents, strict=True), 1):
        stretched = length * s**exponent
        margin = 4 * _NEAR + _rounded(stretched) / 2000
        side = (
            _safe_floor(1 + stretched, margin)
            if exponent
            else int(middle_side(space, parameters.bound, parameters[RADIUS]))
        )
        if side is not None:
            sides.append(side)
            values[f"l{i}"] = side
            offset = _safe_floor(reals[f"delta{i}"] * side, Fraction(side + 1, _SCALE))
            values |= {} if offset is None else {f"offset{i}": offset}
    if len(sides) == len(box.lengths):
        share = math.prod(sides) / box.capacity
        values |= {"points": math.prod(sides), "share": _rounded(share)}
        pairs.append((share, reals["pi"]))
    if all(abs(_rounded(x - y)) > _NEAR for x, y in pairs):
        values["outcome"] = outcome.label
    return values


def _of_form(space: FormSpace, parameters: Parameters, form: Form) -> Quantities:
    disc = int(space.discriminant(*form))
    size = rational(parameters[RADIUS]) ** 2 * arb(abs(disc)).root(space.disc_degree // 2)
    values: Quantities = {**dict(zip(space.names, form, strict=True)), "form": form, "disc": disc}
    return values | {"q_round": int(space.norm(*form)), "limit": _rounded(size)}


def _of_ring(description: Description, form: Form) -> Quantities:
    columns = description.invariants_of(pack([form], len(form)))
    values: Quantities = {
        x: int(v[0]) for x, v in zip(description.invariants[1:], columns[1:], strict=True)
    }
    for i, row in enumerate(description.card(form).table.products, 1):
        for j, product in enumerate(row, 1):
            values |= {f"table_{i}{j}_{k}": int(x) for k, x in enumerate(product)}
    return values


def quantities(
    space: FormSpace,
    description: Description,
    parameters: Parameters,
    stream: DigitStream,
    attempt: int,
    ending: tuple[Cause, Form | None],
) -> Quantities:
    """The values of an attempt that has this `ending`: its outcome, and its form if it has one."""
    outcome, form = ending
    digits = {real.name: stream.digits(attempt, real.index, _DIGITS) for real in space.reals}
    values: Quantities = {"T": parameters.bound, "R": parameters[RADIUS]}
    for name, x in digits.items():
        values[f"{name}_digits"] = format(x >> _DIGITS - _QUOTED_DIGITS, f"0{_QUOTED_DIGITS}b")
    with working_precision(_BITS):
        reals = {name: dyadic_interval(x, _DIGITS) for name, x in digits.items()}
        values |= _of_draw(space, parameters, reals, outcome)
        values |= _of_form(space, parameters, form) if form else {}
    return values | (_of_ring(description, form) if form and outcome == ACCEPTED else {})
