"""The fast evaluator for quintic rings: many attempts at once, in doubles with proved radii.

The steps are those of docs/quintic.md. docs/exactness.md derives the bounds, as (F23) to (F26).
"""

from collections.abc import Sequence

from ..arithmetic.arrays import Forms, unpack
from ..arithmetic.doubles import Doubles
from ..arithmetic.integers import Number
from ..arithmetic.worst_case import homogeneous
from ..bell import fast as shared
from ..bell.fast import STEEPNESS, compact, require_positive
from ..bell.steps import REDUCIBLE, WEIGHT
from ..rings.structure import completed, factor_degrees, leading_minors, trace_form
from ..sampling.fast import Block, Slice
from .draw import RHO
from .fast_bells import draw_coefficients
from .fast_shapes import draw_shapes
from .plan import plan_for
from .quadruples import SPACE, constants
from .resolvents import count_resolvents
from .steps import MULTIPLICITY

_THETA_MARGIN = 2e-8  # (F26) bounds |log ∏θ(z)/θ(0)| over forty wide bells


def draw(piece: Slice, bound: int, places: int) -> Forms | None:
    """Run steps 1 to 8. Returns the quadruples that pass, or None if doubles cannot hold them."""
    plan = plan_for(bound)
    shapes = draw_shapes(piece, plan)
    v, y = draw_coefficients(piece, plan, shapes)
    whole, y, slack = compact(piece, Doubles(v, v), y, shapes.slack)

    # The real quadruple y has the signature of v, and the discriminant disc/λ⁴⁰.
    flat = homogeneous(_flat_constants, SPACE.constant_degree, y)
    nested = [[flat[start : start + 4] for start in range(i, i + 16, 4)] for i in range(0, 64, 16)]
    minors = leading_minors(trace_form(completed(nested)))
    ratio = minors[-1] * plan.unit / 125
    shared.test_size(piece, ratio, plan.half)
    shared.test_signature(piece, places, ratio, lambda: minors)

    loss = STEEPNESS * (1 / abs(ratio).root(20) - 1) * (y * y).sum()
    require_positive(piece, WEIGHT, (slack - loss).widened(_THETA_MARGIN))
    (v,) = piece.compact(whole.mid)
    return v if plan.is_small else None


def _flat_constants(v: Sequence[Number]) -> list[Number]:
    return [constant for row in constants(v) for product in row for constant in product]


def test_forms(block: Block, with_coins: bool) -> None:
    """Run step 9 and the later steps in integers."""
    shared.require_of_tables(
        block, SPACE, REDUCIBLE, lambda table: factor_degrees(SPACE.polynomial(table)) == [5]
    )
    if with_coins:
        heads = block.heads(RHO)
        pairs = zip(unpack(block.forms), heads.tolist(), strict=True)
        chances = [
            (1, count_resolvents(v, 2**64 // head + 1 if head else None)) for v, head in pairs
        ]
        shared.toss(block, MULTIPLICITY, heads, chances)
