"""Cubic forms and rings, as the Python API hands them out."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self, SupportsIndex

from flint import fmpz

from ..arithmetic.integers import as_integers
from ..binary.action import Matrix, act
from ..binary.objects import binary_notation, form_repr
from ..errors import InputError
from ..notation.latex import displayed
from ..notation.long_tuples import LongTuple
from ..notation.written_forms import read_form
from . import forms
from .reduction import reduce


class _Coefficients(NamedTuple):
    """The four named fields of a `CubicForm`."""

    a: int
    b: int
    c: int
    d: int


NOTATION = binary_notation("cubic", _Coefficients._fields, "CubicForm")


class CubicForm(_Coefficients):
    """The binary cubic form aX³ + bX²Y + cXY² + dY³.

    >>> f = CubicForm(1, 1, -3, -1)
    >>> g = f.transform(((2, 1), (1, 1)))
    >>> g, g.discriminant, g.reduced() == f
    (CubicForm(a=5, b=2, c=-4, d=-2), 148, True)
    """

    __slots__ = ()

    def __new__(
        cls, a: SupportsIndex, b: SupportsIndex, c: SupportsIndex, d: SupportsIndex
    ) -> Self:
        return tuple.__new__(cls, as_integers((a, b, c, d)))

    @classmethod
    def _make(cls, iterable: Iterable[SupportsIndex]) -> Self:  # type: ignore[override]
        return cls(*iterable)

    @classmethod
    def parse(cls, text: str) -> Self:
        """The form that a text spells, as a list of coefficients or as a polynomial."""
        return cls(*read_form(text, [NOTATION])[1])

    def __repr__(self) -> str:
        return form_repr("CubicForm", self)

    def _repr_latex_(self) -> str:
        return displayed([forms.phrase(self)])

    @property
    def discriminant(self) -> int:
        return int(forms.discriminant(*map(fmpz, self)))

    def is_irreducible(self) -> bool:
        return forms.is_irreducible(self)

    def transform(self, matrix: Matrix) -> "CubicForm":
        """The form f(Mᵀv)/det M, for a matrix M of GL₂(ℤ) given by its rows."""
        (p, q), (r, s) = map(as_integers, matrix)
        return CubicForm(*act(((p, q), (r, s)), self))

    def reduced(self) -> "CubicForm":
        """Belabas's canonical form, which is the same for all forms of one ring."""
        if not self.is_irreducible():
            raise InputError("only an irreducible form has a canonical form")
        return CubicForm(*reduce(self)[0])


@dataclass(frozen=True, slots=True)
class CubicRing:
    """An order in a cubic field, with the number of the attempt that drew it."""

    form: CubicForm
    attempt: int

    def _repr_latex_(self) -> str:
        facts = [("f = ", *forms.phrase(self.form)), ("disc = ", self.discriminant)]
        return displayed([*facts, *forms.levi_table(self.form).phrases()])

    @property
    def discriminant(self) -> int:
        return self.form.discriminant

    @property
    def automorphisms(self) -> int:
        """#Aut, which is 1 or 3."""
        return forms.automorphisms(self.form)

    def multiplication_table(self) -> tuple[tuple[tuple[int, ...], ...], ...]:
        """Entry [i][j] is the product of elements i and j of the basis (1, ω₁, ω₂), in that basis.

        >>> CubicRing(CubicForm(1, 1, -3, -1), attempt=1).multiplication_table()[1]
        ((0, 1, 0), (3, -1, 1), (1, 0, 0))
        """
        return forms.levi_table(self.form).in_full()

    def polynomial(self) -> tuple[int, ...]:
        """A monic polynomial that defines the ring's field, from its highest coefficient down."""
        return LongTuple(forms.monic(self.form))

    def splitting(self, p: int) -> str:
        """How the prime p splits in the ring's field, such as "1+2" or "1^2+1".

        Each prime above p is written as f^e: its degree, and its ramification if that is not 1.
        """
        from ..rings.splitting import type_in_field  # spares start-up time

        return type_in_field(forms.levi_table(self.form), p)

    @property
    def shape(self) -> complex:
        """The z in the fundamental domain, with 0 ≤ Re z ≤ ½, for which the ring is like ℤ + ℤz.

        That is the ring's lattice projected along 1, up to turning, mirroring and scaling.
        """
        from .shapes import shape  # spares start-up time

        x, y = shape(self.form.reduced())
        return complex(x, float(y))
