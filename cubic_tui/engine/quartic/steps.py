"""The causes of rejection and the on-screen text for each step of a quartic attempt."""

from dataclasses import replace

from ..bell import steps as shared
from ..sampling.trace import Cause, StepKind
from .coefficients import NAMES

CUSP = Cause("cusp", "in the cusp", colour=0)
RESOLVENT = Cause("resolvent", "smaller group", colour=8)
CONTENT = Cause("content", "surplus copy", colour=3)
CAUSES = (
    *(shared.OUTSIDE_DOMAIN, shared.THINNING, CUSP, shared.DISCRIMINANT, shared.SIGNATURE),
    *(shared.WEIGHT, RESOLVENT, shared.REDUCIBLE, CONTENT),
)

DRAW_STEP = StepKind(
    "draw",
    "draw",
    "",
    "s = {s}  h = {h1}, {h2}",
    passed="Shears t, n and stretches s, h pick two lattice shapes: one in dimension 2, which "
    "mixes A and B, and one in dimension 3, which mixes X, Y and Z.",
)
THINNING_STEP = StepKind(
    "thinning",
    "thinning",
    "",
    "π = {pi} {is} {envelope}",
    passed="Long, thin shapes are drawn too often on purpose. The random real π (not 3.14…) is "
    "small enough that this one may still pass the test of the weight.",
    failed="Long, thin shapes are drawn too often on purpose. The random real π (not 3.14…) is too "
    "large for any pair of this shape to pass the test of the weight.",
    cause=shared.THINNING,
    relations=("<", ">"),
    gloss="bound for W",
)
PAIR_STEP = StepKind(
    "pair",
    "pair",
    "",
    "(" + "; ".join(", ".join(f"{{{x}}}" for x in half) for half in (NAMES[:6], NAMES[6:])) + ")",
    passed="Each coefficient of the two quadratic forms A and B is drawn from a bell curve around "
    "a centre that follows the shears, and is rounded.",
)
CUSP_STEP = StepKind(
    "cusp",
    "cusp",
    "",
    "a₁₁ = {a11}, b₁₁ = {b11}, a₁₂ = {a12}",
    passed="Enough of the first coefficients are not 0, so the pair can still belong to a field.",
    failed="So many of the first coefficients are 0 that the conics A = 0 and B = 0 share a "
    "rational point, or A is a pair of lines. No ring that we want is like that.",
    cause=CUSP,
)
RESOLVENT_STEP = StepKind(
    "resolvent",
    "group",
    "",
    "4·det(Ax + By) has {is} root",
    passed="The roots of this cubic are the three ways to pair up the conics' four common points. "
    "None is rational, so the Galois group moves all three.",
    failed="The roots of this cubic are the three ways to pair up the conics' common points. One "
    "is rational, so the Galois group is smaller than the S₄ or A₄ that we draw.",
    cause=RESOLVENT,
    relations=("no", "a"),
)
IRREDUCIBLE_STEP = StepKind(
    "irreducible",
    "irreducible",
    "",
    "χ has {is} integer root",
    passed="The polynomial χ of α₁ is irreducible, so the ring is an order in a quartic field, "
    "with the group S₄ or A₄.",
    failed="The polynomial χ of α₁ has an integer root, so the ring lies in ℚ × a cubic field.",
    cause=shared.REDUCIBLE,
    relations=("no", "an"),
)
CONTENT_STEP = replace(shared.RESOLVENTS_STEP, name="content", cause=CONTENT)


STEPS = (
    *(DRAW_STEP, shared.DOMAIN_STEP, THINNING_STEP, PAIR_STEP, CUSP_STEP),
    *(shared.DISCRIMINANT_STEP, shared.SIGNATURE_STEP, shared.WEIGHT_STEP, RESOLVENT_STEP),
    *(IRREDUCIBLE_STEP, CONTENT_STEP),
)
