"""Whether a ring of any rank is maximal at one prime, by Pohst and Zassenhaus's test."""

from flint import fmpq_mat, fmpz_mat

from ..arithmetic.modular import left_kernel
from .structure import basis, multiplication_by
from .table import Element, MultiplicationTable


def reduced(table: MultiplicationTable, modulus: int) -> MultiplicationTable:
    """The multiplication table with every entry reduced modulo `modulus`."""
    rows = (tuple(tuple(x % modulus for x in entry) for entry in row) for row in table.products)
    return MultiplicationTable(table.names, tuple(rows))


def power(table: MultiplicationTable, x: Element, exponent: int, p: int) -> Element:
    """The element x raised to a positive exponent, modulo p."""
    result = x
    for digit in bin(exponent)[3:]:
        result = table.multiply(result, result)
        result = tuple(n % p for n in (table.multiply(result, x) if digit == "1" else result))
    return result


def radical(table: MultiplicationTable, p: int) -> list[list[int]]:
    """A basis of the nilpotent elements mod p, found as the kernel of a power of Frobenius."""
    exponent, small = p, reduced(table, p)
    while exponent <= len(table.names):
        exponent *= p
    return left_kernel([power(small, x, exponent, p) for x in basis(table)], p)


def hermite(rows: list[list[int]]) -> fmpz_mat:
    """The Hermite basis of the lattice of full rank that the rows span."""
    return fmpz_mat(fmpz_mat(rows).hnf().tolist()[: len(rows[0])])


def multipliers(table: MultiplicationTable, p: int) -> list[list[int]]:
    """A basis of the x mod p for which x/p maps the radical at p into itself.

    The ring and these x/p span a larger order. The basis is empty if the ring is maximal at p.
    """
    table = reduced(table, p * p)
    ideal = hermite([*radical(table, p), *([p * n for n in x] for x in basis(table))])
    inverse, denominator = fmpq_mat(ideal).inv().numer_denom()
    actions = (ideal * multiplication_by(table, i) * inverse for i in range(ideal.nrows()))
    return left_kernel([[int(n // denominator) for n in x.entries()] for x in actions], p)


def fails_at(table: MultiplicationTable, p: int) -> bool:
    """Whether the ring is not maximal at p."""
    return bool(multipliers(table, p))
