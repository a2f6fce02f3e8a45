"""How the forms of a family are written: their coefficients, and their parts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import TypeAlias

from ..arithmetic.integers import Form

MOST_CELLS = 1000


@dataclass(frozen=True)
class Homogeneous:
    """A part of a form that is a homogeneous polynomial.

    Its coefficients are those of X², XY, XZ, Y², … in this order.
    """

    name: str
    variables: tuple[str, ...]
    degree: int

    @property
    def monomials(self) -> list[tuple[int, ...]]:
        """The monomials in order, each as the indices of its variables: XZ is (0, 2)."""
        return list(combinations_with_replacement(range(len(self.variables)), self.degree))

    @property
    def size(self) -> int:
        return len(self.monomials)


@dataclass(frozen=True)
class Alternating:
    """A part of a form that is an alternating matrix.

    Its coefficients are the entries above the diagonal, row by row.
    """

    name: str
    order: int

    @property
    def size(self) -> int:
        return self.order * (self.order - 1) // 2


@dataclass(frozen=True)
class Notation:
    """How the forms of a family are written."""

    name: str
    coefficients: tuple[str, ...]
    parts: tuple[Homogeneous | Alternating, ...] = ()  # the coefficients run through these in order
    constructors: tuple[str, ...] = ()  # names that programs print around only this family's forms
    # The form of the ring of f₀xⁿ + … + fₙ, for a family whose own forms are not binary.
    of_polynomial: str = ""  # such as "0 1 f0 -f1"

    @property
    def polynomial_size(self) -> int:
        """The number of coefficients of the polynomials that stand for a form; or 0."""
        return len(set(re.findall("f[0-9]", self.of_polynomial)))

    def form_of(self, polynomial: Sequence[int]) -> Form:
        """The form whose ring is that of the polynomial, which starts with its leading term."""
        values = {f"f{i}": x for i, x in enumerate(polynomial)}
        values |= {f"-{name}": -x for name, x in values.items()}
        return tuple(values[x] if x in values else int(x) for x in self.of_polynomial.split())


Reading: TypeAlias = tuple[Notation, Form]
