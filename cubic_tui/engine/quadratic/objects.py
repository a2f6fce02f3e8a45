"""Quadratic forms and ideal classes, as the Python API hands them out."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self, SupportsIndex

from ..arithmetic.integers import as_integers
from ..binary.objects import binary_notation, form_repr
from ..notation.latex import displayed
from ..notation.written_forms import read_form
from . import forms


class _Coefficients(NamedTuple):
    """The three named fields of a `QuadraticForm`."""

    a: int
    b: int
    c: int


NOTATION = binary_notation("quadratic", _Coefficients._fields, "QuadraticForm", "Qfb", "BinaryQF")


class QuadraticForm(_Coefficients):
    """The binary quadratic form aX² + bXY + cY².

    >>> QuadraticForm(2, 1, 3).discriminant
    -23
    """

    __slots__ = ()

    def __new__(cls, a: SupportsIndex, b: SupportsIndex, c: SupportsIndex) -> Self:
        return tuple.__new__(cls, as_integers((a, b, c)))

    @classmethod
    def _make(cls, iterable: Iterable[SupportsIndex]) -> Self:  # type: ignore[override]
        return cls(*iterable)

    @classmethod
    def parse(cls, text: str) -> Self:
        """The form that a text spells, as a list of coefficients or as a polynomial."""
        return cls(*read_form(text, [NOTATION])[1])

    def __repr__(self) -> str:
        return form_repr("QuadraticForm", self)

    def _repr_latex_(self) -> str:
        return displayed([forms.phrase(self)])

    @property
    def discriminant(self) -> int:
        return forms.wide_discriminant(self)


@dataclass(frozen=True, slots=True)
class IdealClass:
    """The class of the ideal aℤ + (−b + √disc)/2·ℤ, with the number of the attempt that drew it."""

    form: QuadraticForm
    attempt: int

    def _repr_latex_(self) -> str:
        return displayed(
            [
                ("f = ", *forms.phrase(self.form)),
                ("disc = ", self.discriminant),
                ("order = ", *forms.order_phrase(self.discriminant)),
                ("ideal = ", *forms.ideal_phrase(self.form)),
            ]
        )

    @property
    def discriminant(self) -> int:
        return self.form.discriminant
