"""The fast evaluator's bookkeeping: which attempts of a block are settled, and how.

An attempt is settled only by a test that it provably fails, or by passing all of them.
Whatever neither provably fails nor provably passes a test drops out, still `UNDECIDED`.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ..arithmetic.arrays import Array, Forms, unpack
from ..arithmetic.integers import Form
from .digits import DigitStream
from .trace import ACCEPTED, Cause, Real

UNDECIDED = 255
# Attempts whose working arrays fit a processor's outer cache. Fewer would cost more in calls.
_SLICE = 2**16


def _numbers(first: int, offsets: Array) -> Array:
    """Attempts' numbers from their offsets, which as indices may have only 32 bits."""
    return np.asarray(np.add(offsets, first, dtype=np.int64))


class Block:
    """Consecutive attempts while they are being evaluated, with the forms not yet rejected.

    `outcomes` holds each attempt's index among the sampler's outcomes, or `UNDECIDED`.
    """

    def __init__(
        self, stream: DigitStream, first: int, count: int, outcomes: tuple[Cause, ...], size: int
    ) -> None:
        self.stream = stream
        self.first = first
        self.codes = {cause: code for code, cause in enumerate(outcomes)}
        self.outcomes = np.full(count, UNDECIDED, np.uint8)
        # The attempts that have a form and are not rejected yet, by offset from `first`.
        self.offsets: Array = np.empty(0, np.int64)
        self.forms: Forms = np.empty((size, 0), np.int64)

    @property
    def attempts(self) -> Array:
        """The numbers of the attempts that hold a form."""
        return _numbers(self.first, self.offsets)

    def slices(self, keep_heads: bool = False) -> Iterator["Slice"]:
        """Split the block into slices whose arrays fit the processor's cache.

        With `keep_heads` a slice stores the digits that it draws, and so has fewer attempts.
        """
        size = _SLICE // 4 if keep_heads else _SLICE
        for start in range(0, len(self.outcomes) or 1, size):
            yield Slice(self, start, min(size, len(self.outcomes) - start), keep_heads)

    def heads(self, real: Real) -> Array:
        """The first 64 digits of a real, for the attempts that hold a form."""
        return self.stream.heads_at(real.index, self.attempts)

    def reject(self, cause: Cause, fails: Array, passes: Array | None = None) -> None:
        """Reject with `cause` the forms for which `fails` is true, and keep the others.

        If `passes` is given, only its forms are kept. A form in neither mask stays undecided.
        """
        self.outcomes[self.offsets[fails]] = self.codes[cause]
        kept = np.flatnonzero(~fails if passes is None else passes)
        if len(kept) < len(self.offsets):
            self.offsets, self.forms = self.offsets[kept], self.forms[:, kept]

    def require(self, cause: Cause, condition: Callable[[Form], bool]) -> None:
        """Reject with `cause` the forms that fail `condition`, which is called on each form."""
        self.reject(cause, ~np.fromiter(map(condition, unpack(self.forms)), bool))

    def accept(self) -> None:
        """Accept every attempt that still holds a form."""
        self.outcomes[self.offsets] = self.codes[ACCEPTED]


class Slice:
    """Attempts of a block that go through the floating-point tests together."""

    def __init__(self, block: Block, start: int, count: int, keep_heads: bool) -> None:
        self.start = start
        # The offsets within the slice of the attempts still in the arrays. `compact` sets them.
        self.places: Array = np.empty(0, np.int64)
        self._block = block
        self._count = count
        self._keep_heads = keep_heads
        self._heads: dict[Real, Array] = {}
        self._alive = np.ones(count, bool)
        self._outcomes = block.outcomes[start : start + count]  # a view, until `compact`

    def heads(self, real: Real) -> Array:
        """The first 64 digits of a real, for each attempt that `compact` has not dropped."""
        heads = self._heads.get(real)
        if heads is None:
            first = self._block.first + self.start
            heads = self._block.stream.heads(real.index, first, self._count)
            if self._keep_heads:
                self._heads[real] = heads
        return heads if len(self._alive) == self._count else heads.take(self.places)

    def uniform(self, real: Real, digits: int = 53) -> Array:
        """A real of each attempt as a double, cut off after `digits` digits; exact up to 53."""
        heads = self.heads(real)
        heads = np.right_shift(heads, 64 - digits, out=None if self._keep_heads else heads)
        value: Array = heads.view(np.int64).astype(float)
        value *= 2.0**-digits
        return value

    @property
    def alive(self) -> Array:
        """Which attempts in the arrays are neither settled nor handed over."""
        return self._alive

    def uniform_at(self, real: Real, which: Array) -> Array:
        """A real cut off after 53 digits, for `which` of the attempts that `compact` has kept."""
        attempts = _numbers(self._block.first + self.start, self.places[which])
        return np.asarray((self._block.stream.heads_at(real.index, attempts) >> 11) * 2.0**-53)

    def reject(self, cause: Cause, fails: Array, passes: Array) -> None:
        """Reject with `cause` where `fails`, go on where `passes`, and leave others undecided."""
        drop = (fails & self._alive).view(np.uint8)
        drop *= UNDECIDED - self._block.codes[cause]
        self._outcomes -= drop  # faster than a masked store
        self._alive &= passes

    def compare(self, cause: Cause, gap: Array, margin: Array | float) -> None:
        """Reject with `cause` where a quantity is negative, and go on where it is positive.

        `gap` is within `margin` of the quantity. Attempts too close to tell stay undecided.
        """
        self.reject(cause, gap < -margin, gap > margin)

    def continue_if(self, condition: Array) -> None:
        """Go on only where `condition` holds. The reference evaluator gets the other attempts."""
        self._alive &= condition

    def floor(self, x: Array, margin: Array | float) -> Array:
        """The floor of a quantity, given that x is within `margin` − 2⁻⁵² of it. Overwrites x.

        Attempts whose x is too close to an integer stay undecided.
        """
        whole: Array = np.floor(x)
        x -= whole  # in place, which keeps these arrays in the cache
        self._alive &= x > margin
        self._alive &= x < 1 - margin
        return whole

    def compact(self, *arrays: Array) -> list[Array]:
        """Record the outcomes so far, and return `arrays` with only the attempts still `alive`."""
        (kept,) = self._alive.nonzero()
        if len(self._alive) == self._count:
            self._block.outcomes[self.start :][: self._count] = self._outcomes
            self.places = kept
        else:
            self._block.outcomes[self.start :][self.places] = self._outcomes
            self.places = self.places.take(kept)
        self._alive = np.ones(len(kept), bool)
        self._outcomes = np.full(len(kept), UNDECIDED, np.uint8)
        return [array.take(kept, -1) for array in arrays]
