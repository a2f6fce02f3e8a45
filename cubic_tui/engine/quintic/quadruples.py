"""Quadruples of alternating matrices, and the rings that they stand for, after Bhargava."""

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import TypeAlias

from ..arithmetic.integers import Form, Number
from ..bell.space import RingSpace
from ..notation.phrases import Phrase, listed
from ..rings.structure import Constants, total
from .coefficients import MATRIX_NAMES, NAMES, PAIRS

Vector: TypeAlias = Sequence[Number]

# For each row that is left out, the three terms of the Pfaffian of the rest.
_TERMS = [
    [
        (PAIRS.index(x), PAIRS.index(y))
        for x, y in (((a, b), (c, d)), ((a, c), (b, d)), ((a, d), (b, c)))
    ]
    for a, b, c, d in list(combinations(range(5), 4))[::-1]
]
_EVEN = [p for p in permutations(range(4)) if sum(i > j for i, j in combinations(p, 2)) % 2 == 0]


def _split(v: Vector) -> list[Vector]:
    """The forty coefficients as four lists of ten, one for each matrix."""
    return [v[start : start + len(PAIRS)] for start in range(0, len(NAMES), len(PAIRS))]


def _half_polar(x: Vector, y: Vector) -> list[Number]:
    """A bilinear map whose value at x = y is Q(x), the five Pfaffians with alternating signs."""
    terms = ([x[p] * y[q] for p, q in row] for row in _TERMS)
    return [b - a - c if row % 2 else a - b + c for row, (a, b, c) in enumerate(terms)]


def pfaffians(v: Vector) -> dict[tuple[int, int], list[Number]]:
    """The vectors of Pfaffians: Q(Aᵢ) at (i, i), and Q(Aᵢ + Aⱼ) − Q(Aᵢ) − Q(Aⱼ) at (i, j)."""
    parts = _split(v)
    q = {(i, i): _half_polar(x, x) for i, x in enumerate(parts)}
    for (i, x), (j, y) in combinations(enumerate(parts), 2):
        halves = zip(_half_polar(x, y), _half_polar(y, x), strict=True)
        q[i, j] = q[j, i] = [a + b for a, b in halves]
    return q


def constants(v: Vector) -> Constants:
    """The structure constants of the quadruple's ring: [i][j][k] is the αₖ-coordinate of αᵢαⱼ."""
    parts, q = _split(v), pfaffians(v)

    def paired(x: Vector, m: int, y: Vector) -> Number:
        entries = zip(parts[m], PAIRS, strict=True)
        return total([a * (x[e] * y[f] - x[f] * y[e]) for a, (e, f) in entries])

    c: list[list[list[Number]]] = [[[0] * 4 for _ in range(4)] for _ in range(4)]
    for i, j in combinations(range(4), 2):
        c[j][i] = c[i][j]
    for i, j, k, m in _EVEN:
        c[i][j][k] = paired(q[i, i], m, q[j, j])
        c[i][i][j] = paired(q[m, i], i, q[i, k])
        if k == i ^ 1:
            c[i][j][j] = paired(q[j, k], m, q[i, i])
            c[i][m][m] = paired(q[i, i], j, q[m, k])
            c[i][i][i] = c[i][j][j] + paired(q[i, j], m, q[k, i])
    return c


def matrices(v: Form) -> list[list[list[int]]]:
    found = [[[0] * 5 for _ in range(5)] for _ in MATRIX_NAMES]
    for matrix, part in zip(found, _split(v), strict=True):
        for (e, f), entry in zip(PAIRS, part, strict=True):
            matrix[e][f], matrix[f][e] = entry, -entry
    return found


def phrases(v: Form) -> tuple[tuple[str, Phrase], ...]:
    """The name of each matrix, with its entries above the diagonal written as a list."""
    parts = zip(MATRIX_NAMES, _split(v), strict=True)
    return tuple((name, ("(", *listed((x,) for x in part), ")")) for name, part in parts)


SPACE = RingSpace(5, NAMES, constants, constant_degree=5, generator=4)
