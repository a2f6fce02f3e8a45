"""The fast evaluator's tests on many cubic forms at once. Integers alone decide them."""

import math
from functools import cache

import numpy as np

from ..arithmetic.arrays import Array, Forms, height, integer_sqrt, modulo, unpack, widened
from ..binary.fast_squares import has_square_discriminant
from .cardano import depressed, depressed_roots
from .forms import SPACE, automorphisms, discriminant, hessian, is_irreducible

# Each product is below 2³⁰: two residues can be multiplied in an int64, and Python divides fast.
_PRIME_GROUPS = ((7, 11, 13, 17, 19, 23, 29), (5, 31, 37, 41, 43, 47))
# Up to here y³ + Py + Q fits an int64 wherever a root can be.
_SHORT_COEFFICIENT_BITS = 16
_FEW = 8  # FLINT settles this many short forms sooner than another round of array operations


def count_automorphisms(forms: Forms) -> Array:
    """#Aut, which is 1 or 3, for each of these irreducible forms."""
    counts = np.ones(forms.shape[1], np.int64)
    square = has_square_discriminant(SPACE, forms)
    if not square.any():
        return counts
    galois = widened(forms[:, square], SPACE.disc_degree)
    if galois.dtype == object:
        counts[square] = [automorphisms(form) for form in unpack(galois)]
    else:  # the test of `automorphisms` on arrays, as at a small T nearly every ring may need it
        root = integer_sqrt(discriminant(*galois))
        divides = (np.array(hessian(*galois)) % np.maximum(root, 1) == 0).all(axis=0)
        counts[square] = 1 + 2 * (divides & (root > 0))
    return counts


@cache
def _has_root(p: int) -> Array:
    """A table whose entry pP + Q says whether y³ + Py + Q has a root mod p."""
    table = np.zeros((p, p), bool)
    linear, y = np.ogrid[:p, :p]
    table[linear, -(y**3 + linear * y) % p] = True
    return table.ravel()


def are_reducible(forms: Forms) -> Array:
    """Whether each form is reducible over ℚ.

    With y = 3ax + b, f has a rational root exactly when y³ + Py + Q has an integer root.
    """
    reducible = np.zeros(forms.shape[1], bool)
    doubtful = np.arange(forms.shape[1])
    few = _FEW if forms.dtype == np.int64 else 0
    for primes in _PRIME_GROUPS:
        modulus = math.prod(primes)
        a, b, c, d = modulo(forms[:, doubtful], modulus)
        bb, ac, aa = (modulo(x, modulus) for x in (b * b, a * c, a * a))
        linear = 9 * ac - 3 * bb
        constant = b * modulo(2 * bb - 9 * ac, modulus) + d * modulo(27 * aa, modulus)
        for p in primes:
            if len(doubtful) > few:
                kept = np.flatnonzero(_has_root(p)[p * modulo(linear, p) + modulo(constant, p)])
                doubtful, linear, constant = doubtful[kept], linear[kept], constant[kept]
    left = forms[:, doubtful]
    if len(doubtful) > _FEW and height(left) <= _SHORT_COEFFICIENT_BITS:
        found = _finds_root(left.astype(np.int64))
        reducible[doubtful[found]] = True
        doubtful = doubtful[~found]
    reducible[doubtful] = [not is_irreducible(form) for form in unpack(forms[:, doubtful])]
    return np.asarray(reducible | (forms[0] == 0))


def _finds_root(forms: Forms) -> Array:
    """For each form, whether a root guessed in floating point proves to be an exact root.

    False proves nothing, because the guess may have been bad.
    """
    a, b, c, d = forms
    linear, constant = depressed(a, b, c, d)
    guesses = np.nan_to_num(depressed_roots(linear.astype(float), constant.astype(float)).real)
    y = np.rint(np.clip(guesses, -(2**20), 2**20)).astype(np.int64)
    return np.asarray(((y * y + linear) * y + constant == 0).any(axis=0))
