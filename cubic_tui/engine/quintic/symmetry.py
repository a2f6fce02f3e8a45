"""The automorphisms of a quintic order, and the Galois group of its field."""

import math
from itertools import permutations

from flint import acb, acb_poly

from ..arithmetic.integers import Form, is_square
from ..rings.embeddings import has_full_cycle, integer_in, refined, roots_of
from ..rings.structure import complex_places, factor_degrees, leading_minors, trace_form
from ..rings.table import MultiplicationTable


def _may_be_cyclic(table: MultiplicationTable, disc: int) -> bool:
    """Whether the field is totally real with a square discriminant, as every cyclic field is."""
    return is_square(disc) and not complex_places(leading_minors(trace_form(table.products)))


def automorphisms(table: MultiplicationTable, disc: int) -> int:
    return 5 if _may_be_cyclic(table, disc) and has_full_cycle(table) else 1


def _cayley_resolvent(polynomial: Form) -> Form:
    """Cayley's sextic resolvent of a quintic polynomial, from its highest coefficient down.

    The ten pairs of the quintic's roots split into a pentagon and a pentagram in six ways, and each
    way gives one root of the sextic.
    """
    roots = roots_of(polynomial)

    def around(cycle: tuple[int, ...], step: int) -> acb:
        return sum((roots[cycle[i]] * roots[cycle[i - step]] for i in range(5)), acb(0))

    cycles = ((0, 1, *rest) for rest in permutations((2, 3, 4)))
    differences = (around(cycle, 1) - around(cycle, 2) for cycle in cycles)
    sextic = math.prod((acb_poly([-x * x, 1]) for x in differences), start=acb_poly([1]))
    return tuple(integer_in(z) or 0 for z in sextic.coeffs()[::-1])


def galois_group(table: MultiplicationTable, disc: int, polynomial: Form) -> str:
    """The name of the Galois group of the order's field, which `polynomial` defines.

    The group is solvable exactly when Cayley's resolvent has a rational root.
    """
    if 1 not in factor_degrees(refined(table, lambda: _cayley_resolvent(polynomial))):
        return "A5" if is_square(disc) else "S5"
    if not is_square(disc):
        return "F5"
    # The order's index in the maximal one divides √disc.
    return "C5" if _may_be_cyclic(table, disc) and has_full_cycle(table, math.isqrt(disc)) else "D5"
