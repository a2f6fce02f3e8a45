"""The canonical form of a cubic ring, as in Belabas, “A fast algorithm to compute cubic fields”."""

from itertools import product

from ..arithmetic.integers import Form, Number
from ..binary.action import Matrix, act, compose
from .forms import discriminant, hessian

# Any two reduced binary quadratic forms of one class differ by one of these matrices.
_NEIGHBOURS: list[Matrix] = [
    ((p, q), (r, s)) for p, q, r, s in product((0, 1, -1), repeat=4) if abs(p * s - q * r) == 1
]


def is_reduced_real(a: Number, b: Number, c: Number, d: Number) -> Number:
    """Whether a form with disc > 0 is canonical.

    Its Hessian must be reduced, and ties are broken by the coefficients.
    """
    first, middle, last = hessian(a, b, c, d)
    smaller_end = (a < abs(d)) | ((a == abs(d)) & (b < abs(c)))
    return (
        (a > 0)
        & ((b > 0) | ((b == 0) & (d < 0)))
        & (-first <= middle)
        & ((middle < first) | ((middle == first) & (b < abs(3 * a - b))))
        & ((first < last) | ((first == last) & smaller_end))
    )


def is_reduced_complex(a: Number, b: Number, c: Number, d: Number) -> Number:
    """Whether a form with disc < 0 is canonical, with a complex root in the fundamental domain."""
    cross = a * d - b * c
    return (
        (a > 0)
        & ((b > 0) | ((b == 0) & (d > 0)))
        & (cross < (a + b) * (a + b) + a * c)
        & (cross > -(a - b) * (a - b) - a * c)
        & (d * d - a * a + a * c - b * d > 0)
    )


def _nearest_to_complex_root(a: int, b: int, c: int, d: int) -> int:
    """The integer nearest to the real part of the complex roots, for a > 0.

    The three roots add up to −b/a, so that real part exceeds k + ½ exactly when the real root is
    below −b/a − 2k − 1. The sign of f there tells. Doubling and halving then find k in
    O(log k) such tests, none of them rounded.
    """
    ac, aad = a * c, a * a * d

    def beyond(k: int) -> bool:
        x = -b - (2 * k + 1) * a
        return ((x + b) * x + ac) * x + aad > 0

    low, high = -1, 0
    while beyond(high):
        low, high = high, 2 * high + 1
    while not beyond(low):
        low, high = 2 * low, low
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if beyond(middle) else (low, middle)
    return high


def reduce(form: Form) -> tuple[Form, Matrix]:
    """The canonical form g of an irreducible form f, and a matrix M with Mf = g."""
    a, b, c, d = form
    real = discriminant(a, b, c, d) > 0
    p, q, r, s = 1, 0, 0, 1
    while True:
        if a < 0:
            a, b, c, d, p, q, r, s = -a, -b, -c, -d, -p, -q, -r, -s
        if real:
            first = b * b - 3 * a * c
            k = (first - b * c + 9 * a * d) // (2 * first)
        else:
            k = _nearest_to_complex_root(a, b, c, d)
        if k:  # X → X + kY
            ak = a * k
            b, c, d = b + 3 * ak, c + k * (2 * b + 3 * ak), d + k * (c + k * (b + ak))
            r, s = r + k * p, s + k * q
        if first <= c * c - 3 * b * d if real else d * d - a * a + a * c - b * d > 0:
            break
        a, b, c, d, p, q, r, s = -d, -c, -b, -a, r, s, p, q  # X ↔ Y
    if b < 0 or (b == 0 and (d > 0) == real):  # X → −X
        b, d, p, q = -b, -d, -p, -q
    reduced, matrix = (a, b, c, d), ((p, q), (r, s))
    if real and not is_reduced_real(*reduced):
        move = next(m for m in _NEIGHBOURS if is_reduced_real(*act(m, reduced)))
        return act(move, reduced), compose(move, matrix)
    return reduced, matrix


def canonical(form: Form) -> Form:
    return reduce(form)[0]
