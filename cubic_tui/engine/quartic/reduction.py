"""Recovers a pair of quadratic forms from a quartic ring, and finds the ring's canonical pair."""

import math

from flint import fmpz_mat

from ..arithmetic.integers import Form
from ..rings.lattice import with_canonical_basis
from ..rings.table import MultiplicationTable
from .pairs import CYCLES, SPACE, place


def pair_of(table: MultiplicationTable) -> Form:
    """A pair (A, B) whose ring has this multiplication table, up to shifting its basis by ℤ.

    The table gives every minor [p, q] = a_p·b_q − a_q·b_p, and so the plane that A and B span.
    """
    c, brackets = [[x[1:] for x in row] for row in table.products], fmpz_mat(6, 6)
    for i, j, k in CYCLES:
        ii, jj, ij, ik, jk = place(i, i), place(j, j), place(i, j), place(i, k), place(j, k)
        for p, q, value in (
            (jj, ii, c[i][j][k]),
            (ii, ik, c[i][i][j]),
            (ij, ii, c[i][i][k]),
            (ii, jk, c[i][j][j] - c[i][k][k]),
            (ik, ij, c[i][i][i] - c[i][j][j] - c[i][k][k]),
        ):
            brackets[p, q], brackets[q, p] = value, -value
    first, second = (list(map(int, row)) for row in brackets.hnf().tolist()[:2])
    content = math.gcd(*map(int, brackets.entries()))
    return *first, *(x // content for x in second)


def canonical_pair(table: MultiplicationTable) -> Form:
    """The pair that an order in an S₄ or A₄ field shares with exactly the isomorphic orders."""
    return pair_of(with_canonical_basis(table))


def canonical(pair: Form) -> Form:
    return canonical_pair(SPACE.table(pair))
