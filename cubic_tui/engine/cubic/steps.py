"""The steps of an attempt for a cubic ring, in words."""

from ..binary.steps import GEOMETRIC_CAUSES, REDUCIBLE, geometric_steps
from ..conditions.maximality import NOT_MAXIMAL, maximality_steps
from ..conditions.symmetry import (
    ONLY_TRIV_AUT,
    UNIFORM_COIN,
    automorphism_step,
    coin_step,
    tosses_coin,
)
from ..sampling.parameters import Parameters
from ..sampling.trace import Cause, Real, StepKind
from .forms import SPACE

COIN = Real(7, "coin", "u")

AUTOMORPHISM = Cause("automorphism", "#Aut = 3", colour=8)
CAUSES = (*GEOMETRIC_CAUSES, REDUCIBLE, AUTOMORPHISM, UNIFORM_COIN, NOT_MAXIMAL)

IRREDUCIBLE_STEP = StepKind(
    "irreducible",
    "irreducible",
    "19",
    "f has {is} rational root",
    passed="f is irreducible, so its ring is an order in a cubic field: a subring with a basis 1, "
    "ω₁, ω₂ over ℤ.",
    failed="f has a rational root, so its ring has zero divisors and lies in no field.",
    cause=REDUCIBLE,
    relations=("no", "a"),
)
AUTOMORPHISM_STEP = automorphism_step(AUTOMORPHISM, "three")
COIN_STEP = coin_step(COIN.symbol, 3, "three", "two")


def steps(parameters: Parameters) -> tuple[StepKind, ...]:
    kinds = [*geometric_steps(SPACE, parameters), IRREDUCIBLE_STEP]
    if parameters[ONLY_TRIV_AUT]:
        kinds.append(AUTOMORPHISM_STEP)
    if tosses_coin(parameters):
        kinds.append(COIN_STEP)
    return (*kinds, *maximality_steps(parameters))
