"""The steps of an attempt for a cubic ring, in words."""

from ..binary.steps import GEOMETRIC_CAUSES, REDUCIBLE
from ..sampling.trace import StepKind

CAUSES = (*GEOMETRIC_CAUSES, REDUCIBLE)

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
