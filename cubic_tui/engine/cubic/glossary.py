"""The glossary of cubic rings. Each entry uses only the words of earlier entries."""

from ..binary.glossary import ATTEMPT_WORDS, PLANE_WORDS, SYMBOLS

GLOSSARY = {
    "cubic ring": "A commutative ring that is ℤ³ as an additive group, such as ℤ[∛2].",
    "basis": "Elements 1, ω₁, ω₂ of which each element of the ring is a whole combination, in one "
    "way. For ℤ[∛2], take 1, ∛2, ∛4. A ring has infinitely many bases.",
    "order": "A cubic ring inside a field of degree 3 over ℚ. Every sample is one.",
    "maximal order": "The ring of all algebraic integers of a field. It contains every other order "
    "there, so to sample maximal orders is to sample fields.",
    "form": "f = aX³ + bX²Y + cXY² + dY³, with whole coefficients. They give the multiplication "
    "table of a ring in one basis. The ring is an order just when f is irreducible.",
    "orbit": "All the forms that one form becomes under a change of basis, by a whole 2×2 matrix "
    "of determinant ±1. One orbit is one ring, so the task is to pick an orbit fairly.",
    "discriminant": "disc, an integer that measures the size of a ring: for ℤ[∛2] it is −108. All "
    "forms of an orbit share it, and only finitely many orders have |disc| ≤ T.",
    "signature": "The number of real roots of f: 3 if disc > 0 (totally real), and 1 if disc < 0 "
    "(complex).",
    "automorphism": "An isomorphism of a ring with itself. An order has 1 or 3 of them, written "
    "#Aut, and it comes up in proportion to 1/#Aut unless all are asked to be equally likely.",
    **PLANE_WORDS,
    "shape of a ring": "An order is a lattice in ℝ³ or ℝ × ℂ. Seen along the element 1, it is a "
    "lattice in the plane, and has a lattice shape.",
    **ATTEMPT_WORDS,
    **SYMBOLS,
    "ω₁, ω₂": "With 1, the basis of the ring.",
}
