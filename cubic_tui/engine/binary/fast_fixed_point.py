"""Lines 7–15 of Algorithm 3.2 in fixed point, for the few attempts that survive at a large scale.

The integers are objects in NumPy arrays, so that each line runs once for a whole block.
docs/exactness.md derives the margin, as (F9).
"""

import math
from fractions import Fraction
from functools import lru_cache

import numpy as np
from flint import fmpz

from ..arithmetic.arrays import Array
from ..arithmetic.integers import Number
from ..sampling.digits import GROUP, HEAD_DIGITS
from ..sampling.fast import Block
from ..sampling.parameters import Parameters
from .domain import SIGMA, TAU
from .radius import RADIUS
from .space import FormSpace, middle_side, scale_bits

GUARD_DIGITS = 56  # drawn beyond the length of λ
_POINT = 30  # binary places of a value whose floor is taken: one digit of a Python integer
_CONSTANT_POINT = 64
_FLINT_FROM = 900  # digits from which fmpz repays the cost of converting to it

_to_fmpz = np.frompyfunc(fmpz, 1, 1)


@lru_cache(maxsize=8)
def _constants(space: FormSpace, bound: int, radius: Fraction) -> tuple[int, list[Number]]:
    """How many digits to draw, and each lᵢ at σ = 1 to within 2⁻⁶³."""
    bits = scale_bits(space, bound, radius)
    precision = max(-(-(bits + GUARD_DIGITS) // 8) * 8, HEAD_DIGITS + 8)
    lengths: list[Number] = []
    for square, exponent in zip(space.squared_widths, space.exponents, strict=True):
        # As s_min⁴ = 3/4, the fourth power is rational, and no working precision comes into it.
        factor = square**2 * radius**4 * Fraction(3, 4) ** exponent
        power = fmpz(bound) ** (4 // space.disc_degree) * factor.numerator << 4 * _CONSTANT_POINT
        lengths.append((power // factor.denominator).root(4))
    return precision, lengths if precision >= _FLINT_FROM else list(map(int, lengths))


def _draw(block: Block, indices: list[int], heads: Array, precision: int) -> Array:
    """The first `precision` digits of some reals of the first group, as integers."""
    length = (precision - HEAD_DIGITS) // 8
    attempts = block.attempts.tolist()
    tails = np.frombuffer(b"".join(block.stream.tails(attempts, 0, length)), np.uint8)
    octets = np.empty((*heads.shape, 8 + length), np.uint8)
    octets[:, :, :8] = heads.astype(">u8").view(np.uint8).reshape(*heads.shape, 8)
    octets[:, :, 8:] = tails.reshape(-1, length, GROUP).transpose(2, 0, 1)[indices]
    strings = octets.view(f"V{8 + length}").ravel().tolist()
    digits = np.fromiter(map(int.from_bytes, strings), object, len(strings)).reshape(heads.shape)
    return np.asarray(_to_fmpz(digits)) if precision >= _FLINT_FROM else digits


def build_forms(block: Block, space: FormSpace, parameters: Parameters, heads: Array) -> None:
    """Compute the forms of the attempts in `block.offsets`, and store them in the block.

    `heads` holds the first 64 digits, in a row for τ, for σ and for each Δ. An attempt with a floor
    that is too close to tell is dropped, and stays undecided.
    """
    precision, lengths = _constants(space, parameters.bound, parameters[RADIUS])
    indices = [real.index for real in (TAU, SIGMA, *space.deltas)]
    tau, sigma, *deltas = _draw(block, indices, heads, precision)

    depth = 2.0**HEAD_DIGITS / heads[1]  # 1/σ
    margin = 4 + depth * depth * depth * 2.0 ** (_POINT + 5 - GUARD_DIGITS)  # (F9), in last places
    decided = np.ones(len(tau), bool)

    def floor(x: Array) -> Array:
        places = (x & (2**_POINT - 1)).astype(np.int64)
        decided[(places < margin) | (places >= 2**_POINT - margin)] = False
        return x >> _POINT

    powers = {2: sigma}
    if space.degree == 3:
        isqrt = fmpz.isqrt if precision >= _FLINT_FROM else math.isqrt
        powers[1] = np.frompyfunc(isqrt, 1, 1)(sigma << precision)
        powers[3] = powers[1] * sigma >> precision

    sides = []
    spare = _CONSTANT_POINT - _POINT
    for length, exponent in zip(lengths, space.exponents, strict=True):
        if exponent < 0:
            sides.append(floor(powers[-exponent] * length >> precision + spare) + 1)
        elif exponent > 0:
            sides.append(floor((length << precision - spare) // powers[exponent]) + 1)
        else:
            middle = type(length)(middle_side(space, parameters.bound, parameters[RADIUS]))
            sides.append(np.full(len(tau), middle, object))

    t = tau - (type(lengths[0])(1) << precision - 1)
    form: list[Array] = []
    for i, (delta, side) in enumerate(zip(deltas, sides, strict=True)):
        offset = floor(delta * side >> precision - _POINT)
        shear = None
        for weight, coefficient in zip(space.shear_weights(i), form, strict=True):
            term = coefficient * (weight << _POINT)
            shear = t * (term if shear is None else term - shear) >> precision
        form.append(offset - (side >> 1 if shear is None else floor((side << _POINT - 1) - shear)))

    block.offsets, block.forms = block.offsets[decided], np.array(form)[:, decided]
