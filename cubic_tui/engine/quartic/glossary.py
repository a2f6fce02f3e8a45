"""The glossary for quartic rings. Each entry relies only on the entries before it."""

from ..bell.glossary import ATTEMPT_WORDS, RING_WORDS

GLOSSARY = {
    "quartic ring": "A commutative ring that is ℤ⁴ as an additive group, as is ℤ[x]/(x⁴ − x − 1).",
    **RING_WORDS,
    "pair": "Two quadratic forms A and B in X, Y and Z, with twelve whole coefficients. They give "
    "the multiplication table of a ring in the basis 1, α₁, α₂, α₃.",
    "conics": "The curves A = 0 and B = 0. They meet in four points, real or complex, which are "
    "the four embeddings of the ring.",
    "orbit": "All the pairs that one pair becomes when A and B are mixed, and X, Y and Z are, by "
    "whole invertible matrices. All of them give one ring.",
    "resolvent": "The cubic ring of the form 4·det(Ax + By). Its three roots stand for the three "
    "ways to pair up the four points. A ring with no symmetry has one orbit for each of its "
    "resolvents.",
    "Galois group": "The symmetries of the four points. Only orders whose group is S₄ or A₄ are "
    "drawn. Those with D₄, V₄ or C₄, about 17% of all quartic fields, never are.",
    "content": "The largest n for which the ring is ℤ + n·(another ring). The sum N of its "
    "divisors counts the resolvents.",
    **ATTEMPT_WORDS,
    "t, n, s, h": "The shears and the stretches, from the random reals τ, ν and σ.",
    "ξ, κ": "A real Δ picks the point ξ on a curve that is close to the bell. κ makes up for the "
    "difference, and for rounding.",
}
