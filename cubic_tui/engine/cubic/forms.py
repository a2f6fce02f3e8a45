"""Binary cubic forms aX³ + bX²Y + cXY² + dY³, and the rings that they stand for."""

from fractions import Fraction

from flint import fmpz, fmpz_poly

from ..arithmetic.integers import Form, Number, is_square
from ..binary.space import FormSpace
from ..notation.phrases import Phrase, signed_sum
from ..rings.table import MultiplicationTable


def discriminant(a: Number, b: Number, c: Number, d: Number) -> Number:
    """b²c² − 4ac³ − 4b³d − 27a²d² + 18abcd, in few multiplications."""
    ad, bc = a * d, b * c
    return bc * (bc + 18 * ad) - 27 * ad * ad - 4 * (a * c * (c * c) + b * d * (b * b))


def norm(a: Number, b: Number, c: Number, d: Number) -> Number:
    """The paper's q = 5a² + b² + c² + 5d² + 2ac + 2bd."""
    first, second = a + c, b + d
    return first * first + second * second + 4 * (a * a + d * d)


SPACE = FormSpace(
    discriminant,
    norm,
    tuple(map(Fraction, (1, 5, 5, 1))),
    {3: Fraction(16, 27), 1: Fraction(16, 5)},
)


def hessian(a: Number, b: Number, c: Number, d: Number) -> tuple[Number, Number, Number]:
    """The coefficients (P, Q, R) of the form's Hessian PX² + QXY + RY²."""
    return b * b - 3 * a * c, b * c - 9 * a * d, c * c - 3 * b * d


def is_irreducible(form: Form) -> bool:
    if form[0] == 0:
        return False
    _, factors = fmpz_poly(list(form[::-1])).factor()
    return bool(factors[0][0].degree() == 3)


def automorphisms(form: Form) -> int:
    """#Aut of an irreducible form: 3 if disc = k² and k divides the Hessian, and otherwise 1."""
    wide = tuple(map(fmpz, form))
    disc = discriminant(*wide)
    if not disc or not is_square(disc):
        return 1
    root = disc.isqrt()
    return 1 if any(entry % root for entry in hessian(*wide)) else 3


def monic(form: Form) -> Form:
    """The characteristic polynomial of ω₁, which defines the field."""
    a, b, c, d = map(fmpz, form)
    return 1, int(b), int(a * c), int(a * a * d)


def levi_table(form: Form) -> MultiplicationTable:
    """The multiplication table of the form's ring in the basis 1, ω₁, ω₂, after Levi."""
    a, b, c, d = form
    ac, ad, bd = (int(fmpz(x) * y) for x, y in ((a, c), (a, d), (b, d)))
    mixed = (-ad, 0, 0)
    return MultiplicationTable(("ω₁", "ω₂"), (((-ac, -b, a), mixed), (mixed, (-bd, -d, c))))


def phrase(form: Form) -> Phrase:
    """The form written as a polynomial in X and Y, for display."""
    return signed_sum(zip(form, ("X³", "X²Y", "XY²", "Y³"), strict=True))
