"""The part of a family that describes its objects."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form
from ..errors import InputError
from ..notation.phrases import Phrase
from ..rings.table import MultiplicationTable
from ..sampling.parameters import Parameters
from .columns import Column
from .findings import InspectionResult


@dataclass(frozen=True)
class Card:
    """A form at a glance."""

    form: Form
    facts: tuple[tuple[str, Phrase], ...]  # the form itself first
    table: MultiplicationTable
    remark: str = ""
    matrices: Sequence[Sequence[Sequence[int]]] = ()  # alternating ones, that the first facts list


class Description(ABC):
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

    @abstractmethod
    def card(self, form: Form, parameters: Parameters) -> Card:
        """An accepted form at a glance."""

    def monic(self, form: Form) -> Form:
        """For scripts, if there is no `polynomial`: its coefficients, from the highest down."""
        raise InputError("the forms of this family cannot be written as a script")

    def inspect(self, form: Form) -> Iterator[InspectionResult]:
        """All that can be said of any form, the quick findings first."""
        raise InputError("the forms of this family cannot be inspected")

    def wrap(self, form: Form, attempt: int) -> object:
        """A sample as the Python API returns it."""
        return form
