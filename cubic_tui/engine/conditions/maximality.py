"""The optional test that keeps only maximal orders (Remark 3.10 of the paper)."""

from collections.abc import Callable, Iterable

from ..arithmetic.primes import squared_primes
from ..errors import InputError
from ..notation.bounds import parse_count
from ..notation.phrases import listed
from ..sampling.iteration import Iteration
from ..sampling.parameters import Option, Parameters, switch
from ..sampling.trace import Cause, StepKind
from ..sampling.working import Equation, Explanation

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


def tests_maximality(parameters: Parameters) -> bool:
    return parameters[ONLY_MAXIMAL] or parameters[MAXIMAL_BELOW] is not None


def tested_below(parameters: Parameters) -> int | None:
    """The bound below which primes are tested, or None if all are. Needs `tests_maximality`."""
    return None if parameters[ONLY_MAXIMAL] else parameters[MAXIMAL_BELOW]


def prime_bound(parameters: Parameters) -> int:
    """The bound below which primes are tested, capped at 10⁶ for sieves and Euler products.

    It is 2 if maximality is not tested.
    """
    below = _LAST_PRIME if parameters[ONLY_MAXIMAL] else parameters[MAXIMAL_BELOW] or 2
    return min(below, _LAST_PRIME)


def maximality_steps(parameters: Parameters) -> list[StepKind]:
    if parameters[ONLY_MAXIMAL]:
        return [MAXIMAL_STEP]
    return [MAXIMAL_BELOW_STEP] if parameters[MAXIMAL_BELOW] else []


def maximal_as_asked(
    parameters: Parameters, discriminant: int, fails_at: Callable[[int], bool]
) -> bool:
    """Whether an order is maximal at all the primes that the options name."""
    return not any(map(fails_at, _primes_to_test(parameters, discriminant)))


def _primes_to_test(parameters: Parameters, discriminant: int) -> Iterable[int]:
    """The primes that the options name and whose squares divide the discriminant."""
    return squared_primes(discriminant, tested_below(parameters))


def require_maximal(
    it: Iteration, parameters: Parameters, discriminant: int, fails_at: Callable[[int], bool]
) -> None:
    """Reject the attempt at the first prime, of those the options name, where `fails_at` holds."""
    tried: list[int] = []
    failures: list[int] = []
    for step in maximality_steps(parameters):
        it.begin(step)
        if step is MAXIMAL_BELOW_STEP and (below := parameters[MAXIMAL_BELOW]):
            it.note(below=below)
        it.explain(lambda: _explanation(tried, failures))
        for prime in _primes_to_test(parameters, discriminant):
            tried.append(prime)
            if fails_at(prime):
                failures.append(prime)
            it.require(not failures)


def _explanation(tried: list[int], failures: list[int]) -> Explanation:
    return Explanation(
        {MAXIMAL_STEP.name: _EQUATIONS, MAXIMAL_BELOW_STEP.name: _EQUATIONS},
        {"tried": listed((p,) for p in tried), "fails at": listed((p,) for p in failures)},
    )


def maximality_remark(parameters: Parameters) -> list[str]:
    """The remark for a ring's card that says where the ring is known to be maximal, if any."""
    if parameters[ONLY_MAXIMAL]:
        return ["maximal (proved)"]
    below = parameters[MAXIMAL_BELOW]
    return [f"maximal at p < {below:,}"] if below else []


def factoring_cautions(parameters: Parameters) -> list[str]:
    if not parameters[ONLY_MAXIMAL] or parameters.bound <= QUICK_FACTORING:
        return []
    return [
        "--only-maximal factors discriminants, which is slow past T = 10^45 and out of reach "
        "near 10^80. --maximal-below B factors nothing."
    ]
