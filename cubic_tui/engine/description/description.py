"""The part of a family that describes its objects."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form
from ..errors import InputError
from ..notation.phrases import Phrase
from ..rings.table import MultiplicationTable
from ..sampling.trace import Cause
from .columns import Column
from .findings import InspectionResult


@dataclass(frozen=True)
class Card:
    """A short summary of one object for the screen: a few facts and its multiplication table."""

    form: Form
    facts: tuple[tuple[str, Phrase], ...]  # the form itself first
    table: MultiplicationTable
    remark: str = ""
    # The alternating matrices whose entries the first facts list.
    matrices: Sequence[Sequence[Sequence[int]]] = ()


class Description(ABC):
    """The part of a family that describes its objects: invariants, cards and export columns."""

    # A monic defining polynomial in x, with {a}, {b}, … for the coefficients; or else see `monic`.
    polynomial: str | None = None
    invariants: tuple[str, ...] = ("discriminant",)  # the columns that follow the coefficients
    columns: Mapping[str, Column] = {}

    @abstractmethod
    def invariants_of(self, forms: Forms) -> tuple[Array, ...]:
        """One array for each name in `invariants`. The first is the discriminant."""

    @abstractmethod
    def signatures_of(self, forms: Forms, discriminants: Array) -> Array:
        """The signature of each form, or −1 if it has none."""

    def why_not_drawn(self, form: Form, cause: Cause) -> str:
        """What to add to the label of the `cause` for which a file's form cannot be a sample."""
        return ""

    @abstractmethod
    def card(self, form: Form) -> Card:
        """The short summary of an accepted form that the screen shows."""

    def monic(self, form: Form) -> Form:
        """The coefficients of a monic defining polynomial, from the highest power down.

        PARI is given this, and so are exported scripts if the family has no `polynomial` template.
        """
        raise InputError("the forms of this family cannot be written as a script")

    def maximal_order(self, form: Form) -> Form | None:
        """The form of the ring's maximal order, or None if it cannot be given. This factors.

        A ring that lies in no field is returned as it is.
        """
        return None

    def inspect(self, form: Form) -> Iterator[InspectionResult]:
        """Examine any form, and yield the findings so far after each stage, quick ones first."""
        raise InputError("the forms of this family cannot be inspected")

    def wrap(self, form: Form, attempt: int) -> object:
        """A sample as the Python API returns it."""
        return form
