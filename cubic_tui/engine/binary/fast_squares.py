"""Which of many discriminants are squares."""

from functools import cache

import numpy as np

from ..arithmetic.arrays import Array, Forms, height, integer_sqrt, modulo, unpack
from ..arithmetic.integers import is_square
from .space import FormSpace

# About one integer in 70 is a square modulo both. A discriminant of residues fits an int64.
_MODULI = (5 * 7 * 11 * 13, 17 * 19 * 23)
_SHORT_DISC_BITS = 56  # bits of a term of the discriminant, without its constant factor


@cache
def _is_residue(modulus: int) -> Array:
    """A table that says of each residue whether it is a square modulo `modulus`."""
    table = np.zeros(modulus, bool)
    table[np.arange(modulus) ** 2 % modulus] = True
    return table


def has_square_discriminant(space: FormSpace, forms: Forms) -> Array:
    """Whether each form's discriminant is a perfect square.

    Residues rule out nearly all long forms, and exact arithmetic decides the others.
    """
    if forms.dtype == np.int64 and space.disc_degree * height(forms) < _SHORT_DISC_BITS:
        disc = space.discriminant(*forms)
        return np.asarray(integer_sqrt(np.maximum(disc, 0)) ** 2 == disc)
    residues = modulo(forms, _MODULI[0] * _MODULI[1])
    square = np.ones(forms.shape[1], bool)
    for modulus in _MODULI:
        disc = space.discriminant(*modulo(residues, modulus))
        square &= _is_residue(modulus)[modulo(disc, modulus)]
    square[square] = [is_square(space.discriminant(*form)) for form in unpack(forms[:, square])]
    return square
