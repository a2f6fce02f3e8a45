"""The glossary of ideal classes. Each entry uses only the words of earlier entries."""

from ..binary.glossary import ATTEMPT_WORDS, PLANE_WORDS, SYMBOLS

GLOSSARY = {
    "order": "A ring ℤ[ω] = ℤ + ℤω inside a field of degree 2 over ℚ, such as ℤ[√−5].",
    "maximal order": "The ring of all algebraic integers of a field. It contains every other order "
    "there.",
    "ideal class": "Two ideals of an order are in one class if one is the other times an element "
    "of the field. The classes of invertible ideals form a finite group. Every sample is one.",
    "basis": "Two elements of which each element of an ideal is a whole combination, in one way. "
    "An ideal has infinitely many bases.",
    "form": "f = aX² + bXY + cY², with whole coefficients. It stands for the ideal with the basis "
    "a, (−b + √disc)/2, which is invertible just when gcd(a, b, c) = 1.",
    "orbit": "All the forms that one form becomes under a change of basis, by a whole 2×2 matrix "
    "of determinant ±1. One orbit is one class, so the task is to pick an orbit.",
    "discriminant": "disc = b² − 4ac. All forms of an orbit share it. It names the order, and "
    "measures its size: for ℤ[√−5] it is −20.",
    "signature": "The number of real roots of f: 2 if disc > 0 (real), and 0 if disc < 0 "
    "(imaginary).",
    "regulator": "Reg, the logarithm of the least unit above 1 of a real order. For an imaginary "
    "order it is 1.",
    **PLANE_WORDS,
    "CM point": "The lattice shape of an ideal of an imaginary order, as a lattice in ℂ. All "
    "ideals of a class share it. CM is short for complex multiplication.",
    **ATTEMPT_WORDS,
    **SYMBOLS,
    "ω": "With 1, the basis of the order.",
    "Reg/w": "The weight of a class, to which its chance is in proportion. Here w is the number of "
    "roots of unity in the order: 6 for disc = −3, 4 for disc = −4, and otherwise 2.",
}
