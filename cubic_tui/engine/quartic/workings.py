"""The equations that the explorer shows for each step of a quartic attempt."""

from functools import cache

from ..arithmetic.integers import Form
from ..bell.reference import degrees_phrase, marked, symbols
from ..notation.phrases import polynomial_phrase
from ..sampling.parameters import Parameters
from ..sampling.working import Equation, Explanation, unrounded
from .coefficients import MONOMIALS, NAMES
from .pairs import SPACE, resolvent, resolvent_phrase

SYMBOLS = symbols(NAMES)


def explanation(parameters: Parameters) -> Explanation:
    return Explanation(_equations(), {"T": parameters.bound})


def of_pair(pair: Form) -> Explanation:
    """The values that steps 9 and 10 show: the resolvent f, the polynomial χ, and their factors."""
    cubic, quartic = tuple(resolvent(pair)), SPACE.polynomial(SPACE.table(pair))
    values = {
        "f": resolvent_phrase(pair),
        "χ": polynomial_phrase(quartic),
        "factors of f": degrees_phrase(cubic),
        "factors of χ": degrees_phrase(quartic),
    }
    return Explanation({}, values)


def _width(i: int) -> Equation:
    half, (j, k), name = i // 6, MONOMIALS[i % 6], marked("ℓ", i + 1)
    first, second = (f"{{{marked('d', x + 1)}}}" for x in (j, k))
    shape = f"√2·{{λ}}·{first}·{second}" if j != k else f"{{λ}}·{first}²"
    operation = "·" if half else "/"
    return Equation(name, f"{shape}{operation}{{s}}", name)


def _coefficient(i: int) -> Equation:
    z, width, xi = (f"{{{marked(symbol, i + 1)}}}" for symbol in "zℓξ")
    name = SYMBOLS[i]
    return Equation(name, f"⌊{z} + {width}·{xi} + 1/2⌋", name, f"⌊{{{unrounded(name)}}}⌋")


@cache
def _equations() -> dict[str, tuple[Equation, ...]]:
    return {
        "draw": (
            Equation("t", "{τ} − 1/2", "t"),
            *(Equation(marked("n", i), f"{{{marked('ν', i)}}} − 1/2", f"n{i}") for i in (1, 2, 3)),
            Equation("s", "√(√3/2)/{σ₀}", "s"),
            Equation("h₁", "(√3/2)/{σ₁}", "h1"),
            Equation("h₂", "(√3/2)/{σ₂}", "h2"),
        ),
        "domain": (
            Equation("m₁", "{s}⁴ + {t}²", "m₁"),
            Equation("m₂", "{h1:h₁}² + {n1:n₁}²", "m₂"),
            Equation("m₃", "{h2:h₂}² + {n3:n₃}²", "m₃"),
            Equation("m₄", "(least squared length with the third basis vector)", "m₄"),
            Equation("shortest", "(least of these)", "shortest"),
        ),
        "thinning": (
            Equation("λ", "0.64·{T}^(1/12)", "λ"),
            Equation("d₁", "1/({h1:h₁}²·{h2:h₂})^(1/3)", "d₁"),
            Equation("d₂", "{d₁}·{h1:h₁}", "d₂"),
            Equation("d₃", "{d₂}·{h2:h₂}", "d₃"),
            *map(_width, range(12)),
            Equation("E", "∏(1 + 1/(2·ℓ)²)", "slack"),
            Equation("bound", "{σ₀}·{σ₁}·{σ₂}·√{slack:E}", "envelope"),
        ),
        "pair": (
            Equation("ξ₁", "log({Δ₁}/(1 − {Δ₁}))/2", "ξ₁"),
            *map(_coefficient, range(12)),
        ),
        "weight": (
            Equation("K", "∏κ", "kappas"),
            Equation("q", "(sum of the twelve y²)", "norm"),
            Equation("bell", "exp(−0.8·({T}/|{disc}|)^(1/6)·{norm:q})", "bell"),
            Equation("W", "{σ₀}·{σ₁}·{σ₂}·{kappas:K}·{bell}/3", "weight"),
        ),
        "resolvent": (Equation("f", "", "f"), Equation("degrees of factors", "", "factors of f")),
        "irreducible": (Equation("χ", "", "χ"), Equation("degrees of factors", "", "factors of χ")),
        "content": (
            Equation("content", "(gcd of the minors of A and B)", "content"),
            Equation("N", "(sum of its divisors)", "resolvents"),
        ),
    }
