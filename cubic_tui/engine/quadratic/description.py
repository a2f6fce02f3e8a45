"""The card and the export columns of an ideal class."""

from collections.abc import Iterator

from ..arithmetic.integers import Form
from ..binary.description import BinaryDescription
from ..description.columns import MAXIMAL_COLUMN, factored_column, polynomial_column, table_column
from ..description.description import Card
from ..description.findings import InspectionResult
from . import forms
from .inspection import inspect
from .objects import IdealClass, QuadraticForm


class QuadraticDescription(BinaryDescription):
    """The description of ideal classes: their invariants, cards and export columns."""

    space = forms.SPACE
    columns = {
        "table": table_column(("w",), forms.order_table),
        "polynomial": polynomial_column(forms.monic),
        "maximal": MAXIMAL_COLUMN,
        "factored": factored_column(forms.discriminant),
    }
    polynomial = "x^2 + {b}*x + {a}*{c}"

    def card(self, form: Form) -> Card:
        disc = forms.wide_discriminant(form)
        facts = (
            ("f", forms.phrase(form)),
            ("disc", (disc,)),
            ("order", forms.order_phrase(disc)),
            ("ideal", forms.ideal_phrase(form)),
        )
        return Card(form, facts, forms.order_table(form))

    def inspect(self, form: Form) -> Iterator[InspectionResult]:
        return inspect(form)

    def wrap(self, form: Form, attempt: int) -> IdealClass:
        return IdealClass(QuadraticForm._make(form), attempt)
