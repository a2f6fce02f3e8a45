"""The facts that `inspect` reports for one quadruple of alternating matrices."""

import math
from collections.abc import Iterator

from flint import fmpq_mat

from ..arithmetic.integers import Form, decimal
from ..bell.inspection import Inspection
from ..description.findings import InspectionResult
from ..notation.phrases import in_full
from ..rings.table import MultiplicationTable
from .quadruples import SPACE
from .symmetry import automorphisms, galois_group


class QuinticInspection(Inspection):
    """The examination of one quadruple, which adds its Galois group and its automorphisms."""

    space = SPACE

    def say_symmetry(self, polynomial: Form) -> Iterator[InspectionResult]:
        self.say_group(galois_group(self.table, self.disc, polynomial))
        count = automorphisms(self.table, self.disc)
        self.found.say("automorphisms", "automorphisms", count, str(count))
        yield self.found

    def say_maximal_order(self, order: MultiplicationTable, basis: fmpq_mat) -> None:
        """Record a basis of the maximal order. No way is known to turn it into a quadruple."""
        numerators, denominator = basis.numer_denom()
        values, texts = [], []
        for row in numerators.tolist():
            common = math.gcd(int(denominator), *map(int, row))
            element, below = tuple(int(x) // common for x in row), int(denominator) // common
            values.append({"numerator": list(map(decimal, element)), "denominator": decimal(below)})
            text = in_full(self.table.phrase(element))
            texts.append(text if below == 1 else f"({text})/{decimal(below)}")
        self.found.say("maximal_order", "maximal order", values, f"basis {', '.join(texts)}")
