"""The equations that the explorer shows for each step of a quintic attempt."""

from functools import cache

from ..bell.reference import degrees_phrase, marked, symbols
from ..notation.phrases import polynomial_phrase
from ..rings.table import MultiplicationTable
from ..sampling.parameters import Parameters
from ..sampling.working import Equation, Explanation
from .coefficients import NAMES
from .quadruples import SPACE

SYMBOLS = symbols(NAMES)


def explanation(parameters: Parameters) -> Explanation:
    return Explanation(_equations(), {"T": parameters.bound})


def of_ring(table: MultiplicationTable) -> Explanation:
    """The values that step 9 shows: the polynomial χ of α₄, and the degrees of its factors."""
    polynomial = SPACE.polynomial(table)
    return Explanation(
        {}, {"χ": polynomial_phrase(polynomial), "factors": degrees_phrase(polynomial)}
    )


@cache
def _equations() -> dict[str, tuple[Equation, ...]]:
    return {
        "stratum": (
            Equation("Λ", "log(0.53·√(2·3.14…)) + log({T})/40", "Λ"),
            Equation("Z", "(sum of the masses)", "Z"),
            Equation("row", "(where the running sum passes {ω}·{Z})", "row"),
            Equation("coefficients that are 0", "", "zeros"),
        ),
        "stretch": tuple(
            Equation(
                name := marked("x", k), f"(quantile {{{marked('σ', k)}}} of the easy rule)", name
            )
            for k in range(1, 8)
        ),
        "thinning": (
            Equation("right density F", "", "F"),
            Equation("easy density M", "", "M"),
            Equation("chance to stay", "{F}/{M}", "ratio"),
        ),
        "quadruple": tuple(
            Equation(name, f"bell({{{marked('z', i)}}}, {{{marked('ℓ', i)}}})", name)
            for i, name in enumerate(SYMBOLS, 1)
        ),
        "weight": (
            Equation("H", "∏θ(z)/θ(0)", "shifts"),
            Equation("q", "(sum of the forty y²)", "norm"),
            Equation("bell", "exp(−0.8·(({T}/|{disc}|)^(1/20) − 1)·{norm:q})", "bell"),
            Equation("W", "{ratio:chance to stay}·{shifts:H}·{bell}", "weight"),
        ),
        "irreducible": (Equation("χ", "", "χ"), Equation("degrees of factors", "", "factors")),
        "multiplicity": (Equation("N", "(ways to draw this ring)", "resolvents"),),
    }
