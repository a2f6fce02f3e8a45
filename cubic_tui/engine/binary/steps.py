"""The steps from the box to the ball (lines 7–18 of Algorithm 3.2), in words."""

from dataclasses import dataclass, replace
from functools import cache

from ..sampling.parameters import Parameters
from ..sampling.trace import Cause, StepKind
from .domain import ARC_STEP, CUSP, CUSP_STEP, DRAW_STEP, OUTSIDE_DOMAIN
from .space import FormSpace

THINNING = Cause("thinning", "thinned", colour=2)
ZERO_LEADING = Cause("zero_leading", "a = 0", colour=3)
DISCRIMINANT = Cause("discriminant", "disc 0 or > T", colour=4)
SIGNATURE = Cause("signature", "wrong sign", colour=5)
OUTSIDE_BALL = Cause("outside_ball", "outside ball", colour=6)
REDUCIBLE = Cause("reducible", "reducible", colour=7)

GEOMETRIC_CAUSES = (
    CUSP,
    OUTSIDE_DOMAIN,
    THINNING,
    ZERO_LEADING,
    DISCRIMINANT,
    SIGNATURE,
    OUTSIDE_BALL,
)

THINNING_STEP = StepKind(
    "thinning",
    "thinning",
    "8",
    "π = {pi} {is} {ratio}",
    passed="The random real π (not 3.14…) is below the box's share of the most points it could "
    "have. Keeping boxes in that proportion makes all points equally likely.",
    failed="The random real π (not 3.14…) is too large, so this box is dropped. A point of a "
    "small box is likelier than one of a large box, and thinning evens that out.",
    cause=THINNING,
    relations=("<", ">"),
    gloss="∏l′/∏L′",
)
LEADING_STEP = StepKind(
    "leading",
    "a ≠ 0",
    "10–11",
    "a = {a}",
    passed="The first offset gives the leading coefficient a, and it is not 0.",
    failed="a = 0, so Y divides the form. It is reducible whatever the other coefficients are.",
    cause=ZERO_LEADING,
)
DISCRIMINANT_STEP = StepKind(
    "discriminant",
    "|disc|",
    "16",
    "{size} {is} T = {bound}",
    passed="The discriminant, an integer that measures the size of f's ring in any basis, is "
    "within the bound T. Only integers are involved, so this is exact.",
    failed="The discriminant, an integer that measures the size of f's ring, is beyond T. The box "
    "is larger than the region that we want, so many of its points miss.",
    cause=DISCRIMINANT,
    relations=("≤", ">"),
)
ZERO_DISCRIMINANT_STEP = replace(
    DISCRIMINANT_STEP,
    formula="disc = 0",
    failed="The discriminant, an integer that measures the size of f's ring, is 0. So the form "
    "has a repeated root and belongs to no field.",
)
SIGNATURE_STEPS = {
    sign: StepKind(
        "signature",
        "sign",
        "17",
        "disc = {disc} {is} 0",
        passed="The sign of the discriminant tells how many roots are real, and it is the sign "
        "that was asked for.",
        failed="The discriminant has the other sign, so the form has the wrong number of real "
        "roots.",
        cause=SIGNATURE,
        relations=relations,
    )
    for sign, relations in ((1, (">", "<")), (-1, ("<", ">")))
}


@dataclass(frozen=True)
class SpaceSteps:
    """The steps whose formulas depend on the number of coefficients."""

    box: StepKind
    offsets: StepKind
    point: StepKind
    ball: StepKind


@cache
def steps_of(space: FormSpace) -> SpaceSteps:
    numbers = range(1, space.degree + 2)
    root = "√" if space.disc_degree == 4 else ""
    return SpaceSteps(
        box=StepKind(
            "box",
            "box",
            "6–7",
            " × ".join(f"{{l{i}}}" for i in numbers) + " points",
            passed="The box, stretched by s, gets whole sides l′. It then holds exactly this many "
            "lattice points, however t shears it.",
        ),
        offsets=StepKind(
            "offsets",
            "offsets",
            "9",
            "δ = " + ", ".join(f"{{delta{i}}}" for i in numbers),
            passed="Each random real Δ, between 0 and 1, picks an offset δ: a whole position "
            "along one side of the box.",
        ),
        point=StepKind(
            "point",
            "form",
            "12–15",
            "f = (" + ", ".join(f"{{{name}}}" for name in space.names) + ")",
            passed="Following the shear by t turns the offsets into a lattice point: the "
            "coefficients of a form f.",
        ),
        ball=StepKind(
            "ball",
            "ball",
            "18",
            "q = {q} {is} {limit}",
            passed="With (t, s) undone, f is g, of squared size q. It is in the ball of radius R, "
            "which treats alike all orbits (an orbit is one form in all its bases).",
            failed="With (t, s) undone, f is g, of squared size q: too large for the ball of "
            "radius R. Without this test, small discriminants would come too often.",
            cause=OUTSIDE_BALL,
            gloss=f"R²{root}|disc|",
        ),
    )


def geometric_steps(space: FormSpace, parameters: Parameters) -> list[StepKind]:
    """The steps from the draw to the ball, without one that an experiment switches off."""
    own = steps_of(space)
    sign = space.sign(parameters.signature)
    steps = [DRAW_STEP, CUSP_STEP, ARC_STEP, own.box, THINNING_STEP, own.offsets, LEADING_STEP]
    steps += [own.point, DISCRIMINANT_STEP, SIGNATURE_STEPS[sign], own.ball]
    return [step for step in steps if step.name != parameters.without]
