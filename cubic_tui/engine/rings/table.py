"""A ring, given by its multiplication table."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from ..notation.latex import displayed
from ..notation.long_tuples import short_repr
from ..notation.phrases import Phrase, signed_sum

Element: TypeAlias = tuple[int, ...]
BASIS_NAMES = ("α₁", "α₂", "α₃", "α₄")  # for rings of rank 4 and 5


@dataclass(frozen=True)
class MultiplicationTable:
    """A ring with the basis 1, *names, given by the products of its basis elements."""

    names: tuple[str, ...]
    products: tuple[tuple[Element, ...], ...]  # [i][j] is names[i]·names[j]

    def phrase(self, element: Element) -> Phrase:
        return signed_sum(zip(element, ("", *self.names), strict=True))

    def equations(self) -> list[tuple[str, Element]]:
        """Each product of two basis elements once, as its written name and its coordinates."""
        return [
            (f"{left}²" if i == j else left + self.names[j], self.products[i][j])
            for i, left in enumerate(self.names)
            for j in range(i, len(self.names))
        ]

    def phrases(self) -> list[Phrase]:
        return [(f"{left} = ", *self.phrase(right)) for left, right in self.equations()]

    def in_full(self) -> "FullTable":
        """The products of all ordered pairs of basis elements, those with 1 included."""
        rank = len(self.names) + 1
        basis = [tuple(int(i == j) for j in range(rank)) for i in range(rank)]
        full = FullTable(tuple(self.multiply(x, y) for y in basis) for x in basis)
        full._table = self
        return full

    def multiply(self, x: Element, y: Element) -> Element:
        product = [x[0] * y[0], *(x[0] * y[k] + y[0] * x[k] for k in range(1, len(x)))]
        for i, row in enumerate(self.products, 1):
            for j, entry in enumerate(row, 1):
                if factor := x[i] * y[j]:  # often 0, for basis elements or modulo a prime
                    for k, constant in enumerate(entry):
                        product[k] += factor * constant
        return tuple(product)


class FullTable(tuple[tuple[Element, ...], ...]):
    """A tuple of the products of all pairs of basis elements, shown as equations in a notebook."""

    _table: MultiplicationTable

    def _repr_latex_(self) -> str:
        return displayed(self._table.phrases())

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(short_repr(self))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle as a plain tuple, so that the pickle does not depend on this module's name."""
        return tuple, (tuple(self),)
