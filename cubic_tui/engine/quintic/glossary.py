"""The glossary for quintic rings. Each entry relies only on the entries before it."""

from ..bell.glossary import ATTEMPT_WORDS, RING_WORDS

GLOSSARY = {
    "quintic ring": "A commutative ring that is ℤ⁵ as an additive group, as is ℤ[x]/(x⁵ − x − 1).",
    **RING_WORDS,
    "quadruple": "Four alternating 5×5 matrices A, B, C and D, with forty whole coefficients above "
    "their diagonals. They give the multiplication table of a ring in the basis 1, α₁, …, α₄.",
    "orbit": "All the quadruples that one becomes when the four matrices are mixed, and their rows "
    "and columns are, by whole invertible matrices. All of them give one ring.",
    "resolvent": "A ring of rank 6 that goes with a quintic ring. A quintic ring with N "
    "resolvents comes from N orbits, or possibly from fewer if the ring has a symmetry.",
    "automorphism": "An isomorphism of a ring with itself. An order has 1 or 5 of them, written "
    "#Aut, and it comes up in proportion to 1/#Aut unless all are asked to be equally likely.",
    "pattern": "Which of a quadruple's first coefficients are 0. Every order has one of 152 "
    "patterns. The quadruples with one pattern are called a stratum.",
    "F, M": "The right density for the stretches x, and an easier one above it, which a table "
    "gives. Stretches are drawn by M, and stay with the chance F/M.",
    "Λ, ω, σ": "The logarithm of the scale; and the random reals that pick a row of that table, "
    "and the stretches.",
    **ATTEMPT_WORDS,
    "narrow, wide": "A narrow bell is added up over the integers, to the height θ. From a wide one "
    "a real Δ proposes an integer, and a real γ keeps it or asks for another.",
}
