"""The condition that keeps only maximal orders (Remark 3.10 of the paper)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..arithmetic.integers import Form
from ..arithmetic.primes import squared_primes
from ..errors import InputError
from ..notation.bounds import parse_count
from ..notation.phrases import listed
from ..sampling.condition import Arithmetic, Condition, Theory
from ..sampling.iteration import Iteration
from ..sampling.limit import Limit
from ..sampling.parameters import Option, Parameters, switch
from ..sampling.trace import Cause, StepKind
from ..sampling.working import Equation, Explanation

if TYPE_CHECKING:  # these load NumPy
    from ..arithmetic.arrays import Array, Forms

# Past this bound one factorisation can take long enough to notice.
QUICK_FACTORING = 10**45
# Sieves and Euler products stop here.
_LAST_PRIME = 10**6


def _read_prime_bound(given: int | str) -> int:
    below = parse_count(given, "--maximal-below") if isinstance(given, str) else given
    if not 2 <= below <= 10**7:
        raise InputError("--maximal-below takes a number from 2 to 10^7")
    return below


ONLY_MAXIMAL = switch(
    "only_maximal",
    "only maximal orders, that is, number fields; proved by factoring",
    "only maximal orders (factors each disc)",
    selects=True,
    is_always_written=True,
)
MAXIMAL_BELOW: Option[int | None] = Option(
    "maximal_below",
    "only orders maximal at the primes below B",
    "maximal below",
    _read_prime_bound,
    types=(int,),
    metavar="B",
    placeholder="no test; or B, for all p < B",
    selects=True,
    is_always_written=True,
)

NOT_MAXIMAL = Cause("not_maximal", "not maximal", colour=10)

MAXIMAL_STEP = StepKind(
    "maximal",
    "maximal",
    "",
    "{is} at every prime",
    passed="No larger order contains this one: it is the ring of integers of its field. The "
    "discriminant was factored to prove it.",
    failed="At a prime whose square divides the discriminant, a larger order contains this one.",
    cause=NOT_MAXIMAL,
    relations=("maximal", "not maximal"),
)
MAXIMAL_BELOW_STEP = StepKind(
    "maximal_below",
    "maximal",
    "",
    "{is} at every prime below {below}",
    passed="The order is maximal at the small primes. Nothing was factored, so it may still fail "
    "at a large one.",
    failed=MAXIMAL_STEP.failed,
    cause=NOT_MAXIMAL,
    relations=MAXIMAL_STEP.relations,
)
_EQUATIONS = (
    Equation("tried", "primes whose square divides {disc}", "tried"),
    Equation("fails at", "", "fails at"),
)


def tested_below(parameters: Parameters) -> int | None:
    """The bound below which primes are tested: None if all are, and 2 if none is."""
    return None if parameters[ONLY_MAXIMAL] else parameters[MAXIMAL_BELOW] or 2


def prime_bound(parameters: Parameters) -> int:
    """The bound below which primes are tested, capped at 10⁶ for sieves and Euler products."""
    return min(tested_below(parameters) or _LAST_PRIME, _LAST_PRIME)


def is_maximal(form: Form, rings: Arithmetic, below: int | None = None) -> bool:
    """Whether a ring is maximal at the primes below `below`, or at all if that is None."""
    disc, fails_at = rings.local_test(form)
    return not any(map(fails_at, squared_primes(disc, below)))


class Maximality(Condition):
    """The ring is maximal: at every prime, or at those below a bound."""

    options, cause = (ONLY_MAXIMAL, MAXIMAL_BELOW), NOT_MAXIMAL

    def step(self, parameters: Parameters) -> StepKind:
        return MAXIMAL_STEP if parameters[ONLY_MAXIMAL] else MAXIMAL_BELOW_STEP

    def require(self, it: Iteration, form: Form, rings: Arithmetic) -> None:
        (disc, fails_at), below = rings.local_test(form), tested_below(rings.parameters)
        step, tried, failures = self.step(rings.parameters), list[int](), list[int]()
        it.begin(step, **({"below": below} if below else {}))
        it.explain(
            lambda: Explanation(
                {step.name: _EQUATIONS},
                {"tried": listed((p,) for p in tried), "fails at": listed((p,) for p in failures)},
            )
        )
        for prime in squared_primes(disc, below):
            tried.append(prime)
            if fails_at(prime):
                failures.append(prime)
            it.require(not failures)

    def chances(self, forms: Forms, rings: Arithmetic) -> Array:
        return rings.are_maximal(forms, tested_below(rings.parameters))

    def narrowed(self, limit: Limit, theory: Theory) -> Limit:
        return theory.of_maximal_orders(limit)

    def spares(self, topic: str) -> bool:
        return True  # the charts of splitting allow for it themselves

    def factors(self, parameters: Parameters) -> bool:
        return parameters[ONLY_MAXIMAL]

    def cautions(self, parameters: Parameters) -> list[str]:
        if not parameters[ONLY_MAXIMAL] or parameters.bound <= QUICK_FACTORING:
            return []
        return [
            "--only-maximal factors discriminants, which is slow past T = 10^45 and out of reach "
            "near 10^80. --maximal-below B factors nothing."
        ]

    def remark(self, parameters: Parameters) -> str:
        below = tested_below(parameters)
        return f"maximal at p < {below:,}" if below else "maximal (proved)"
