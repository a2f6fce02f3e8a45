"""The card, the invariants and the export columns of a cubic ring."""

from collections.abc import Iterator

from flint import fmpz

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form
from ..arithmetic.primes import squared_primes
from ..binary.description import BinaryDescription
from ..description.columns import MAXIMAL_COLUMN, factored_column, polynomial_column, table_column
from ..description.description import Card
from ..description.findings import InspectionResult
from . import forms
from .fast import count_automorphisms
from .inspection import inspect
from .maximal import maximal_at
from .objects import CubicForm, CubicRing


class CubicDescription(BinaryDescription):
    """The description of cubic rings: their invariants, cards and export columns."""

    space = forms.SPACE
    invariants = ("discriminant", "automorphisms")
    columns = {
        "table": table_column(("w1", "w2"), forms.levi_table),
        "polynomial": polynomial_column(forms.monic),
        "maximal": MAXIMAL_COLUMN,
        "factored": factored_column(forms.discriminant),
    }
    polynomial = "x^3 + {b}*x^2 + {a}*{c}*x + {a}^2*{d}"

    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        return (*super().invariants_of(forms), count_automorphisms(forms))

    def card(self, form: Form) -> Card:
        disc = int(forms.discriminant(*map(fmpz, form)))
        kind = f"#Aut = {forms.automorphisms(form)}" if forms.is_irreducible(form) else "reducible"
        facts = (("f", forms.phrase(form)), ("disc", (disc,)))
        return Card(form, facts, forms.levi_table(form), kind)

    def inspect(self, form: Form) -> Iterator[InspectionResult]:
        return inspect(form)

    def monic(self, form: Form) -> Form:
        return forms.monic(form)

    def maximal_order(self, form: Form) -> Form:
        disc = forms.discriminant(*form)
        return maximal_at(form, squared_primes(disc, None))[0] if disc else form

    def wrap(self, form: Form, attempt: int) -> CubicRing:
        return CubicRing(CubicForm._make(form), attempt)
