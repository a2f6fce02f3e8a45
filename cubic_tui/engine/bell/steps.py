"""The causes of rejection and the on-screen text of the steps that both higher degrees share."""

from dataclasses import replace

from ..sampling.trace import Cause, StepKind

OUTSIDE_DOMAIN = Cause("outside_domain", "not reduced", colour=1)
THINNING = Cause("thinning", "thinned", colour=2)
DISCRIMINANT = Cause("discriminant", "disc 0 or > T", colour=4)
SIGNATURE = Cause("signature", "wrong signature", colour=5)
WEIGHT = Cause("weight", "π over weight", colour=6)
REDUCIBLE = Cause("reducible", "reducible", colour=7)

DOMAIN_STEP = StepKind(
    "domain",
    "reduced",
    "",
    "shortest = {shortest} {is} {one}",
    passed="No other vector is shorter than a basis vector, so both bases are reduced. Each "
    "lattice shape has one reduced basis, up to signs.",
    failed="Some vector is shorter than a basis vector. This lattice shape also comes from a "
    "reduced basis, and would count twice.",
    cause=OUTSIDE_DOMAIN,
    relations=(">", "≤"),
)
DISCRIMINANT_STEP = StepKind(
    "discriminant",
    "|disc|",
    "",
    "{size} {is} T = {bound}",
    passed="The discriminant, which measures the ring's size, is within the bound T. Only integers "
    "are involved, so this is exact.",
    failed="The discriminant is beyond T. The bell is wider than the region that we want.",
    cause=DISCRIMINANT,
    relations=("≤", ">"),
)
ZERO_DISCRIMINANT_STEP = replace(
    DISCRIMINANT_STEP,
    formula="disc = 0",
    failed="The discriminant is 0, so the ring has nilpotent elements and lies in no field.",
)
SIGNATURE_STEP = StepKind(
    "signature",
    "signature",
    "",
    "{real} {is} {wanted} real embeddings",
    passed="The signs of the trace form count the ring's embeddings into ℝ. There are as many as "
    "were asked for.",
    failed="The signs of the trace form count the ring's embeddings into ℝ. That is not the number "
    "that was asked for.",
    cause=SIGNATURE,
    relations=("=", "≠"),
)
WEIGHT_STEP = StepKind(
    "weight",
    "weight",
    "",
    "π = {pi} {is} {weight}",
    passed="The weight W is the chance of keeping this draw, chosen so that all rings come out "
    "alike. The same π as before is below it, so the draw is kept.",
    failed="The weight W is the chance of keeping this draw, and the same π as before is above it. "
    "Without this test, rings of small discriminant would come too often.",
    cause=WEIGHT,
    relations=("<", ">"),
    gloss="W",
)
RESOLVENTS_STEP = StepKind(
    "resolvents",
    "copies",
    "",
    "ρ = {rho} {is} 1/{resolvents}",
    passed="Some rings can be drawn in N ways, and so would come N times too often. They are kept "
    "with the chance 1/N. Mostly N = 1.",
    failed="This ring can be drawn in N > 1 ways, and so would come N times too often. It is kept "
    "only with the chance 1/N.",
    relations=("<", ">"),
)
