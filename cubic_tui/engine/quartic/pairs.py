"""Pairs (A, B) of ternary quadratic forms, and the rings that they stand for, after Bhargava."""

import math
from collections.abc import Sequence
from itertools import combinations

from ..arithmetic.integers import Form, Number
from ..bell.space import RingSpace
from ..notation.phrases import Phrase, signed_sum
from ..rings.structure import Constants
from .coefficients import MONOMIALS, NAMES

CYCLES = ((0, 1, 2), (1, 2, 0), (2, 0, 1))
_WRITTEN = ("X²", "XY", "XZ", "Y²", "YZ", "Z²")


def place(i: int, j: int) -> int:
    """The index of the coefficient of XᵢXⱼ among the six coefficients of one quadratic form."""
    return MONOMIALS.index((min(i, j), max(i, j)))


_PLACES = [[place(i, j) for j in range(3)] for i in range(3)]


def constants(v: Sequence[Number]) -> Constants:
    """The structure constants of the pair's ring: [i][j][k] is the αₖ-coordinate of αᵢαⱼ."""

    def bracket(p: int, q: int) -> Number:
        return v[p] * v[6 + q] - v[q] * v[6 + p]

    c: list[list[list[Number]]] = [[[0] * 3 for _ in range(3)] for _ in range(3)]
    for i, j, k in CYCLES:
        ii, jj, ij, ik, jk = (_PLACES[m][n] for m, n in ((i, i), (j, j), (i, j), (i, k), (j, k)))
        mixed = c[j][i] = c[i][j]
        mixed[j], mixed[k] = bracket(ii, jk), bracket(jj, ii)
        square = c[i][i]
        square[i], square[j], square[k] = (
            bracket(ik, ij) + mixed[j],
            bracket(ii, ik),
            bracket(ij, ii),
        )
    return c


def resolvent(v: Sequence[Number]) -> list[Number]:
    """The coefficients of the cubic form 4·det(Ax + By), which has the ring's discriminant."""
    a, b = v[:6], v[6:]
    (a_whole, a_slope), (b_whole, b_slope) = _with_slope(a, b), _with_slope(b, a)
    return [a_whole, a_slope, b_slope, b_whole]


def _with_slope(a: Sequence[Number], b: Sequence[Number]) -> tuple[Number, Number]:
    """4·det A, and its derivative in the direction of B."""
    a11, a12, a13, a22, a23, a33 = a
    d11, d12, d13 = 4 * a22 * a33 - a23 * a23, a13 * a23 - 2 * a12 * a33, a12 * a23 - 2 * a22 * a13
    d22, d23, d33 = 4 * a11 * a33 - a13 * a13, a12 * a13 - 2 * a11 * a23, 4 * a11 * a22 - a12 * a12
    whole = a11 * d11 + a12 * (a13 * a23 - a12 * a33) - a22 * a13 * a13
    return whole, d11 * b[0] + d12 * b[1] + d13 * b[2] + d22 * b[3] + d23 * b[4] + d33 * b[5]


def triple_discriminant(f: Sequence[Number]) -> Number:
    """Three times the discriminant of a binary cubic form, computed from its Hessian."""
    a, b, c, d = f
    middle = b * c - 9 * (a * d)
    return 4 * ((b * b - 3 * (a * c)) * (c * c - 3 * (b * d))) - middle * middle


def content(v: Form) -> int:
    """The content of the pair's ring, which is the gcd of the 2×2 minors of A and B."""
    return math.gcd(*(v[p] * v[6 + q] - v[q] * v[6 + p] for p, q in combinations(range(6), 2)))


def phrases(v: Form) -> tuple[tuple[str, Phrase], ...]:
    halves = {"A": v[:6], "B": v[6:]}
    return tuple((name, signed_sum(zip(x, _WRITTEN, strict=True))) for name, x in halves.items())


def resolvent_phrase(v: Form) -> Phrase:
    return signed_sum(zip(resolvent(v), ("x³", "x²y", "xy²", "y³"), strict=True))


SPACE = RingSpace(4, NAMES, constants, constant_degree=2, generator=1)
