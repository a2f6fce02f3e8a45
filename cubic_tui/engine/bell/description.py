"""The cards and output columns of quartic and quintic rings, from their multiplication tables."""

from abc import abstractmethod
from collections.abc import Mapping

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form
from ..arithmetic.primes import squared_primes
from ..description.columns import (
    MAXIMAL_COLUMN,
    Column,
    factored_column,
    polynomial_column,
    table_column,
)
from ..description.description import Card, Description
from ..notation.phrases import Phrase
from ..rings.orders import maximal_at
from ..rings.structure import complex_places, discriminant, factor_degrees
from ..rings.table import MultiplicationTable
from .space import RingSpace


def columns_of(space: RingSpace) -> Mapping[str, Column]:
    """The optional output columns for the rings of this space, by name."""
    names = tuple(f"w{i}" for i in range(1, space.rank))
    return {
        "table": table_column(names, space.table),
        "polynomial": polynomial_column(lambda form: space.polynomial(space.table(form))),
        "maximal": MAXIMAL_COLUMN,
        "factored": factored_column(lambda *form: discriminant(space.table(form))),
    }


class BellDescription(Description):
    """The description of quartic or quintic rings: their invariants, polynomials and cards."""

    space: RingSpace

    @abstractmethod
    def parts(self, form: Form) -> tuple[tuple[str, Phrase], ...]:
        """The written parts of a form, such as A and B, each with its name."""

    @abstractmethod
    def symmetry(self, table: MultiplicationTable, disc: int, polynomial: Form) -> str:
        """A few words on the Galois group or the automorphisms of an order in a field."""

    def kind_of(self, table: MultiplicationTable, disc: int) -> str:
        """A few words on any ring: its `symmetry`, or that it is reducible."""
        polynomial = self.space.polynomial(table) if disc else ()
        if not polynomial or factor_degrees(polynomial) != [self.space.rank]:
            return "reducible"
        return self.symmetry(table, disc, polynomial)

    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        return (self.space.discriminants(forms),)

    def signatures_of(self, forms: Forms, discriminants: Array) -> Array:
        places, positive = np.ones(len(discriminants), int), np.asarray(discriminants > 0, bool)
        places[positive] = complex_places(self.space.minors_of(forms[:, positive]))
        return np.where(np.asarray(discriminants == 0, bool), -1, self.space.rank - 2 * places)

    def monic(self, form: Form) -> Form:
        return self.space.polynomial(self.space.table(form))

    def form_of(self, table: MultiplicationTable) -> Form | None:
        """A form whose ring has this table, or None if the family cannot find one."""
        return None

    def maximal_order(self, form: Form) -> Form | None:
        table = self.space.table(form)
        primes = list(squared_primes(disc, None)) if (disc := discriminant(table)) else []
        larger, index, _ = maximal_at(table, primes)
        return form if index == 1 else self.form_of(larger)

    def card(self, form: Form) -> Card:
        table = self.space.table(form)
        disc = discriminant(table)
        return Card(form, (*self.parts(form), ("disc", (disc,))), table, self.kind_of(table, disc))
