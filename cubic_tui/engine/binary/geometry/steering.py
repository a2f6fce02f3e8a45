"""Moving (t, s) by hand. The pointer is (t, log s), as s can be past the range of a float."""

import math
from collections.abc import Sequence

from flint import arb

from ...arithmetic.balls import working_precision
from ...pictures.geometry import Gesture, Nudge, Pointer, Touch
from ..domain import S_MIN
from ..sampler import BinarySampler
from .placed_box import PlacedBox

_T_STEP = 0.05
_LEAST_STRIDE = 0.04  # of log s
_LOWEST = math.log(S_MIN)


def steer(drawn: PlacedBox, pointer: Pointer | None, gestures: Sequence[Gesture]) -> Pointer | None:
    """The pointer (t, log s) after the gestures, or None if the draw has not been moved.

    Without a pointer, the gestures start from the (t, s) of the box that was `drawn`.
    """
    with working_precision(64):
        t, height = pointer or (float(drawn.t), float(drawn.s.log()))
        # A little past the cusp, the box has shrunk to one row too.
        highest = float(drawn.constants.s_max.log()) + 1 / drawn.space.degree
    for gesture in gestures:
        match gesture:
            case Nudge(right, up):
                t = (round(t / _T_STEP) + right) * _T_STEP if right else t
                for _ in range(abs(up)):  # long strides far from both ends, as log s grows with T
                    stride = max(_LEAST_STRIDE, min(height - _LOWEST, highest - height) / 8)
                    height += math.copysign(stride, up)
            case Touch((x, sigma), True):
                t, height = x, _LOWEST - math.log(max(sigma, 1e-3)) / 2
        t, height = min(max(t, -0.5), 0.5), min(max(height, _LOWEST), max(highest, _LOWEST))
    return (t, height) if pointer or gestures else None


def steered_box(sampler: BinarySampler, pointer: Pointer) -> PlacedBox:
    """The box at the pointer (t, log s)."""
    with working_precision(64):
        s = arb(pointer[1]).exp().mid()
    return PlacedBox(sampler, arb(pointer[0]), s)
