"""Counts the sextic resolvents of a quadruple's ring.

The orbits that give a ring with N resolvents have Σ 1/#Stab = N/#Aut. So there are N orbits if #Aut
= 1, and there can be fewer if #Aut = 5.

The resolvents are the lattices of covolume 1 on which all four alternating forms are integral. Each
contains the lattice P that the Pfaffians span, so only the index of P is factored, and never the
discriminant.
"""

from collections.abc import Iterator
from itertools import product

from flint import fmpz_mat

from ..arithmetic.integers import Form
from ..arithmetic.modular import left_kernel
from ..arithmetic.primes import factor
from ..rings.local import hermite
from .quadruples import SPACE, matrices, pfaffians


def count_resolvents(v: Form, most: int | None = None) -> int:
    """The number N of resolvents of the quadruple's ring, whose discriminant must not be 0.

    If N is at least `most`, the search may stop early and return any number from `most` to N.
    """
    span = hermite(
        [vector for (i, j), vector in pfaffians(SPACE.in_fastest_integers(v)).items() if i <= j]
    )
    index, count = int(span.det()), 1
    for p, exponent in factor(index) if index > 1 else ():
        forms = [fmpz_mat([[x % index**2 for x in row] for row in part]) for part in matrices(v)]
        found = 0
        for _ in _lattices(span, forms, p, exponent):  # `most` may be too large for islice
            if (found := found + 1) == most:
                break
        count *= found
    return count


def _lattices(span: fmpz_mat, forms: list[fmpz_mat], p: int, steps: int) -> Iterator[fmpz_mat]:
    """Yield each lattice that contains `span` with index p^steps and keeps the forms integral.

    The search is depth first. Each lattice is multiplied by p^steps, to make its basis integral.
    """
    seen: set[tuple[int, ...]] = set()
    denominator = p ** (2 * steps)

    def above(lattice: fmpz_mat, left: int) -> Iterator[fmpz_mat]:
        if not left:
            yield lattice
            return
        rows = [list(map(int, row)) for row in lattice.tolist()]
        grams = [(lattice * form * lattice.transpose()).tolist() for form in forms]
        pairings = [[int(x // denominator) for gram in grams for x in gram[i]] for i in range(5)]
        for point in _points(left_kernel(pairings, p), p):
            larger = hermite([*rows, [int(x // p) for x in (point * lattice).entries()]])
            if (key := tuple(map(int, larger.entries()))) not in seen:
                seen.add(key)
                yield from above(larger, left - 1)

    return above(span * p**steps, steps)


def _points(basis: list[list[int]], p: int) -> Iterator[fmpz_mat]:
    """Yield one non-zero row vector on each line of the space that the basis spans mod p."""
    for first in range(len(basis)):
        for rest in product(*(range(p) for _ in basis[first + 1 :])):
            yield fmpz_mat([[1, *rest]]) * fmpz_mat(basis[first:])
