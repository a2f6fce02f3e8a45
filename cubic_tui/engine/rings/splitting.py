"""How a prime p splits in an order of any rank that is maximal at p."""

import math
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from flint import fmpz, fmpz_mod_ctx, fmpz_mod_mat, nmod_mat, nmod_poly

from ..arithmetic.integers import Form, as_integers, decimal
from ..arithmetic.modular import left_kernel
from ..errors import InputError, quoted
from ..notation.superscripts import superscript
from .local import power, reduced
from .orders import maximal_at
from .structure import basis, discriminant
from .table import Element, MultiplicationTable

# The residue degree f and the ramification e of each prime above p.
Splitting: TypeAlias = tuple[tuple[int, int], ...]


def _ordered(primes: Iterable[tuple[int, int]]) -> Splitting:
    return tuple(sorted(primes, key=lambda prime: (-prime[1], prime[0])))


def splitting_name(splitting: Splitting) -> str:
    """Bhargava's symbol for a splitting type: each residue degree f, with e as its exponent.

    >>> splitting_name(((1, 2), (2, 1)))
    '1²2'
    """
    return "".join(f"{f}{superscript(e)}" if e > 1 else str(f) for f, e in splitting)


def from_polynomial(polynomial: Form, p: int) -> Splitting | None:
    """The splitting type of p, read from the characteristic polynomial of any element.

    Returns None if the polynomial has a repeated factor mod p. Otherwise the order is maximal at p.
    """
    factors = nmod_poly([n % p for n in polynomial[::-1]], p).factor()[1]
    if any(times > 1 for _, times in factors):
        return None
    return _ordered((factor.degree(), 1) for factor, _ in factors)


def splitting(table: MultiplicationTable, p: int) -> Splitting:
    """The splitting type of p in an order that is maximal at p.

    O/pO has one primitive idempotent for each prime above p, and these idempotents span the
    elements that Frobenius fixes.
    """
    table, units = reduced(table, p), basis(table)
    frobenius = [power(table, x, p, p) for x in units]
    moved = [
        [a - b for a, b in zip(x, y, strict=True)] for x, y in zip(frobenius, units, strict=True)
    ]
    fixed, idempotents = left_kernel(moved, p), [units[0]]
    for x in fixed:
        if len(idempotents) < len(fixed):
            times_x = _matrix([list(table.multiply(tuple(x), y)) for y in units], p)
            values = [int(value) for value, _ in times_x.charpoly().roots()]
            parts = [_where_equal(table, x, value, p) for value in values]
            products = (table.multiply(e, part) for e in idempotents for part in parts)
            idempotents = [e for y in products if any(e := tuple(n % p for n in y))]

    # A high power of Frobenius maps each local factor onto its residue field.
    onto_fields = _matrix(list(map(list, frobenius)), p) ** 3
    factors = [_matrix([list(table.multiply(e, x)) for x in units], p) for e in idempotents]
    degrees = [(factor * onto_fields).rank() for factor in factors]
    return _ordered((f, factor.rank() // f) for f, factor in zip(degrees, factors, strict=True))


def _matrix(rows: list[list[int]], p: int) -> Any:
    """A matrix mod p. The faster kind needs p to fit a machine word, which may have 32 bits."""
    return nmod_mat(rows, p) if p <= 2 * sys.maxsize else fmpz_mod_mat(rows, fmpz_mod_ctx(p))


def _where_equal(table: MultiplicationTable, x: list[int], value: int, p: int) -> Element:
    """The idempotent 1 − (x − value)^(p − 1), which is 1 on the local factors where x = value."""
    first, *rest = power(table, (x[0] - value, *x[1:]), p - 1, p)
    return (1 - first) % p, *(-n % p for n in rest)


def type_in_field(table: MultiplicationTable, prime: SupportsIndex) -> str:
    """How a prime splits in the ring's maximal order: each prime above it as f^e, joined by +."""
    (p,) = as_integers([prime])
    if not (1 < p < 2**62 and fmpz(p).is_prime()):
        raise InputError(f"p must be a prime below 2^62, not {quoted(decimal(p))}")
    if not (disc := discriminant(table)):
        raise InputError("a ring with the discriminant 0 lies in no maximal order")
    maximal = maximal_at(table, [p] if disc % (p * p) == 0 else [])[0]
    return "+".join(f"{f}^{e}" if e > 1 else str(f) for f, e in splitting(maximal, p))


def all_splittings(rank: int) -> list[Splitting]:
    """Every splitting type for a ring of this rank, with the unramified types first."""

    def completions(rest: int) -> Iterator[Splitting]:
        if not rest:
            yield ()
        for f in range(1, rest + 1):
            for e in range(1, rest // f + 1):
                yield from (_ordered([(f, e), *others]) for others in completions(rest - f * e))

    return sorted(set(completions(rank)), key=lambda x: (ramification(x), -len(x), x))


def ramification(splitting: Splitting) -> int:
    """Σ f·(e − 1), which is the exponent of p in the discriminant if p is tamely ramified."""
    return sum(f * (e - 1) for f, e in splitting)


def mass(splitting: Splitting, p: int) -> Fraction:
    """Bhargava's weight of a splitting type at p, among fields with the full symmetric group."""
    symmetries = math.prod(f for f, _ in splitting)
    symmetries *= math.prod(map(math.factorial, Counter(splitting).values()))
    return Fraction(1, symmetries * p ** ramification(splitting))
