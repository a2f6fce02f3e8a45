"""Lists every order in an S₄ or A₄ field up to a bound, by Hunter's method."""

import math
from collections.abc import Iterator

import numpy as np
from flint import arb

from ..arithmetic.arrays import Array, pack
from ..arithmetic.balls import working_precision
from ..arithmetic.integers import Form
from ..arithmetic.primes import primes_below, squared_primes
from ..rings.embeddings import roots_of
from ..rings.orders import maximal_at, of_polynomial, suborders
from ..rings.structure import discriminant, factor_degrees
from ..rings.table import MultiplicationTable
from ..statistics.census import Census, Listing
from .galois import galois_group
from .pairs import SPACE
from .reduction import canonical_pair

_LEAST_FIELD = 229  # the least |disc| of an S₄ or A₄ field


class QuarticListing(Listing):
    """The complete list of S₄ and A₄ orders with |disc| ≤ T, each as its canonical pair."""

    limit, census_limit = 10**5, 10**4

    def in_order(self, low: int, high: int) -> Census:
        fields = {canonical_pair(x) for x in _maximal_orders(self.parameters.signature, high)}
        found = sorted(
            (abs(disc), canonical_pair(order), disc)
            for field in map(SPACE.table, fields)
            for order in suborders(field, math.isqrt(high // abs(discriminant(field))))
            if abs(disc := discriminant(order)) > low
        )
        discriminants = np.array([x[2] for x in found], np.int64)
        return Census(pack([x[1] for x in found], 12), discriminants, np.ones(len(found)))


def _hunter_bound(trace: int, disc: int) -> arb:
    """Hunter's bound for Σ|root|² of a generator with this trace, in a field with this |disc|.

    Every S₄ or A₄ field has a generator with the trace 0, −1 or −2 that meets the bound.
    """
    return arb(trace * trace) / 4 + (arb(disc) / 2).root(3)


def _maximal_orders(signature: int, bound: int) -> Iterator[MultiplicationTable]:
    """Yield the maximal order of every S₄ or A₄ field with |disc| ≤ `bound`, some repeatedly."""
    for polynomial, disc in _candidates(signature, bound):
        if factor_degrees(polynomial) != [4] or galois_group(polynomial) not in ("S4", "A4"):
            continue
        with working_precision(64):
            roots = roots_of(polynomial)
            length = sum((abs(root) * abs(root) for root in roots), arb(0))
            # FLINT proves which roots are real.
            if (
                length > _hunter_bound(polynomial[1], bound)
                or sum(z.imag == 0 for z in roots) != signature
            ):
                continue
            order, index, _ = maximal_at(
                of_polynomial(polynomial), list(squared_primes(disc, None))
            )
            size = abs(disc) // index**2
            is_wanted = size <= bound and not length > _hunter_bound(polynomial[1], size)
        if is_wanted:
            yield order


def _candidates(signature: int, bound: int) -> Iterator[tuple[Form, int]]:
    """Yield the polynomials that may meet Hunter's bound, each with its discriminant.

    Every test here is a necessary condition and is made in integers, so no field is lost.
    """
    for a in range(3):
        with working_precision(64):
            most = math.ceil(float(_hunter_bound(a, bound).upper()))
        third, fourth = math.isqrt(most**3 // 4), most**2 // 16
        # With a = 0, x → −x lets c be positive.
        least_c = -third if a > 0 else 0
        grid = np.mgrid[least_c : third + 1, -fourth : fourth + 1]
        c, d = grid.reshape(2, -1).astype(np.int64)
        for b in range(-((most - a * a) // 2), (most + a * a) // 2 + 1):
            second_sum = a * a - 2 * b  # Newton's sums of powers
            third_sum = -a * second_sum + a * b - 3 * c
            fourth_sum = -a * third_sum - b * second_sum + a * c - 4 * d
            invariant = b * b - 3 * a * c + 12 * d
            cubic = 2 * b**3 - 9 * a * b * c + 27 * (a * a * d + c * c) - 72 * b * d
            disc = (4 * invariant**3 - cubic**2) // 27
            fits = (third_sum**2 <= most**3) & (np.abs(fourth_sum) <= most**2)
            (kept,) = np.nonzero(fits & (disc < 0 if signature == 2 else disc > 0))
            for i in kept[_least_field_sizes(np.abs(disc[kept])) <= bound].tolist():
                yield (1, a, b, int(c[i]), int(d[i])), int(disc[i])


def _least_field_sizes(sizes: Array) -> Array:
    """Divide squares of small primes out of the polynomials' |disc|, in place. Returns `sizes`.

    A prime is left in only if removing its square would leave less than any field's |disc|. So each
    result is at most the |disc| of the polynomial's field.
    """
    for p in primes_below(math.isqrt(int(sizes.max(initial=0)) // _LEAST_FIELD) + 2):
        while (divisible := sizes % (p * p) == 0).any():
            sizes[divisible] //= p * p
    return sizes
