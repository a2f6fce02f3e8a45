"""The equations of the tests that only cubic rings have."""

from flint import fmpz, fmpz_poly

from ..arithmetic.integers import Form
from ..binary.workings import SQUARE_TEST, square_test
from ..notation.phrases import Phrase, listed
from ..sampling.working import Equation, Explanation
from .forms import discriminant, hessian

_ROOTS = (
    Equation("f(x, 1)", "{a}·x³ + {b}·x² + {c}·x + {d}", ""),
    Equation("roots in ℚ", "", "rational roots"),
)
_SYMMETRY = (
    *SQUARE_TEST,
    Equation("H₁", "{b}² − 3·{a}·{c}", "H₁"),
    Equation("H₂", "{b}·{c} − 9·{a}·{d}", "H₂"),
    Equation("H₃", "{c}² − 3·{b}·{d}", "H₃"),
    Equation("#Aut", "(3 if rest is 0 and k divides each H, else 1)", "automorphisms"),
)


def irreducibility(f: Form, is_irreducible: bool) -> Explanation:
    """The equations of the test of irreducibility, with the rational roots of f."""
    roots: list[Phrase] = []
    for factor, _ in () if is_irreducible else fmpz_poly(list(f[::-1])).factor()[1]:
        if factor.degree() == 1:
            constant, leading = map(int, factor.coeffs())
            roots.append((-constant,) if leading == 1 else (-constant, "/", leading))
    return Explanation({"irreducible": _ROOTS}, {"rational roots": listed(roots)})


def symmetry(f: Form) -> Explanation:
    """The equations that find #Aut from the discriminant and the Hessian of f."""
    wide = tuple(map(fmpz, f))
    values = dict(zip(("H₁", "H₂", "H₃"), hessian(*wide), strict=True))
    return Explanation(
        {"automorphism": _SYMMETRY, "coin": _SYMMETRY}, values | square_test(discriminant(*wide))
    )
