"""The lattice O/ℤ of an order of any rank: its shape, and a canonical basis."""

import math
from collections.abc import Iterator, Sequence
from functools import reduce

from flint import arb, arb_mat, fmpq_mat, fmpz, fmpz_mat

from ..arithmetic.balls import Undecided, floor_of_midpoint, less
from ..arithmetic.integers import Form
from .embeddings import gram, refined
from .orders import rebased
from .structure import characteristic, matrix_of
from .table import MultiplicationTable


def _rebased(table: MultiplicationTable, change: fmpz_mat) -> MultiplicationTable:
    result = rebased(table, [(0, *map(int, row)) for row in change.tolist()])
    assert result
    return result


def _lll(lattice: arb_mat) -> fmpz_mat:
    """A change to a nearly orthogonal basis, for the lattice with this Gram matrix.

    No exact result depends on which basis is found, so midpoints of balls are good enough.
    """
    least = lattice.det() / math.prod(
        sorted(lattice[i, i].mid() for i in range(lattice.nrows()))[1:]
    )
    scaled = [[(x / least * 2**40) for x in row] for row in lattice.tolist()]
    if not all(x.rad() < 1 for row in scaled for x in row):
        raise Undecided
    size = len(scaled)
    rounded = [  # the diagonal is raised, so that the rounded matrix is positive definite
        [
            floor_of_midpoint(scaled[min(i, j)][max(i, j)]) + (8 if i == j else 0)
            for j in range(size)
        ]
        for i in range(size)
    ]
    return fmpz_mat(rounded).lll(True, 0.99, 0.51, "gram")[1]


def _changed(lattice: arb_mat, change: fmpz_mat) -> arb_mat:
    """The Gram matrix of the lattice in the basis that the rows of `change` give."""
    return arb_mat(change) * lattice * arb_mat(change.transpose())


def with_short_basis(table: MultiplicationTable) -> MultiplicationTable:
    """The ring's multiplication table in an LLL-reduced basis of O/ℤ."""
    return refined(table, lambda: _rebased(table, _lll(gram(table))))


def shape(table: MultiplicationTable) -> list[arb]:
    """The lengths of a short basis of O/ℤ, after scaling that lattice to the covolume 1."""

    def lengths() -> list[arb]:
        lattice = gram(table)
        lattice, size = _changed(lattice, _lll(lattice)), lattice.nrows()
        squares = sorted(
            (lattice[i, i] / lattice.det().root(size) for i in range(size)), key=arb.mid
        )
        if any(x.rel_accuracy_bits() < 30 for x in squares):
            raise Undecided
        return [x.sqrt() for x in squares]

    return refined(table, lengths)


def _short_vectors(lattice: arb_mat, bound: arb, head: int) -> Iterator[tuple[Form, arb]]:
    """Yield each vector whose squared length may be at most `bound`, with that squared length.

    Only vectors whose coordinates from index `head` on are coprime are yielded, because only they
    extend the first `head` basis vectors. This is Fincke and Pohst's enumeration, with its ranges
    rounded outwards.
    """
    size, q = lattice.nrows(), lattice.tolist()
    for i in range(size):  # q becomes the sum of squares Σ q[i][i]·(xᵢ + Σ q[i][j]·xⱼ)²
        for j in range(i + 1, size):
            q[j][i], q[i][j] = q[i][j], q[i][j] / q[i][i]
        for j in range(i + 1, size):
            for k in range(j, size):
                q[j][k] -= q[j][i] * q[i][k]

    def extended(tail: Form, used: arb) -> Iterator[tuple[Form, arb]]:
        i = size - len(tail) - 1
        if used > bound or (i + 1 == head and math.gcd(*tail) != 1):
            return
        if i < 0:
            yield tail, used
            return
        middle = -sum((q[i][j] * x for j, x in enumerate(tail, i + 1)), arb(0))
        reach = ((bound - used) / q[i][i]).abs_upper().sqrt()
        low, high = (middle - reach).lower().ceil(), (middle + reach).upper().floor()
        if (first := low.unique_fmpz()) is None or (last := high.unique_fmpz()) is None:
            raise Undecided
        for x in range(int(first), int(last) + 1):
            yield from extended((x, *tail), used + q[i][i] * (x - middle) * (x - middle))

    return extended((), arb(0))


def _completion(vector: Form, head: int) -> fmpz_mat:
    """A unimodular matrix that starts with `head` rows of the identity, and then `vector`."""
    size = len(vector)
    _, reduction = fmpz_mat([[x] for x in vector[head:]]).hnf(True)
    tails = fmpq_mat(reduction).inv().numer_denom()[0].transpose().tolist()
    kept = [[int(i == j) for j in range(size)] for i in range(head)]
    return fmpz_mat([*kept, list(vector), *([0] * head + tail for tail in tails[1:])])


def with_canonical_basis(table: MultiplicationTable) -> MultiplicationTable:
    """The table of an order with no automorphism, in a canonical basis of O/ℤ.

    The table still depends on how that basis is lifted to O.

    The basis is chosen one element at a time. The candidates are the elements that can come next
    and whose squared length is within a factor exp(0.01) of the least. The candidate α for which nα
    − Tr α has the least polynomial is chosen. Balls always decide who is a candidate, because
    squared lengths are algebraic and exp(0.01) is not.
    """
    table = with_short_basis(table)
    size = len(table.names)

    def polynomial(coordinates: Sequence[fmpz]) -> Form:
        x = (0, *map(int, coordinates))
        trace = sum(matrix_of(table, x)[i, i] for i in range(size + 1))
        return characteristic(matrix_of(table, (-int(trace), *((size + 1) * n for n in x[1:]))))

    def choose() -> fmpz_mat:
        original, slack = gram(table), (arb(1) / 100).exp()
        change = fmpz_mat([[int(i == j) for j in range(size)] for i in range(size)])
        for head in range(size):
            lattice = _changed(original, change)
            bound = slack * reduce(arb.min, (lattice[i, i] for i in range(head, size)))
            found = list(_short_vectors(lattice, bound, head))
            limit = slack * reduce(arb.min, (length for _, length in found))
            near = [vector for vector, length in found if less(length, limit)]
            best = min(near, key=lambda x: polynomial((fmpz_mat([list(x)]) * change).entries()))
            change = _completion(best, head) * change
        return change

    return _rebased(table, refined(table, choose))
