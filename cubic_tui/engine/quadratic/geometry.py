"""What the pictures of binary forms need to know of ideal classes."""

from ..arithmetic.integers import Form, is_square
from ..binary.geometry.geometry import BinaryGeometry
from .forms import content, wide_discriminant
from .reduction import reduce


class QuadraticGeometry(BinaryGeometry):
    """The pictures of binary forms, with the facts and sentences that belong to ideal classes."""

    def flaw(self, form: Form) -> str | None:
        if is_square(wide_discriminant(form)):
            return "its discriminant is a square"
        return None if content(form) == 1 else "its coefficients have a common factor"

    def reduced(self, form: Form) -> Form:
        return reduce(form)[0]

    def copies(self, form: Form) -> int:
        return {-3: 3, -4: 2}.get(wide_discriminant(form), 1)

    def conclusion(self, form: Form) -> str:
        if wide_discriminant(form) > 0:
            return (
                "The patch is an endless tube, whose pieces repeat after a length set by the "
                "fundamental unit. So a class's chance is in proportion to its regulator."
            )
        if (copies := self.copies(form)) > 1:
            return (
                f"This order has {2 * copies} roots of unity, so its pieces fall on each other "
                f"{copies} at a time. The class gets 1/{copies} of the usual chance."
            )
        return (
            "The class's forms share one whole disc, however it is cut. Every disc has the same "
            "area, so every such class has the same chance."
        )
