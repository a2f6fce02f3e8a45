"""Builds orders of one algebra: from a polynomial, as larger orders, and as suborders."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from flint import fmpq_mat, fmpz_mat, fmpz_poly

from ..arithmetic.integers import Form
from .local import hermite, multipliers
from .structure import basis
from .table import BASIS_NAMES, Element, MultiplicationTable


def of_polynomial(monic: Form) -> MultiplicationTable:
    """The table of ℤ[x]/(f) for the monic polynomial f, with the powers of x as its basis."""
    modulus, rank = fmpz_poly(list(monic[::-1])), len(monic) - 1

    def power(k: int) -> Element:
        rest = fmpz_poly([0] * k + [1]) % modulus
        return tuple(int(rest[i]) for i in range(rank))

    products = tuple(tuple(power(i + j) for j in range(1, rank)) for i in range(1, rank))
    return MultiplicationTable(BASIS_NAMES[: rank - 1], products)


def rebased(
    table: MultiplicationTable, elements: Sequence[Element], denominator: int = 1
) -> MultiplicationTable | None:
    """The table in the basis 1 and `elements`/`denominator`, or None if that spans no ring."""
    one = [denominator * x for x in basis(table)[0]]
    inverse = fmpq_mat(fmpz_mat([one, *map(list, elements)]) * denominator).inv()
    products = fmpz_mat([list(table.multiply(x, y)) for x in elements for y in elements])
    numerators, common = (fmpq_mat(products) * inverse).numer_denom()
    if common != 1:
        return None
    rows, size = [tuple(map(int, row)) for row in numerators.tolist()], len(elements)
    return MultiplicationTable(
        table.names, tuple(tuple(rows[i * size :][:size]) for i in range(size))
    )


def maximal_at(
    table: MultiplicationTable, primes: Sequence[int]
) -> tuple[MultiplicationTable, int, fmpq_mat]:
    """The least order that contains the ring and is maximal at the given primes.

    Returns that order's table, the ring's index in it, and its basis in terms of the ring's.
    """
    index, change = 1, fmpq_mat(fmpz_mat(list(map(list, basis(table)))))
    for p in primes:
        while extra := multipliers(table, p):
            rows = [*extra, *([p * n for n in x] for x in basis(table))]
            # With the columns reversed, Hermite's form keeps 1 in the basis.
            echelon = hermite([row[::-1] for row in rows]).tolist()[::-1]
            one, *elements = (tuple(map(int, row[::-1])) for row in echelon)
            larger = rebased(table, elements, p)
            assert larger
            table, index = larger, index * p ** len(extra)
            change = fmpq_mat(fmpz_mat(list(map(list, (one, *elements))))) * change / p
    return table, index, change


def suborders(table: MultiplicationTable, most_index: int) -> Iterator[MultiplicationTable]:
    """Yield every suborder whose index is at most `most_index`, the order itself included.

    Each suborder is the preimage of a sublattice of O/ℤ.
    """
    size = len(table.names)
    for diagonal in product(range(1, most_index + 1), repeat=size):
        if math.prod(diagonal) > most_index:
            continue
        rows = (
            [(0, *left, d, *[0] * (size - 1 - i)) for left in product(*map(range, diagonal[:i]))]
            for i, d in enumerate(diagonal)
        )
        yield from filter(None, (rebased(table, elements) for elements in product(*rows)))
