"""Arithmetic on many long integers at once, without a Python object for each.

An integer is Σ limbᵢ·10^(8i), with limbs of either sign and below 10⁸ in size. The base is decimal
so that a file's digits are limbs as they stand. Limbs are a way to compute only: every result
leaves through `joined`, as an ordinary array.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from .arrays import Array

DIGITS = 8
BASE = 10**DIGITS
_ROOM = 2**62  # the largest size that a limb may reach before it is carried


def joined(limbs: Sequence[Array]) -> Array:
    """The array of integers whose limbs are `limbs`, lowest limb first.

    The array is int64 if all of the integers surely fit, and otherwise holds Python's integers.
    """
    limbs = _trimmed(list(limbs))
    # With a bit to spare, for a sign or a difference.
    if len(limbs) < 3 or (len(limbs) == 3 and np.abs(limbs[2]).max() < 400):
        return _horner(limbs, np.int64, BASE)
    pairs = [_horner(limbs[i : i + 2], np.int64, BASE) for i in range(0, len(limbs), 2)]
    return _horner(pairs, object, BASE**2)


@dataclass(frozen=True)
class LongIntegers:
    """Many integers in limbs, with exact +, − and ·.

    Limbs are carried only when they could outgrow an int64.
    """

    limbs: list[Array]
    size: int = BASE  # an upper bound for the absolute value of every limb

    @staticmethod
    def of(values: Array) -> "LongIntegers":
        """Split the integers of an int64 array into limbs."""
        if max(int(values.max(initial=0)), -int(values.min(initial=0))) < BASE:
            return LongIntegers([values])
        higher = values // BASE  # split off first, as the rounding in `_carried` could overflow
        return LongIntegers(_carried([values - higher * BASE, higher]))

    def as_array(self) -> Array:
        return joined(self.carried().limbs)

    def carried(self) -> "LongIntegers":
        """These integers with their carries done, so that no limb exceeds `BASE` in size."""
        return self if self.size <= BASE else LongIntegers(_carried(self.limbs))

    def __add__(self, other: "LongIntegers") -> "LongIntegers":
        return self._combined(other, np.add)

    def __sub__(self, other: "LongIntegers") -> "LongIntegers":
        return self._combined(other, np.subtract)

    def _combined(self, other: "LongIntegers", operation: np.ufunc) -> "LongIntegers":
        if self.size + other.size > _ROOM:
            return self.carried()._combined(other.carried(), operation)
        pairs = zip_longest(self.limbs, other.limbs, fillvalue=0)
        return LongIntegers([operation(x, y) for x, y in pairs], self.size + other.size)

    def __rmul__(self, factor: int) -> "LongIntegers":
        """Multiply each integer by `factor`, which must be positive and below `BASE`."""
        number = self if self.size * factor <= _ROOM else self.carried()
        return LongIntegers([factor * limb for limb in number.limbs], factor * number.size)

    def __mul__(self, other: "LongIntegers") -> "LongIntegers":
        left = self.carried().limbs
        right = left if other is self else other.carried().limbs
        sums: list[Array] = []
        for i, x in enumerate(left):
            for j, y in enumerate(right):
                if i + j < len(sums):
                    sums[i + j] += x * y
                else:
                    sums.append(x * y)
        return LongIntegers(sums, min(len(left), len(right)) * BASE**2)


def _carried(limbs: Sequence[Array]) -> list[Array]:
    """Limbs of the same integers, each below `BASE` in size.

    Carries are rounded to the nearest, so that the carrying ends for negative numbers too.
    """
    done: list[Array] = []
    rest = limbs[0]
    while len(done) + 1 < len(limbs) or np.abs(rest).max(initial=0) >= BASE:
        carry = (rest + BASE // 2) // BASE
        done.append(rest - carry * BASE)
        rest = carry + limbs[len(done)] if len(done) < len(limbs) else carry
    return _trimmed([*done, rest])


def _trimmed(limbs: list[Array]) -> list[Array]:
    """Drop the highest limbs for as long as they are 0 in every integer."""
    while len(limbs) > 1 and not limbs[-1].any():
        limbs.pop()
    return limbs


def _horner(limbs: Sequence[Array], dtype: type, base: int) -> Array:
    total: Array = limbs[-1].astype(dtype)
    for limb in limbs[-2::-1]:
        total *= base
        total += limb
    return total
