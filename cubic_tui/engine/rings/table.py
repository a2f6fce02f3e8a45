"""A ring, given by its multiplication table."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from ..notation.latex import displayed
from ..notation.phrases import Phrase, signed_sum

Element: TypeAlias = tuple[int, ...]
BASIS_NAMES = ("α₁", "α₂", "α₃", "α₄")  # for the ranks past 3


@dataclass(frozen=True)
class MultiplicationTable:
    """The multiplication of a ring with the basis 1, *names."""

    names: tuple[str, ...]
    products: tuple[tuple[Element, ...], ...]  # [i][j] is names[i]·names[j]

    def phrase(self, element: Element) -> Phrase:
        return signed_sum(zip(element, ("", *self.names), strict=True))

    def equations(self) -> list[tuple[str, Element]]:
        """Each product once, with its left-hand side."""
        return [
            (f"{left}²" if i == j else left + self.names[j], self.products[i][j])
            for i, left in enumerate(self.names)
            for j in range(i, len(self.names))
        ]

    def phrases(self) -> list[Phrase]:
        return [(f"{left} = ", *self.phrase(right)) for left, right in self.equations()]

    def in_full(self) -> "FullTable":
        rank = len(self.names) + 1
        basis = [tuple(int(i == j) for j in range(rank)) for i in range(rank)]
        full = FullTable(tuple(self.multiply(x, y) for y in basis) for x in basis)
        full._table = self
        return full

    def multiply(self, x: Element, y: Element) -> Element:
        product = [x[0] * y[0], *(x[0] * y[k] + y[0] * x[k] for k in range(1, len(x)))]
        for i, row in enumerate(self.products, 1):
            for j, entry in enumerate(row, 1):
                if factor := x[i] * y[j]:  # most are 0, in a basis element or modulo a prime
                    for k, constant in enumerate(entry):
                        product[k] += factor * constant
        return tuple(product)


class FullTable(tuple[tuple[Element, ...], ...]):
    """The products of all pairs of the basis: a tuple that a notebook shows as equations."""

    _table: MultiplicationTable

    def _repr_latex_(self) -> str:
        return displayed(self._table.phrases())

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles hold a plain tuple, so they do not name this module."""
        return tuple, (tuple(self),)
