"""Many long integers at once, without a Python object for each.

An integer is Σ limbᵢ·10^(8i), with limbs of either sign and below 10⁸ in size. The base is decimal
so that a file's digits are limbs as they stand. A packed array holds each integer's limbs in one
opaque entry: it can be indexed like any other, and NumPy refuses to do arithmetic on it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

DIGITS = 8
BASE = 10**DIGITS
MOST_LIMBS = 37  # whose number a float can still hold
_ROOM = 2**62  # for a limb between two carries


def is_packed(values: Array) -> bool:
    return values.dtype.kind == "V"


def count_limbs(packed: Array) -> int:
    return packed.itemsize // 4


def from_limbs(limbs: Sequence[Array]) -> Array:
    """As int64 where all surely fit, and otherwise packed. The lowest limb comes first."""
    if _fit_int64(limbs):
        return _horner(limbs, np.int64)
    table = np.empty((*limbs[0].shape, len(limbs)), np.int32)
    for place, limb in enumerate(limbs):
        table[..., place] = limb
    return table.view(f"V{4 * len(limbs)}")[..., 0]


def limbs_of(values: Array) -> list[Array]:
    """Of a packed array, or of an int64 one."""
    if is_packed(values):
        table = np.ascontiguousarray(values)[..., None].view(np.int32)
        return [table[..., place].astype(np.int64) for place in range(count_limbs(values))]
    if max(int(values.max(initial=0)), -int(values.min(initial=0))) < BASE:
        return [values]
    higher = values // BASE  # apart, as rounding could overflow
    return _carried([values - higher * BASE, higher])


def plain(values: Array) -> Array:
    """Unpacked, into int64 or Python's integers. Any other array stays as it is."""
    if not is_packed(values):
        return values
    limbs = _trimmed(limbs_of(values))
    if _fit_int64(limbs):
        return _horner(limbs, np.int64)
    pairs = [_horner(limbs[place : place + 2], np.int64) for place in range(0, len(limbs), 2)]
    return _horner(pairs, object, BASE**2)


def stacked(rows: Sequence[Array]) -> Array:
    """Packed or int64 rows, as one array."""
    zero = np.zeros(len(rows[0]), np.int64)
    places = zip_longest(*map(limbs_of, rows), fillvalue=zero)
    return from_limbs([np.array(place) for place in places])


def approximately(limbs: Sequence[Array]) -> Array:
    """As floats with the right sign, each within 2⁻⁴⁶ of its number, relatively.

    Horner's rule is exact until the sum passes 2⁵³. From there on no limb can cancel it, and each
    costs two roundings. This holds for limbs of twice the usual size too.
    """
    return _horner(limbs, float)


def residues(packed: Array, modulus: int) -> Array:
    """Congruent int64s, for a modulus up to 2³¹."""
    first, *higher = limbs_of(packed)
    for place, limb in enumerate(higher, 1):
        limb *= pow(BASE, place, modulus)
        first += limb
    return first


@dataclass(frozen=True)
class LongIntegers:
    """Exact +, − and ·. Limbs are carried only when they could outgrow an int64."""

    limbs: list[Array]
    size: int = BASE  # that no limb exceeds

    def carried(self) -> "LongIntegers":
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
        """By a positive integer below the base."""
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
    """Carries are rounded to the nearest, so that those of a negative number end too."""
    done: list[Array] = []
    rest = limbs[0]
    while len(done) + 1 < len(limbs) or np.abs(rest).max(initial=0) >= BASE:
        carry = (rest + BASE // 2) // BASE
        done.append(rest - carry * BASE)
        rest = carry + limbs[len(done)] if len(done) < len(limbs) else carry
    return _trimmed([*done, rest])


def _trimmed(limbs: list[Array]) -> list[Array]:
    while len(limbs) > 1 and not limbs[-1].any():
        limbs.pop()
    return limbs


def _fit_int64(limbs: Sequence[Array]) -> bool:
    """With a bit to spare, for a sign or a difference."""
    return len(limbs) < 3 or (len(limbs) == 3 and np.abs(limbs[2]).max(initial=0) < 400)


def _horner(limbs: Sequence[Array], dtype: type, base: int = BASE) -> Array:
    total: Array = limbs[-1].astype(dtype)
    for limb in limbs[-2::-1]:
        total *= base
        total += limb
    return total
