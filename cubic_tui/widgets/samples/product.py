"""The product of two typed elements, worked out with the multiplication table."""

from ...engine.errors import InputError
from ...engine.rings.table import MultiplicationTable
from ...text.elements import parse_element, worked_product
from ...text.numbers import fitted
from ..drawing.lines import Line, Span, left, wrapped
from ..drawing.panel import Drawing

_LABEL = 13


class ProductView(Drawing):
    """Shows the product of the two typed `factors`: multiplied out, and then by the table."""

    table: MultiplicationTable | None = None
    factors: tuple[str, ...] = ()

    def draw(self, width: int, height: int) -> list[Line]:
        if self.table is None:
            return []
        try:
            x, y = (parse_element(text, self.table) for text in self.factors)
        except InputError as error:
            return wrapped(f"✗ {error}", width, "error")
        expanded, product = worked_product(x, y, self.table)
        return [
            [Span(left(label, _LABEL), "dim"), Span(fitted(("= ", *phrase), width - _LABEL), role)]
            for label, phrase, role in (
                ("expanded", expanded, ""),
                ("by the table", product, "accepted bold"),
            )
        ]
