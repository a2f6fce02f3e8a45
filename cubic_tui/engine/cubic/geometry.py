"""What the pictures of binary forms need to know of cubic rings."""

from ..arithmetic.integers import Form
from ..binary.geometry.geometry import BinaryGeometry
from .forms import automorphisms, discriminant, is_irreducible
from .reduction import canonical


class CubicGeometry(BinaryGeometry):
    """The pictures of binary forms, with the facts and sentences that belong to cubic rings."""

    def flaw(self, form: Form) -> str | None:
        if discriminant(*form) == 0:
            return "its discriminant is 0"
        return None if is_irreducible(form) else "it is reducible"

    def reduced(self, form: Form) -> Form:
        return canonical(form)

    def copies(self, form: Form) -> int:
        return automorphisms(form)

    def conclusion(self, form: Form) -> str:
        if self.copies(form) > 1:
            return (
                "This ring has three automorphisms, so its pieces fall on each other in threes. "
                "They add up to a third of the patch: that is the weight 1/#Aut."
            )
        return (
            "The ring's forms share one whole patch, however it is cut. Every patch has the same "
            "area, so every such ring has the same chance."
        )
