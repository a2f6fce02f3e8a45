"""The lattice O/ℤ of an order of any rank: its shape, and a canonical basis."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple, cast

from flint import acb, arb, arb_mat, fmpq_mat, fmpq_poly, fmpz, fmpz_mat

from ..arithmetic.balls import Undecided, floor_of_midpoint, less
from ..arithmetic.integers import Form
from .embeddings import gram, refined
from .orders import rebased
from .structure import characteristic, matrix_of
from .table import MultiplicationTable

_SKEWEST = 17  # see `with_canonical_basis`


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


class _Line(NamedTuple):
    """The vectors (x, *tail), whose squared lengths are least + step·(x − middle)²."""

    tail: Form
    least: arb
    middle: arb
    step: arb

    def shortest(self) -> arb:
        if not any(self.tail):
            return self.step
        if not self.middle.rad() < 0.5:
            raise Undecided
        near = int(floor_of_midpoint(self.middle))
        gaps = (x - self.middle for x in range(near - 1, near + 3))
        return self.least + self.step * reduce(arb.min, (gap * gap for gap in gaps))

    def below(self, limit: arb) -> Sequence[int]:
        """The x whose vectors are primitive, and have a squared length below `limit`."""
        if not any(self.tail):
            return (-1, 1) if less(self.step, limit) else ()
        if less(limit, self.least):
            return ()
        reach = ((limit - self.least) / self.step).sqrt()
        return _integers(self.middle - reach, self.middle + reach)


def _integers(low: arb, high: arb) -> range:
    first, last = low.ceil().unique_fmpz(), high.floor().unique_fmpz()
    if first is None or last is None:
        raise Undecided
    return range(int(first), int(last) + 1)


def _lines(lattice: arb_mat, bound: arb, head: int) -> Iterator[_Line]:
    """Yield each line along the first basis vector that may hold a squared length up to `bound`.

    Only vectors whose coordinates from index `head` on are coprime extend the first `head` basis
    vectors. This is Fincke and Pohst's enumeration without its innermost loop, which for a skew
    lattice would be very long. Its ranges are rounded outwards.
    """
    size, q = lattice.nrows(), lattice.tolist()
    for i in range(size):  # q becomes the sum of squares Σ q[i][i]·(xᵢ + Σ q[i][j]·xⱼ)²
        for j in range(i + 1, size):
            q[j][i], q[i][j] = q[i][j], q[i][j] / q[i][i]
        for j in range(i + 1, size):
            for k in range(j, size):
                q[j][k] -= q[j][i] * q[i][k]

    def extended(tail: Form, used: arb) -> Iterator[_Line]:
        i = size - len(tail) - 1
        if used > bound or (i + 1 == head and math.gcd(*tail) != 1):
            return
        middle = -sum((q[i][j] * x for j, x in enumerate(tail, i + 1)), arb(0))
        if i == 0:
            yield _Line(tail, used, middle, q[0][0])
            return
        room = (bound - used) / q[i][i]
        if not (room.rad() < 1 and middle.rad() < 1):
            raise Undecided
        reach = room.abs_upper().sqrt()
        for x in _integers((middle - reach).lower(), (middle + reach).upper()):
            yield from extended((x, *tail), used + q[i][i] * (x - middle) * (x - middle))

    return extended((), arb(0))


def _worth_trying(places: Sequence[int], key: Callable[[int], Form], degree: int) -> Iterable[int]:
    """A few of `places`, among which `key` is least. Its entries are polynomials up to `degree`.

    The first entry that varies is least at an end, or next to a zero of its derivative.
    """
    first, last = places[0], places[-1]
    if last - first <= 2 * degree:
        return places
    for values in zip(*map(key, range(degree + 1)), strict=True):
        if len(set(values)) > 1:
            powers = fmpq_mat([[x**k for k in range(degree + 1)] for x in range(degree + 1)])
            curve = fmpq_poly(powers.solve(fmpq_mat([[x] for x in values])).entries())
            roots = cast(list[tuple[acb, int]], curve.derivative().numer().complex_roots())
            turns = [root.real for root, _ in roots]
            if not all(turn.rad() < 1 for turn in turns):
                raise Undecided
            near = (int(floor_of_midpoint(turn)) + k for turn in turns for k in range(-1, 3))
            return {first, last, *(x for x in near if first < x < last)}
    return places[:1]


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

    In a very skew lattice that would be too many. So if the least is over exp(17) times the squared
    length b of the element before, a candidate exceeds it by less than (exp(0.01) − 1)·b.
    """
    table = with_short_basis(table)
    size = len(table.names)

    def polynomial(coordinates: Sequence[fmpz]) -> Form:
        x = (0, *map(int, coordinates))
        trace = sum(matrix_of(table, x)[i, i] for i in range(size + 1))
        return characteristic(matrix_of(table, (-int(trace), *((size + 1) * n for n in x[1:]))))

    def best_on(line: _Line, limit: arb, change: fmpz_mat) -> Iterator[tuple[Form, Form]]:
        """Yield some candidates with their polynomials, among which is the best of the line."""

        def key(x: int) -> Form:
            return polynomial((fmpz_mat([[x, *line.tail]]) * change).entries())

        places = line.below(limit)
        for x in _worth_trying(places, key, size + 1) if places else ():
            yield key(x), (x, *line.tail)

    def choose() -> fmpz_mat:
        original, slack = gram(table), (arb(1) / 100).exp()
        change = fmpz_mat([[int(i == j) for j in range(size)] for i in range(size)])
        for head in range(size):
            lattice = _changed(original, change)
            bound = reduce(arb.min, (lattice[i, i] for i in range(head, size)))
            least = reduce(arb.min, (line.shortest() for line in _lines(lattice, bound, head)))
            before = lattice[head - 1, head - 1] if head else least
            is_far = less(arb(_SKEWEST).exp() * before, least)
            limit = least + (slack - 1) * (before if is_far else least)
            lines = _lines(lattice, limit, head)
            _, best = min(found for line in lines for found in best_on(line, limit, change))
            change = _completion(best, head) * change
        return change

    return _rebased(table, refined(table, choose))
