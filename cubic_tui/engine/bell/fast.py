"""The steps that the quartic and quintic fast evaluators share, in doubles with proved radii.

docs/exactness.md derives the bounds, as (F16) to (F18).
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from flint import arb

from ..arithmetic.arrays import Array
from ..arithmetic.balls import working_precision
from ..arithmetic.doubles import Doubles, choose
from ..rings.table import MultiplicationTable
from ..sampling.fast import Block, Slice
from ..sampling.trace import Cause
from .reference import steepness
from .space import RingSpace
from .steps import DISCRIMINANT, SIGNATURE

_FINE = 2.0**-17  # for a smaller ε, sinh 2ε would lose too many digits

with working_precision(96):
    STEEPNESS = Doubles.of(steepness())


def logistic(delta: Doubles) -> Doubles:
    """ξ = ½·log(Δ/(1 − Δ)), which turns a uniform real Δ into a logistic one."""
    return (delta / (1 - delta)).log() * 0.5


class Kappa:
    """The function y ↦ κ(ε, y) of `reference.kappa`, for an array of fixed ε (F16).

    For a small ε, an upper bound is enough.
    """

    def __init__(self, scale: Doubles, shift: Doubles, slack: Array) -> None:
        self._scale, self._shift, self._slack = scale, shift, slack

    @staticmethod
    def of(epsilon: Doubles) -> "Kappa":
        # Replacing an ε below _FINE by _FINE changes log κ by at most 4/3·_FINE².
        is_fine = epsilon.reach < _FINE
        epsilon = choose(is_fine, Doubles(_FINE, 0.0), epsilon)
        rising = (2 * epsilon).exp()
        falling = 1 / rising
        slack = np.where(is_fine, 4 * _FINE * _FINE, 0.0)
        return Kappa(epsilon / (rising - falling), rising + falling, slack)

    def __getitem__(self, index: Any) -> "Kappa":
        return Kappa(self._scale[index], self._shift[index], self._slack[index])

    def __call__(self, y: Doubles) -> Doubles:
        rising = (2 * y).exp()
        kappa = self._scale * (rising + 1 / rising + self._shift)
        return kappa.widened(self._slack * kappa.reach)


def require_positive(piece: Slice, cause: Cause, gap: Doubles) -> None:
    """Reject the attempts whose `gap` is negative, and hand over those whose sign is uncertain."""
    piece.compare(cause, gap.mid, gap.rad)


def compact(piece: Slice, *balls: Doubles) -> list[Doubles]:
    """The arrays of balls without the columns of attempts that are settled or handed over."""
    arrays = piece.compact(*(part for x in balls for part in (x.mid, x.rad)))
    return [Doubles(*arrays[i : i + 2]) for i in range(0, len(arrays), 2)]


def half_step(bound: int) -> Doubles:
    """1/(2T), which puts the thresholds for |disc|/T where no integer discriminant meets them."""
    with working_precision(96):
        return Doubles.of(1 / (2 * arb(bound)))


def test_size(piece: Slice, ratio: Doubles, half: Doubles) -> None:
    """Require 0 < |disc| ≤ T, where `ratio` is disc/T and `half` is 1/(2T) (F17)."""
    above, below = abs(ratio) - half, (1 + half) - abs(ratio)
    piece.reject(
        DISCRIMINANT, above.is_negative | below.is_negative, above.is_positive & below.is_positive
    )


def test_signature(
    piece: Slice, places: int, disc: Doubles, minors: Callable[[], Sequence[Doubles]]
) -> None:
    """Require the ring to have `places` complex places (F17).

    `disc` needs only the sign of the discriminant. `minors` returns the leading minors of the trace
    form, and is called only if that sign is not enough.
    """
    require_positive(piece, SIGNATURE, -disc if places == 1 else disc)
    if places != 1:
        leading = minors()[:-1]
        definite = np.all([minor.is_positive for minor in leading], axis=0)
        indefinite = np.any([minor.is_negative for minor in leading], axis=0)
        piece.reject(SIGNATURE, *((definite, indefinite) if places else (indefinite, definite)))


def toss(block: Block, cause: Cause, heads: Array, chances: Sequence[tuple[int, int]]) -> None:
    """Keep each form with its own chance, given as a numerator and a denominator (F18).

    `heads` holds the first 64 digits of each form's random real, which must be below the chance.
    """
    pairs = list(zip(heads.tolist(), chances, strict=True))
    fails = np.array([head * whole >= part << 64 for head, (part, whole) in pairs], bool)
    passes = np.array([(head + 1) * whole <= part << 64 for head, (part, whole) in pairs], bool)
    block.reject(cause, fails, passes)


def require_of_tables(
    block: Block, space: RingSpace, cause: Cause, condition: Callable[[MultiplicationTable], bool]
) -> None:
    """Reject the forms of the block whose multiplication table fails the condition."""
    block.reject(cause, ~np.fromiter(map(condition, space.tables(block.forms)), bool))
