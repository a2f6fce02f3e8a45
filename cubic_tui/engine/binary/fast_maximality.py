"""The test of maximality, on many irreducible binary forms at once."""

from collections.abc import Callable

import numpy as np

from ..arithmetic.arrays import Array, Forms, height, modulo, unpack
from ..arithmetic.integers import Form, Number
from ..arithmetic.limbs import plain
from ..arithmetic.polynomials import values_at
from ..arithmetic.trial_division import MOST_BITS, odd_squared_primes
from ..rings.maximality import NOT_MAXIMAL, maximal_as_asked, tested_below
from ..sampling.fast import Block
from ..sampling.parameters import Parameters
from .space import FormSpace

_COMMON_PRIMES = (5, 7, 11, 13, 17, 19, 23)  # nine in ten of the squares past 3²
_FEW = 64  # forms, which FLINT settles sooner
# From a form, its discriminant, and a prime whose square divides that. At 2 and 3 it need not.
FailsAt = Callable[[tuple[Number, ...], Number, int], Number]


def test_maximality(
    block: Block, space: FormSpace, parameters: Parameters, fails_at: FailsAt
) -> None:
    below = tested_below(parameters)
    for p in (2, 3):  # where most fail that fail at all; the form mod 4p² tells
        if below is None or p < below:
            residues = tuple(modulo(block.forms, 4 * p * p))
            block.reject(NOT_MAXIMAL, fails_at(residues, space.discriminant(*residues), p))

    if len(block.offsets) >= _FEW and parameters.bound.bit_length() <= MOST_BITS:
        disc = plain(values_at(space.discriminant, space.disc_degree, block.forms))
        if height(disc) <= MOST_BITS:
            fails = _fail_past_3(block.forms, disc.astype(np.int64), below, fails_at)
            return block.reject(NOT_MAXIMAL, fails)

    def is_maximal(form: Form) -> bool:
        disc = space.discriminant(*form)
        return maximal_as_asked(parameters, disc, lambda p: p > 3 and fails_at(form, disc, p))

    return block.require(NOT_MAXIMAL, is_maximal)


def _fail_past_3(forms: Forms, disc: Array, below: int | None, fails_at: FailsAt) -> Array:
    places, primes = odd_squared_primes(np.abs(disc), below)
    fails = np.zeros(len(disc), bool)
    for p in _COMMON_PRIMES:
        at = places[primes == p]
        fails[at] |= fails_at(tuple(modulo(forms.take(at, 1), p * p)), disc[at], p)
    is_rare = primes > _COMMON_PRIMES[-1]
    at, primes = places[is_rare], primes[is_rare]
    cases = map(fails_at, unpack(forms[:, at]), disc[at].tolist(), primes.tolist())
    fails[at[np.fromiter(cases, bool)]] = True
    return fails
