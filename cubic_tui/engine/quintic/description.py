"""The cards, output columns and inspections of quintic rings."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form, is_square
from ..bell.description import BellDescription, columns_of
from ..description.description import Card
from ..description.findings import InspectionResult
from ..notation.phrases import Phrase
from ..rings.table import MultiplicationTable
from .inspection import QuinticInspection
from .objects import QuinticRing
from .quadruples import SPACE, matrices, phrases
from .symmetry import automorphisms


class QuinticDescription(BellDescription):
    """The description of quintic rings, each given by a quadruple of alternating matrices."""

    space, columns = SPACE, columns_of(SPACE)
    invariants = ("discriminant", "automorphisms")

    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        (discriminants,) = super().invariants_of(forms)
        counts = np.ones(len(discriminants), np.int64)
        square = np.array([disc > 0 and is_square(disc) for disc in discriminants.tolist()], bool)
        counts[square] = list(
            map(automorphisms, SPACE.tables(forms[:, square]), discriminants[square])
        )
        return discriminants, counts

    def parts(self, form: Form) -> tuple[tuple[str, Phrase], ...]:
        return phrases(form)

    def symmetry(self, table: MultiplicationTable, disc: int, polynomial: Form) -> str:
        return f"#Aut = {automorphisms(table, disc)}"

    def card(self, form: Form) -> Card:
        return replace(super().card(form), matrices=matrices(form))

    def inspect(self, form: Form) -> Iterator[InspectionResult]:
        return QuinticInspection(form, phrases(form)).findings()

    def wrap(self, form: Form, attempt: int) -> QuinticRing:
        return QuinticRing(form, attempt)
