"""The causes of rejection and the on-screen text for each step of a quintic attempt."""

from dataclasses import replace

from ..bell import steps as shared
from ..sampling.trace import Cause, StepKind

GAP = Cause("gap", "missed integers", colour=0)
MULTIPLICITY = Cause("multiplicity", "surplus copy", colour=3)
CAUSES = (
    *(shared.THINNING, shared.OUTSIDE_DOMAIN, GAP, shared.DISCRIMINANT, shared.SIGNATURE),
    *(shared.WEIGHT, shared.REDUCIBLE, MULTIPLICITY),
)

CHOOSING_STEP = StepKind(
    "stratum",
    "zeros",
    "",
    "ω = {omega} picks a pattern",
    passed="A ring comes from four matrices, with 40 coefficients in all. The random real ω picks "
    "a pattern from a table: which of the first coefficients are 0.",
)
STRETCH_STEP = StepKind(
    "stretch",
    "stretch",
    "",
    "x₁ = {x1}, and 6 more",
    passed="Seven stretches shape two lattices: one mixes the four matrices, and one mixes their "
    "five rows and columns. They are drawn by an easy rule, which the next step corrects.",
)
THINNING_STEP = StepKind(
    "thinning",
    "thinning",
    "",
    "π = {pi} {is} {ratio}",
    passed="The easy rule draws some stretches too often. So they stay only with a certain chance, "
    "and the random real π (not 3.14…) is below it.",
    failed="The easy rule draws some stretches too often. So they stay only with a certain chance, "
    "and the random real π (not 3.14…) is above it.",
    cause=shared.THINNING,
    relations=("<", ">"),
    gloss="chance to stay",
)
OUTSIDE_ROW_STEP = replace(
    THINNING_STEP,
    formula="x = {stretch} {is} {high}",
    failed="A stretch has left the range that goes with this pattern. Another row of the "
    "table covers it.",
    gloss="its limit",
)
SHEAR_STEP = StepKind(
    "shear",
    "shear",
    "",
    "t = {t}, and 15 more",
    passed="Sixteen shears complete the shapes of the two lattices.",
)
DOMAIN_STEP = replace(shared.DOMAIN_STEP, formula="{is} shorter vector", relations=("no", "a"))
QUADRUPLE_STEP = StepKind(
    "quadruple",
    "quadruple",
    "",
    "{zeros} zeros, {narrow} narrow, {wide} wide",
    passed="The pattern's zeros are fixed. Each other one of the 40 coefficients is an integer "
    "drawn from a bell curve: a narrow one spans a few integers, a wide one many.",
    failed="A coefficient's bell curve was so narrow that it fell between two integers, and missed "
    "both. To draw again would favour the shears for which that is likely.",
    cause=GAP,
)
IRREDUCIBLE_STEP = StepKind(
    "irreducible",
    "irreducible",
    "",
    "χ has {is} factor",
    passed="The polynomial χ of α₄ is irreducible, so the ring is an order in a quintic field.",
    failed="The polynomial χ of α₄ has a factor, so the ring lies in a product of smaller fields.",
    cause=shared.REDUCIBLE,
    relations=("no", "a"),
)
MULTIPLICITY_STEP = replace(shared.RESOLVENTS_STEP, name="multiplicity", cause=MULTIPLICITY)
STEPS = (
    *(CHOOSING_STEP, STRETCH_STEP, THINNING_STEP, SHEAR_STEP, DOMAIN_STEP, QUADRUPLE_STEP),
    *(shared.DISCRIMINANT_STEP, shared.SIGNATURE_STEP, shared.WEIGHT_STEP),
    *(IRREDUCIBLE_STEP, MULTIPLICITY_STEP),
)
