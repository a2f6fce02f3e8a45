"""The canonical form of an ideal class. It has a > 0, which X → −X can always arrange."""

from collections import deque
from collections.abc import Iterator
from math import isqrt

from ..arithmetic.integers import Form, Number
from ..binary.action import Matrix, compose
from .forms import discriminant

# A real class is a cycle of up to about √disc reduced forms, and all of them must be seen.
MOST_REAL_DISCRIMINANT = 10**14
_STEPS_PER_REPORT = 200_000


def next_in_cycle(a: Number, b: Number, c: Number, root: Number) -> tuple[Number, Number, Number]:
    """The reduced form that follows a reduced one of positive discriminant; root is ⌊√disc⌋."""
    k = (root + b) // (-2 * c)
    return -c, -b - 2 * k * c, -a - k * (b + k * c)


def reduce(form: Form) -> tuple[Form, Matrix]:
    """A reduced form g of the class of f, by Gauss's method, and a matrix M with Mf = g.

    For disc < 0, g is the canonical form, with −a < b ≤ a ≤ c. For disc > 0, g is one of the
    class's cycle of forms with c < 0 and |a + c| < b.
    """
    a, b, c = form
    disc = discriminant(a, b, c)
    root = isqrt(max(disc, 0))
    p, q, r, s = 1, 0, 0, 1
    while True:
        if a < 0:  # X → −X
            a, c, p, q = -a, -c, -p, -q
        k = (max(a, root) - b) // (2 * a)  # X → X + kY
        b, c, r, s = b + 2 * a * k, c + k * (b + a * k), r + k * p, s + k * q
        if (c < 0 and abs(a + c) < b) if disc > 0 else (a < c or (a == c and b >= 0)):
            return (a, b, c), ((p, q), (r, s))
        a, b, c, p, q, r, s = -c, -b, -a, r, s, p, q  # X ↔ Y


def search_cycle(start: Form) -> Iterator[tuple[int, Form]]:
    """Go once round a reduced form's cycle. Yields the steps so far and the least form so far."""
    root = isqrt(discriminant(*start))
    least = start
    form: Form = next_in_cycle(start[0], start[1], start[2], root)
    steps = 1
    while form != start:
        if form < least:
            least = form
        a, b, c = form
        form = next_in_cycle(a, b, c, root)
        steps += 1
        if steps % _STEPS_PER_REPORT == 0:
            yield steps, least
    yield steps, least


def matrix_along_cycle(start: Form, end: Form, most_steps: int) -> Matrix | None:
    """The matrix from a reduced form to a later one in its cycle; None past `most_steps`."""
    root = isqrt(discriminant(*start))
    matrix: Matrix = ((1, 0), (0, 1))
    a, b, c = start
    for _ in range(most_steps):
        if (a, b, c) == end:
            return matrix
        matrix = compose(((0, 1), (1, (root + b) // (-2 * c))), matrix)
        a, b, c = next_in_cycle(a, b, c, root)
    return None


def canonical(form: Form) -> Form:
    """The canonical form of a class: its reduced form, or for disc > 0 the least of its cycle."""
    reduced, _ = reduce(form)
    return reduced if reduced[2] > 0 else deque(search_cycle(reduced), maxlen=1)[0][1]
