"""The class of the quintic rings that the Python API returns."""

from ..bell.objects import DrawnRing
from .quadruples import SPACE, matrices
from .symmetry import automorphisms


class QuinticRing(DrawnRing):
    """An order in a quintic field, with the number of the attempt that drew it.

    `form` holds the entries a12 a13 … a45 b12 … d45 of four alternating 5×5 matrices.
    """

    _space = SPACE

    @property
    def automorphisms(self) -> int:
        return automorphisms(SPACE.table(self.form), self.discriminant)

    def matrices(self) -> list[list[list[int]]]:
        """The alternating 5×5 matrices A, B, C and D, each as a list of its rows."""
        return matrices(self.form)
