"""The digit stream: every digit is a function of (seed, attempt, real, position).

This is a stored format, because users keep seeds. It must never change; docs/formats.md
specifies it.
"""

from collections.abc import Mapping, Sequence
from hashlib import shake_128
from itertools import product

import numpy as np

from ..arithmetic.arrays import Array
from .trace import Real

HEAD_DIGITS = 64
GROUP = 8  # reals whose later digits are interleaved in one hash


class DigitStream:
    """The random binary digits that one seed stands for. Use an instance in one thread only."""

    def __init__(self, seed: int) -> None:
        self._philox = np.random.Philox(key=seed)
        self._state = self._philox.state
        self._prefix = b"cubic-tui" + seed.to_bytes(16, "big")

    def heads(self, real: int, first: int, count: int) -> Array:
        """The first 64 digits of one real in `count` attempts from `first` on, as uint64."""
        block, lane = divmod(first - 1, 4)
        self._state["state"]["counter"][:2] = block, real
        self._philox.state = self._state
        return self._philox.random_raw(lane + count)[lane:]

    def heads_at(self, real: int, attempts: Array) -> Array:
        """The first 64 digits of one real in each of `attempts`, in any order, as uint64."""
        if len(attempts) and (span := int(np.ptp(attempts)) + 1) < 500 * len(attempts):
            return np.asarray(
                self.heads(real, int(attempts.min()), span)[attempts - attempts.min()]
            )
        return np.array([self.heads(real, k, 1)[0] for k in attempts.tolist()], np.uint64)

    def approximately(self, real: int, attempts: Array) -> Array:
        """The value of one real in each of `attempts`, as floats that are only for display."""
        return (self.heads_at(real, attempts) + 0.5) * 2.0**-HEAD_DIGITS

    def tails(self, attempts: Sequence[int], group: int, length: int) -> list[bytes]:
        """For each attempt, the digits after the first 64 of the eight reals in a group.

        Each real has `length` bytes, and the bytes of the eight reals are interleaved.
        """
        prefix, suffix, size = self._prefix, group.to_bytes(8), GROUP * length
        return [shake_128(prefix + k.to_bytes(8) + suffix).digest(size) for k in attempts]

    def digits(self, attempt: int, real: int, precision: int) -> int:
        """The first `precision` digits of a real, as an integer."""
        value = int(self.heads(real, attempt, 1)[0])
        length = max(0, -((HEAD_DIGITS - precision) // 8))
        if length:
            group, place = divmod(real, GROUP)
            later = self.tails([attempt], group, length)[0][place::GROUP]
            value = value << 8 * length | int.from_bytes(later)
        return value >> (HEAD_DIGITS + 8 * length - precision)


class ChosenDigits(DigitStream):
    """A stream in which some reals, by (attempt, real), begin with the given binary digits."""

    def __init__(self, seed: int, chosen: Mapping[tuple[int, int], str]) -> None:
        super().__init__(seed)
        self._chosen = chosen

    def heads(self, real: int, first: int, count: int) -> Array:
        heads = super().heads(real, first, count)
        for offset in range(count):
            if digits := self._chosen.get((first + offset, real)):
                heads[offset] = _overlay(int(heads[offset]), HEAD_DIGITS, digits)
        return heads

    def tails(self, attempts: Sequence[int], group: int, length: int) -> list[bytes]:
        tails = list(map(bytearray, super().tails(attempts, group, length)))
        for (attempt, tail), place in product(zip(attempts, tails, strict=True), range(GROUP)):
            if digits := self._chosen.get((attempt, GROUP * group + place), "")[HEAD_DIGITS:]:
                drawn = int.from_bytes(tail[place::GROUP])
                tail[place::GROUP] = _overlay(drawn, 8 * length, digits).to_bytes(length)
        return list(map(bytes, tails))


def chosen_stream(
    seed: int, attempt: int, reals: Sequence[Real], chosen: Mapping[str, str]
) -> DigitStream:
    """A stream in which some reals of one attempt begin with given digits.

    `chosen` maps a real's name to those binary digits.
    """
    return ChosenDigits(seed, {(attempt, real.index): chosen.get(real.name, "") for real in reals})


def _overlay(drawn: int, width: int, digits: str) -> int:
    """The `width`-bit integer `drawn`, with its leading bits replaced by `digits`."""
    free = max(0, width - len(digits))
    return int(digits[:width], 2) << free | drawn & ((1 << free) - 1)
