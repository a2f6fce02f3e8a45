"""The fast evaluator's tests on many quadratic forms at once. Integers alone decide them."""

import math

import numpy as np
from flint import fmpz

from ..arithmetic.arrays import Array, Forms, modulo
from ..binary.fast_squares import has_square_discriminant
from ..binary.steps import REDUCIBLE
from ..sampling.fast import Block
from ..sampling.parameters import Parameters
from .forms import SPACE
from .steps import IMPRIMITIVE

_SMALL_PRIMES = 2 * 3 * 5 * 7 * 11 * 13


def test_forms(block: Block, parameters: Parameters) -> None:
    """Reject the block's forms that are reducible, as in line 19, or imprimitive."""
    if parameters.signature == 2:
        block.reject(REDUCIBLE, has_square_discriminant(SPACE, block.forms))
    if _are_very_long(block.forms):  # a small common factor spares a long gcd
        residues = modulo(block.forms, _SMALL_PRIMES)
        block.reject(IMPRIMITIVE, np.gcd(np.gcd.reduce(residues), _SMALL_PRIMES) != 1)
    block.reject(IMPRIMITIVE, _contents(block.forms) != 1)


def _are_very_long(forms: Forms) -> bool:
    return bool(forms.size) and isinstance(forms[0, 0], fmpz)


def _contents(forms: Forms) -> Array:
    """The greatest common divisor of each form's coefficients."""
    if forms.dtype != object:
        return np.asarray(np.gcd.reduce(forms))
    if _are_very_long(forms):
        return np.asarray(np.frompyfunc(lambda a, b, c: fmpz(a).gcd(b).gcd(c), 3, 1)(*forms))
    return np.asarray(np.frompyfunc(math.gcd, 3, 1)(*forms))
