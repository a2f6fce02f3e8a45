"""The steps of an attempt for an ideal class, in words."""

from ..binary.steps import GEOMETRIC_CAUSES, REDUCIBLE
from ..sampling.trace import Cause, StepKind

IMPRIMITIVE = Cause("imprimitive", "imprimitive", colour=8)
CAUSES = (*GEOMETRIC_CAUSES, REDUCIBLE, IMPRIMITIVE)

IRREDUCIBLE_STEP = StepKind(
    "irreducible",
    "irreducible",
    "19",
    "disc {is} a square",
    passed="f is irreducible, so its discriminant belongs to an order in a quadratic field.",
    failed="The discriminant is a square, so f has a rational root and belongs to no field.",
    cause=REDUCIBLE,
    relations=("is not", "is"),
)
PRIMITIVE_STEP = StepKind(
    "primitive",
    "primitive",
    "",
    "gcd(a, b, c) = {content}",
    passed="The coefficients have no common factor, so the form's ideal is invertible.",
    failed="The coefficients have a common factor, so the form's ideal is not invertible and lies "
    "in no class of the class group.",
    cause=IMPRIMITIVE,
)
