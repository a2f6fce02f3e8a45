"""The outcome that an attempt would have had at each point of a slice of its box."""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np
from flint import arb

from ...arithmetic.arrays import Array
from ...arithmetic.balls import working_precision
from ...arithmetic.integers import SHORT_BITS
from ...conditions.maximality import prime_bound
from ...pictures.rasters import CLEAR
from ...sampling.digits import DigitStream
from ...sampling.fast import UNDECIDED, Block
from ...sampling.trace import ACCEPTED, Real
from ..sampler import BinarySampler
from ..steps import DISCRIMINANT, OUTSIDE_BALL, SIGNATURE
from .placed_box import PlacedBox

_QUICK_FACTORING = 10**20  # for a thousand discriminants at a time
_QUICK_TRIAL_DIVISION = 10**4


class _OneAttempt(Block):
    """A block of forms that all share the reals of one attempt."""

    def heads(self, real: Real) -> Array:
        return np.repeat(self.stream.heads(real.index, self.first, 1), len(self.offsets))


class PointOutcomes:
    """Tests the points of a box whose coefficients, all but the last two, are `fixed`.

    A grid of points is given by `columns` and `rows`: the values of the last two coefficients.
    """

    def __init__(
        self,
        sampler: BinarySampler,
        stream: DigitStream,
        attempt: int,
        box: PlacedBox,
        fixed: Sequence[int],
    ) -> None:
        self._sampler, self._stream, self._attempt = sampler, stream, attempt
        self._box, self._fixed = box, fixed
        parameters = sampler.parameters
        is_slow = prime_bound(parameters) > _QUICK_TRIAL_DIVISION
        # If False, a point of the ball counts as accepted, without the tests on its integers.
        self.are_complete = parameters.bound.bit_length() < SHORT_BITS and not (
            is_slow and parameters.bound > _QUICK_FACTORING
        )

    def inside(self, columns: Sequence[int], rows: Sequence[int]) -> Array:
        """A mask of the points of a grid that lie in the box. Both sequences must increase."""
        starts = [self._box.least([*self._fixed, x]) for x in columns]
        low = np.array([bisect_left(rows, start) for start in starts])
        high = np.array([bisect_left(rows, start + self._box.sides[-1]) for start in starts])
        row = np.arange(len(rows))[:, None]
        return np.asarray((low <= row) & (row < high))

    def of(self, columns: Sequence[int], rows: Sequence[int]) -> Array:
        """The index of each point's outcome among the sampler's, or `CLEAR` outside the box."""
        sampler, space, parameters = self._sampler, self._box.space, self._sampler.parameters
        pulled_back = self._pulled_back(columns, rows)
        disc = space.discriminant(*pulled_back)
        with working_precision(64):
            unit, radius = self._box.constants.scale**space.disc_degree, self._box.constants.radius
            least, most = (float(size / unit) for size in (arb(0.5), arb(parameters.bound) + 0.5))
        limit = float(radius) ** 2 * np.abs(disc) ** (2 / space.disc_degree)
        failures = {
            DISCRIMINANT: (np.abs(disc) <= least) | (np.abs(disc) > most),
            SIGNATURE: space.sign(parameters.signature) * disc < 0,
            OUTSIDE_BALL: (space.norm(*pulled_back) >= limit) & (parameters.without != "ball"),
        }
        accepted = sampler.outcomes.index(ACCEPTED)
        codes = np.select(
            [~self.inside(columns, rows), *failures.values()],
            [CLEAR, *map(sampler.outcomes.index, failures)],
            accepted,
        ).astype(np.int8)
        if self.are_complete:
            row, column = np.nonzero(codes == accepted)
            codes[row, column] = self._later_tests(columns, rows, column, row)
        return codes

    def _pulled_back(self, columns: Sequence[int], rows: Sequence[int]) -> list[Array | float]:
        """The coefficients of a(s)⁻¹n(−t)f for each point f of the grid.

        They are in units of λ, in which the picture has a limit as T grows.
        """
        box, fixed = self._box, self._fixed
        middles = [box.middle(fixed[:i]) for i in range(len(fixed) + 1)]
        middles_above = [box.middle([*fixed, x]) for x in columns]
        with working_precision(64):
            units = [box.constants.scale * stretch for stretch in box.stretch]

            def floats(values: Sequence[int | arb], i: int) -> Array:
                return np.array([float(value / units[i]) for value in values])

            return [
                *(float((x - middles[i]) / units[i]) for i, x in enumerate(fixed)),
                floats([x - middles[-1] for x in columns], -2)[None, :],
                floats(rows, -1)[:, None] - floats(middles_above, -1)[None, :],
            ]

    def _later_tests(
        self, columns: Sequence[int], rows: Sequence[int], column: Array, row: Array
    ) -> Array:
        """The outcomes of the tests after the ball, for the grid points at these indices."""
        sampler = self._sampler
        block = _OneAttempt(self._stream, self._attempt, len(row), sampler.outcomes, sampler.size)
        is_short = all(abs(n) < 2**62 for n in (*self._fixed, *self._box.sides))
        kind = np.int64 if is_short else object
        block.offsets = np.arange(len(row))
        block.forms = np.array(
            [
                *(np.full(len(row), x, kind) for x in self._fixed),
                np.array(columns, kind)[column],
                np.array(rows, kind)[row],
            ]
        )
        sampler.test_forms(block, with_coins=True)
        # Only a coin that starts with 64 digits of ⅓ is left undecided.
        return np.where(block.outcomes == UNDECIDED, block.codes[ACCEPTED], block.outcomes)
