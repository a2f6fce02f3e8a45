"""The cards, output columns and inspections of quartic rings."""

from collections.abc import Iterator

from ..arithmetic.arrays import Array, Forms, widened
from ..arithmetic.integers import Form
from ..bell.description import BellDescription, columns_of
from ..bell.reference import symbols
from ..description.findings import InspectionResult
from ..notation.phrases import Phrase
from ..rings.structure import discriminant
from ..rings.table import MultiplicationTable
from ..sampling.trace import Cause
from .galois import galois_group
from .inspection import QuarticInspection
from .objects import QuarticRing
from .pairs import SPACE, phrases, resolvent, triple_discriminant
from .reduction import pair_of


class QuarticDescription(BellDescription):
    """The description of quartic rings, each given by a pair of ternary quadratic forms."""

    space, columns = SPACE, columns_of(SPACE)

    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        cubic = [x.astype(object) for x in resolvent(list(widened(forms, 3)))]
        return (triple_discriminant(cubic) // 3,)

    def parts(self, form: Form) -> tuple[tuple[str, Phrase], ...]:
        return phrases(form)

    def symmetry(self, table: MultiplicationTable, disc: int, polynomial: Form) -> str:
        return f"group {symbols([galois_group(polynomial)])[0]}"

    def form_of(self, table: MultiplicationTable) -> Form:
        return pair_of(table)

    def why_not_drawn(self, form: Form, cause: Cause) -> str:
        if cause.name != "resolvent":
            return ""
        table = SPACE.table(form)
        kind = self.kind_of(table, discriminant(table))
        return f" (the first: {kind}, which the sampler cannot draw)"

    def inspect(self, form: Form) -> Iterator[InspectionResult]:
        return QuarticInspection(form, phrases(form)).findings()

    def wrap(self, form: Form, attempt: int) -> QuarticRing:
        return QuarticRing(form, attempt)
