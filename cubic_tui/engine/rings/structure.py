"""A ring's traces, discriminant and polynomials, computed from its multiplication table.

The functions that take `Constants` or `Products` only add and multiply, so they run on integers,
arrays and balls alike.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, count
from typing import TypeAlias

from flint import fmpz_mat, fmpz_poly

from ..arithmetic.integers import Form, Number
from .table import Element, MultiplicationTable

# [i][j] holds the coordinates of αᵢαⱼ. `Products` start with the coordinate of the basis element
# 1, and `Constants` leave that coordinate out.
Constants: TypeAlias = Sequence[Sequence[Sequence[Number]]]
Products: TypeAlias = Constants
Matrix: TypeAlias = Sequence[Sequence[Number]]


def total(terms: Sequence[Number]) -> Number:
    """The sum of the terms. Unlike `sum`, it spends no operation on adding the first term to 0."""
    return sum(terms[1:], terms[0])


def completed(c: Constants) -> Products:
    """The products αᵢαⱼ with their coefficients of 1, which associativity determines from `c`."""
    indices = range(len(c))

    def product(i: int, j: int) -> list[Number]:
        k = i ^ 1 if i ^ 1 in indices else 0  # any index other than i would do
        terms = [c[j][k][m] * c[m][i][k] - c[i][j][m] * c[m][k][k] for m in indices]
        return [total(terms), *c[i][j]]

    upper = {(i, j): product(i, j) for i in indices for j in indices[i:]}
    return [[upper[min(i, j), max(i, j)] for j in indices] for i in indices]


def trace_form(products: Products) -> Matrix:
    """The matrix G = n·Tr(αᵢαⱼ) − Tr αᵢ·Tr αⱼ, for the rank n. Its determinant is disc·nⁿ⁻²."""
    indices, rank = range(len(products)), len(products) + 1
    traces = [total([products[i][k][k + 1] for k in indices]) for i in indices]

    def entry(i: int, j: int) -> Number:
        constant, *others = products[i][j]
        trace = total([rank * constant, *(x * t for x, t in zip(others, traces, strict=True))])
        return rank * trace - traces[i] * traces[j]

    upper = {(i, j): entry(i, j) for i in indices for j in indices[i:]}
    return [[upper[min(i, j), max(i, j)] for j in indices] for i in indices]


def leading_minors(matrix: Matrix) -> list[Number]:
    """The leading minors of a 3×3 or 4×4 matrix, without division. The last is the determinant."""
    first, second, third, *rest = matrix
    pairs = list(combinations(range(len(matrix)), 2))
    top = {(i, j): first[i] * second[j] - first[j] * second[i] for i, j in pairs}
    minors = [
        first[0],
        top[0, 1],
        top[0, 1] * third[2] - top[0, 2] * third[1] + top[1, 2] * third[0],
    ]
    for fourth in rest:
        bottom = [third[i] * fourth[j] - third[j] * fourth[i] for i, j in pairs[::-1]]
        a, b, c, d, e, f = (x * y for x, y in zip(top.values(), bottom, strict=True))
        minors.append(a - b + c + d - e + f)
    return minors


def complex_places(minors: Sequence[Number]) -> Number:
    """The number of complex places, from the leading minors of the `trace_form`.

    That number equals the number of negative eigenvalues. It needs rank 4 or 5, and disc ≠ 0.
    """
    # Arithmetic on the comparisons, because the minors may be arrays.
    is_definite = total([1 * (minor > 0) for minor in minors]) == len(minors)
    return 2 - 1 * (minors[-1] < 0) - 2 * is_definite


def discriminant(table: MultiplicationTable) -> int:
    rank = len(table.names) + 1
    return int(fmpz_mat(trace_form(table.products)).det() // rank ** (rank - 2))


def basis(table: MultiplicationTable) -> list[Element]:
    rank = len(table.names) + 1
    return [tuple(int(i == j) for j in range(rank)) for i in range(rank)]


def multiplication_by(table: MultiplicationTable, index: int) -> fmpz_mat:
    """The matrix whose row k is basis element k times basis element `index`. Element 0 is 1."""
    rows = [basis(table)[index], *table.products[index - 1]] if index else basis(table)
    return fmpz_mat([list(row) for row in rows])


def matrix_of(table: MultiplicationTable, x: Element) -> fmpz_mat:
    """The matrix of multiplication by x: row k is basis element k times x."""
    return fmpz_mat([list(table.multiply(unit, x)) for unit in basis(table)])


def characteristic(matrix: fmpz_mat) -> Form:
    """The characteristic polynomial of the matrix, from its highest coefficient down."""
    return tuple(map(int, matrix.charpoly().coeffs()[::-1]))


def generators(table: MultiplicationTable, first: int) -> Iterator[tuple[Element, Form]]:
    """Yield elements that generate the algebra, each with its characteristic polynomial.

    An element generates if its polynomial has no repeated root. Basis element `first` is tried
    first. It needs disc ≠ 0.
    """
    others = ((0, *(k**i for i in range(len(table.names)))) for k in count(1))
    for x in chain([basis(table)[first]], others):
        if fmpz_poly(
            list((polynomial := characteristic(matrix_of(table, x)))[::-1])
        ).discriminant():
            yield x, polynomial


def factor_degrees(polynomial: Form) -> list[int]:
    """The degrees of a polynomial's irreducible factors, sorted and with multiplicity.

    Each leading zero counts as a linear factor, for a root at ∞.
    """
    finite = fmpz_poly(list(polynomial[::-1]))
    at_infinity = [1] * (len(polynomial) - 1 - max(finite.degree(), 0))
    return sorted(
        at_infinity + [f.degree() for f, times in finite.factor()[1] for _ in range(times)]
    )
