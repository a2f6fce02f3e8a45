"""What the descriptions of binary forms have in common."""

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.comparisons import signs
from ..arithmetic.limbs import plain
from ..arithmetic.polynomials import values_at
from ..description.description import Description
from .space import FormSpace


class BinaryDescription(Description):
    space: FormSpace
    takes_packed = True

    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        return tuple(map(plain, self.packed_invariants_of(forms)))

    def packed_invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        return (values_at(self.space.discriminant, self.space.disc_degree, forms),)

    def signatures_of(self, forms: Forms, discriminants: Array) -> Array:
        degree = self.space.degree
        return np.array([degree - 2, -1, degree]).take(signs(discriminants) + 1)
