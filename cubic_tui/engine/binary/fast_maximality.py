"""The test of maximality, on many irreducible binary forms at once."""

from collections.abc import Callable

import numpy as np

from ..arithmetic.arrays import Array, Forms, modulo, unpack
from ..arithmetic.integers import Form, Number
from ..arithmetic.polynomials import values_at
from ..arithmetic.primes import squared_primes
from ..arithmetic.trial_division import odd_squared_primes
from .space import FormSpace

# These give nine in ten of the square factors p² with p > 3.
_COMMON_PRIMES = (5, 7, 11, 13, 17, 19, 23)
_FEW = 256  # for fewer forms than this, FLINT is faster one by one
# Takes a form, its discriminant and p. For p > 3, p² must divide the discriminant, and only the
# form mod p and the discriminant mod 4p³ matter.
FailsAt = Callable[[tuple[Number, ...], Number, int], Number]


def are_maximal(forms: Forms, space: FormSpace, below: int | None, fails_at: FailsAt) -> Array:
    """Whether each ring is maximal at the primes below `below`, or at all if that is None."""
    maximal, left = np.zeros(forms.shape[1], bool), np.arange(forms.shape[1])
    for p in (2, 3):  # most failures are at 2 or 3, where the form mod 4p² decides
        if below is None or p < below:
            residues = tuple(modulo(forms, 4 * p * p).astype(np.int32))
            kept = np.flatnonzero(~fails_at(residues, space.discriminant(*residues), p))
            left, forms = left[kept], forms[:, kept]

    def is_maximal(form: Form) -> bool:
        disc = space.discriminant(*form)
        return not any(p > 3 and fails_at(form, disc, p) for p in squared_primes(disc, below))

    if len(left) >= _FEW and forms.dtype != object:
        disc = values_at(space.discriminant, space.disc_degree, forms)
        if (squares := odd_squared_primes(disc, below)) is not None:
            maximal[left] = ~_fail_past_3(forms, disc, *squares, fails_at)
            return maximal
    maximal[left] = list(map(is_maximal, unpack(forms)))
    return maximal


def _fail_past_3(
    forms: Forms, disc: Array, places: Array, primes: Array, fails_at: FailsAt
) -> Array:
    """Whether each form fails to be maximal at some prime above 3.

    The candidates are given in pairs: the square of primes[i] divides disc[places[i]].
    """
    fails = np.zeros(len(disc), bool)
    for p in _COMMON_PRIMES:
        at = places[primes == p]
        residues = tuple(modulo(forms.take(at, 1), p))
        fails[at] |= fails_at(residues, modulo(disc[at], 4 * p**3), p)
    is_rare = primes > _COMMON_PRIMES[-1]
    at, primes = places[is_rare], primes[is_rare]
    cases = map(fails_at, unpack(forms[:, at]), disc[at].tolist(), primes.tolist())
    fails[at[np.fromiter(cases, bool)]] = True
    return fails
