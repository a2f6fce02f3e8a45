"""The class of the quartic rings that the Python API returns."""

from ..bell.objects import DrawnRing
from .pairs import SPACE


class QuarticRing(DrawnRing):
    """An order in an S₄ or A₄ field, with the number of the attempt that drew it.

    `form` holds the coefficients a11 a12 a13 a22 a23 a33 b11 … b33 of a pair of quadratic forms.

    >>> ring = QuarticRing((-1, 1, 2, -1, 1, -2, -2, 1, 3, 1, -3, -1), attempt=1)
    >>> ring.discriminant, ring.polynomial(), ring.multiplication_table()[1][2]
    (1509, (1, -9, 23, -17, 23), (4, 0, 5, 3))
    """

    _space = SPACE
