"""The list of cubic rings, with their weights and their maximality."""

from functools import cache

import numpy as np

from ..arithmetic.arrays import Array, Forms, integer_sqrt, modulo
from ..binary.statistics.listing import BinaryListing
from ..statistics.census import Census
from .fast import count_automorphisms
from .forms import discriminant, hessian
from .maximal import fails_at
from .reduced_forms import irreducible_reduced_forms


class CubicListing(BinaryListing):
    """Lists every cubic order of one signature up to T, by its reduced form."""

    limit, census_limit = 10**8, 10**6

    def window_width(self) -> int:
        # Every window repeats the loops over a, b and c, so it must hold about as many rings.
        return max(250_000, int(self.parameters.bound**0.75))

    def window(self, low: int, high: int) -> Census:
        forms = irreducible_reduced_forms(self.parameters.signature, low, high)
        discriminants = discriminant(*forms)
        return Census(forms, discriminants, _weights(forms, discriminants))

    def fails_at(self, forms: Forms, discriminants: Array, p: int | Array) -> Array:
        if isinstance(p, int):
            a, b, c, d = modulo(forms, p * p)
            return np.asarray(_failures(p)[((a * p**2 + b) * p**2 + c) * p**2 + d])
        first, _, third = hessian(*forms)  # Q² ≡ 4PR, so p divides Q if it divides these
        return np.asarray((first % p != 0) | (third % p != 0) | (discriminants % (p * p * p) == 0))


def _weights(forms: Forms, discriminants: Array) -> Array:
    """The weight 1/#Aut of each ring. Only one with a square discriminant can have #Aut > 1."""
    weights = np.ones(len(discriminants))
    positive = np.flatnonzero(discriminants > 0)
    square = positive[integer_sqrt(discriminants[positive]) ** 2 == discriminants[positive]]
    weights[square] = 1 / count_automorphisms(forms[:, square])
    return weights


@cache
def _failures(p: int) -> Array:
    """A flat table of `fails_at` for every form mod p². For p = 2 and 3 those residues decide."""
    return np.ravel(fails_at(tuple(np.indices((p * p,) * 4)), 0, p))
