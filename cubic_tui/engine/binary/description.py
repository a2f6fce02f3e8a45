"""What the descriptions of binary forms have in common."""

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.polynomials import values_at
from ..description.description import Description
from .space import FormSpace


class BinaryDescription(Description):
    """A description of binary forms, which finds their discriminants and signatures."""

    space: FormSpace

    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        return (values_at(self.space.discriminant, self.space.disc_degree, forms),)

    def signatures_of(self, forms: Forms, discriminants: Array) -> Array:
        degree = self.space.degree
        return np.select([discriminants > 0, discriminants < 0], [degree, degree - 2], -1)
