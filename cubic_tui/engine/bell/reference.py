"""The steps that the quartic and quintic reference evaluators share."""

from collections.abc import Iterable

from flint import arb, fmpz

from ..arithmetic.balls import less
from ..arithmetic.integers import Form
from ..notation.phrases import Phrase, listed
from ..rings.structure import complex_places, factor_degrees, leading_minors, trace_form
from ..rings.table import MultiplicationTable
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from ..sampling.trace import Real, StepKind
from ..sampling.working import Equation, Explanation
from . import steps
from .space import RingSpace

TAU, PI = Real(0, "tau", "τ"), Real(2, "pi", "π")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def marked(symbol: str, number: int) -> str:
    """The symbol with the number as its subscript, such as σ₁."""
    return symbol + str(number).translate(_SUBSCRIPTS)


def numbered(symbol: str, values: Iterable[arb | fmpz]) -> dict[str, arb | fmpz]:
    """The values by name, where the names are the symbol with the subscripts 1, 2, …."""
    return {marked(symbol, i): value for i, value in enumerate(values, 1)}


def symbols(names: Iterable[str]) -> tuple[str, ...]:
    """The names with their digits as subscripts, such as a₁₂ for a12."""
    return tuple(marked(name[0], int(name[1:])) for name in names)


def steepness() -> arb:
    """The constant 0.8 of the bell curve exp(−0.8y²)."""
    return arb(4) / 5


def logistic(delta: arb) -> arb:
    """The real ξ with the distribution function (1 + tanh ξ)/2, from a uniform real Δ."""
    return (delta / (1 - delta)).log() / 2


def kappa(epsilon: arb, y: arb) -> arb:
    """κ, defined so that rounding z + ℓξ gives the integer z + ℓy with the chance ε/κ.

    Here ξ is logistic, ℓ is the width of the bell, and ε = 1/(2ℓ).
    """
    return epsilon * ((2 * y).cosh() + (2 * epsilon).cosh()) / (2 * epsilon).sinh()


def degrees_phrase(polynomial: Form) -> Phrase:
    """The degrees of the polynomial's irreducible factors, as a list for display."""
    return listed([(degree,) for degree in factor_degrees(polynomial)] if any(polynomial) else [])


def size_and_signature_workings(rank: int) -> Explanation:
    """The equations that are shown for the tests of the discriminant and the signature.

    G is the trace form on the elements of trace 0, and Gₖ is its leading minor of size k.
    """
    *minors, last = (marked("G", k) for k in range(1, rank))
    rule = f"({rank - 2} if disc < 0, else {rank} if each G is positive, else {rank - 4})"
    disc = Equation("disc", f"{{{last}}}/{rank ** (rank - 2)}", "disc")
    return Explanation(
        {
            "discriminant": (Equation(last, "(determinant of the trace form)", last), disc),
            "signature": (
                *(Equation(name, "(a leading minor of the trace form)", name) for name in minors),
                Equation("real embeddings", rule, "real"),
                Equation("wanted", "", "wanted"),
            ),
        },
        {},
    )


def require_size_and_signature(
    it: Iteration, space: RingSpace, parameters: Parameters, v: Form
) -> tuple[MultiplicationTable, int]:
    """Test the discriminant and the signature of the form v. Returns its ring and discriminant."""
    it.form, table = v, space.table(v)
    minors = leading_minors(
        trace_form([[list(map(fmpz, x)) for x in row] for row in table.products])
    )
    disc = int(minors[-1] // space.rank ** (space.rank - 2))
    step = steps.DISCRIMINANT_STEP if disc else steps.ZERO_DISCRIMINANT_STEP
    it.begin(step, size=abs(disc), bound=parameters.bound)
    it.explain(lambda: size_and_signature_workings(space.rank))
    it.keep(disc=disc, **numbered("G", minors))
    it.require(0 < abs(disc) <= parameters.bound)

    real = space.rank - 2 * complex_places(minors)
    it.begin(steps.SIGNATURE_STEP, real=real, wanted=parameters.signature)
    it.require(real == parameters.signature)
    return table, disc


def require_resolvent_coin(it: Iteration, step: StepKind, rho: arb, resolvents: int) -> None:
    """Keep the ring with probability 1/N, because N resolvents make it N times too likely."""
    it.begin(step, rho=rho, resolvents=resolvents)
    it.require(resolvents == 1 or less(rho * resolvents, arb(1)))
