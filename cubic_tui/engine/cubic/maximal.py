"""Maximality at a prime (Davenport–Heilbronn), the maximal order, and how primes split."""

from collections.abc import Iterable

from flint import nmod_poly

from ..arithmetic.integers import Form, Number
from ..binary.action import act, value_at
from .forms import discriminant, hessian


def fails_at(form: tuple[Number, ...], disc: Number, p: int) -> Number:
    """Whether the ring is not maximal at p, given that p² divides its discriminant.

    The ring is not maximal if f ≡ 0 mod p, or if f has a multiple root mod p at which p² divides
    the value of f.
    """
    a, b, c, d = form
    if p > 3:
        # At a double root, p² | disc is enough to fail. At a triple root, failing means p³ | disc.
        first, second, third = hessian(a % p, b % p, c % p, d % p)
        return (first % p != 0) | (second % p != 0) | (third % p != 0) | (disc % p**3 == 0)
    fails = (a % p == 0) & (b % p == 0) & ((a % p**2 == 0) | ((c % p == 0) & (d % p == 0)))
    for root in range(p):
        fails |= (value_at(form, root) % p**2 == 0) & (value_at((3 * a, 2 * b, c), root) % p == 0)
    return fails


def _multiple_root(form: Form, p: int) -> int | None:
    """The multiple root of the form mod p, or None if that root is at infinity.

    The form must have a multiple root mod p, and must not be 0 mod p.
    """
    a, b, c, _ = form
    if a % p == 0 and b % p == 0:
        return None
    if p <= 3:
        derivative = (3 * a, 2 * b, c)
        return next(
            x for x in range(p) if value_at(form, x) % p == value_at(derivative, x) % p == 0
        )
    first, second, _ = hessian(*form)
    return (-second * pow(2 * first, -1, p) if first % p else -b * pow(3 * a, -1, p)) % p


def maximal_at(form: Form, primes: Iterable[int]) -> tuple[Form, int]:
    """The form of the least overring that is maximal at `primes`, and the ring's index in it."""
    index = 1
    for p in primes:
        while (disc := discriminant(*form)) % p**2 == 0 and fails_at(form, disc, p):
            if not any(coefficient % p for coefficient in form):
                form = tuple(coefficient // p for coefficient in form)
                index *= p * p
                continue
            root = _multiple_root(form, p)
            a, b, c, d = form if root is None else act(((root, 1), (1, 0)), form)
            form = (a // p**2, b // p, c, d * p)
            index *= p
    return form, index


# By the number of distinct roots in ℙ¹(𝔽ₚ), and whether p divides the discriminant.
SPLITTING_TYPES = {
    (3, False): "split",
    (1, False): "partly split",
    (0, False): "inert",
    (2, True): "partly ramified",
    (1, True): "totally ramified",
}


def splitting_type(form: Form, p: int) -> str:
    """How p splits in the field of an irreducible form."""
    residues = [coefficient % p for coefficient in maximal_at(form, [p])[0]]
    roots = len(nmod_poly(residues[::-1], p).roots())
    if residues[0] == 0:  # a root at infinity
        roots += 1
    return SPLITTING_TYPES[roots, discriminant(*residues) % p == 0]
