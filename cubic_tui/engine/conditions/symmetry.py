"""The options that depend on a ring's automorphisms."""

from ..sampling.parameters import Parameters, switch
from ..sampling.trace import Cause, StepKind

UNIFORM = switch(
    "uniform",
    "every ring equally likely (default: in proportion to 1/#Aut)",
    "uniform: all equally likely, not ∝ 1/#Aut",
)
ONLY_TRIV_AUT = switch(
    "only_triv_aut",
    "only rings with no automorphism but the identity",
    "no automorphism but the identity",
    selects=True,
)

UNIFORM_COIN = Cause("uniform_coin", "lost the coin", colour=9)


def automorphism_step(cause: Cause, degree: str) -> StepKind:
    return StepKind(
        "automorphism",
        "symmetry",
        "",
        "#Aut = {automorphisms}",
        passed="The ring has no automorphism but the identity.",
        failed=f"The ring has {degree} automorphisms, and only rings with one were asked for.",
        cause=cause,
    )


def coin_step(symbol: str, degree: int, in_words: str, one_fewer: str) -> StepKind:
    """The step of --uniform, which keeps a ring with the chance #Aut/`degree`.

    `symbol` names the random real. `in_words` and `one_fewer` spell out degree and degree − 1.
    """
    return StepKind(
        "coin",
        "coin",
        "",
        f"{symbol} = {{coin}} {{is}} #Aut/{degree} = {{automorphisms}}/{degree}",
        passed=f"The ring is kept with probability #Aut/{degree}. That cancels the weight 1/#Aut, "
        "and makes all rings equally likely.",
        failed=f"A ring with no symmetry comes up {in_words} times as often as a cyclic one, so it "
        f"is dropped {one_fewer} times in {in_words}.",
        cause=UNIFORM_COIN,
    )


def tosses_coin(parameters: Parameters) -> bool:
    """Whether --uniform needs its coin. It does not if only rings with #Aut = 1 are kept."""
    return parameters[UNIFORM] and not parameters[ONLY_TRIV_AUT]
