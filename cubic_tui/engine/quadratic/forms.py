"""Binary quadratic forms aX² + bXY + cY², and the orders and ideals that they stand for."""

from fractions import Fraction

from flint import fmpz

from ..arithmetic.integers import Form, Number
from ..binary.space import FormSpace
from ..notation.phrases import Phrase, signed_sum
from ..rings.table import MultiplicationTable


def discriminant(a: Number, b: Number, c: Number) -> Number:
    return b * b - 4 * a * c


def norm(a: Number, b: Number, c: Number) -> Number:
    """q = 3a² + b² + 3c² + 2ac."""
    trace = a + c
    return trace * trace + b * b + 2 * (a * a + c * c)


SPACE = FormSpace(
    discriminant,
    norm,
    (Fraction(3, 2), Fraction(4), Fraction(3, 2)),
    {0: Fraction(2), 2: Fraction(1)},
)

# By the number of distinct roots in ℙ¹(𝔽ₚ), and whether p divides the discriminant.
SPLITTING_TYPES = {(2, False): "split", (0, False): "inert", (1, True): "ramified"}


def wide_discriminant(form: Form) -> int:
    """The discriminant of one form, computed by FLINT, which is faster on long coefficients."""
    return int(discriminant(*map(fmpz, form)))


def content(form: Form) -> int:
    a, b, c = form
    return int(fmpz(a).gcd(b).gcd(c))


def fails_at(disc: Number, p: Number) -> Number:
    """Whether the order is not maximal at p: whether disc/p² is a discriminant too."""
    return (disc % (p * p) == 0) & (disc // (p * p) % 4 < 2)


def conductor_at(disc: int, primes: list[int]) -> int:
    """The part of the order's index in the maximal order that these primes make up."""
    conductor = 1
    for p in primes:
        while fails_at(disc // conductor**2, p):
            conductor *= p
    return conductor


def splitting_type(disc: int, p: int) -> str:
    """How p splits in the field ℚ(√disc): "split", "inert" or "ramified"."""
    disc //= conductor_at(disc, [p]) ** 2
    if disc % p == 0:
        return "ramified"
    return "split" if (disc % 8 == 1 if p == 2 else pow(disc, p // 2, p) == 1) else "inert"


def monic(form: Form) -> Form:
    """The coefficients of x² + bx + ac, which has the form's discriminant and defines its order."""
    a, b, c = form
    return 1, b, int(fmpz(a) * c)


def order_table(form: Form) -> MultiplicationTable:
    """The multiplication table of ℤ[ω], where ω = (δ + √disc)/2 and δ is disc mod 2."""
    disc = wide_discriminant(form)
    return MultiplicationTable(("ω",), (((disc >> 2, disc & 1),),))


def ideal(form: Form) -> tuple[int, int]:
    """(n, m) for the ideal nℤ + (m + ω)ℤ, which is aℤ + (−b + √disc)/2·ℤ."""
    a, b, _ = form
    return abs(a), -((b + 1) >> 1)


def phrase(form: Form) -> Phrase:
    """The form written as a polynomial in X and Y, for display."""
    return signed_sum(zip(form, ("X²", "XY", "Y²"), strict=True))


def order_phrase(disc: int) -> Phrase:
    return ("ℤ[ω], ω = (1 + √disc)/2",) if disc % 2 else ("ℤ[ω], ω = √disc/2",)


def ideal_phrase(form: Form) -> Phrase:
    least, shift = ideal(form)
    return ("(", least, ", ", *signed_sum([(shift, ""), (1, "ω")]), ")")
