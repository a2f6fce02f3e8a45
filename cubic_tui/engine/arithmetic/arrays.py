"""Many forms at once: one row for each coefficient, one column for each form.

Entries are int64 where they fit, and otherwise objects: Python's integers up to `SHORT_BITS`,
and fmpz past that.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from .integers import SHORT_BITS, Form

Array: TypeAlias = NDArray[Any]
Forms: TypeAlias = Array

_FLOAT_BITS = 150  # a product of six such coefficients is still a float
_to_fmpz = np.frompyfunc(fmpz, 1, 1)


@cache
def keep_freed_memory() -> None:
    """Make glibc keep freed memory, by allocating and freeing one large array.

    glibc hands freed blocks back to the system until it has seen one this large freed. The page
    faults that follow would take a third of the fast evaluator's time.
    """
    np.empty(30 * 2**20, np.uint8)


def pack(forms: Sequence[Form], size: int) -> Forms:
    """Forms of `size` coefficients each, as an array."""
    try:
        return np.array(forms, dtype=np.int64).reshape(-1, size).T
    except OverflowError:
        return widened(np.array(forms, dtype=object).T, 1)


def unpack(forms: Forms) -> Iterator[Form]:
    """Each form as a tuple of Python integers."""
    rows = forms.tolist()
    return zip(*(map(int, row) for row in rows) if forms.dtype == object else rows, strict=True)


def one_by_one(move: Callable[[Form], Form], forms: Forms) -> Forms:
    """The array of `move(form)` for each form. A form that repeats is computed only once."""
    return pack(list(map(cache(move), unpack(forms))), len(forms))


def height(forms: Forms) -> int:
    """The number of bits in the longest coefficient."""
    return max(int(forms.max(initial=0)).bit_length(), int(forms.min(initial=0)).bit_length())


def value_bits(forms: Forms, degree: int) -> int:
    """Enough bits for the value of a polynomial of this degree at any of the forms.

    The polynomial's own coefficients may add up to 128 in absolute value.
    """
    return degree * height(forms) + 7


def widened(forms: Forms, degree: int) -> Forms:
    """The forms in an integer type in which a polynomial of this degree cannot overflow."""
    bits = value_bits(forms, degree)
    if bits < 64:
        return forms.astype(np.int64, copy=False)
    wide = forms.astype(object, copy=False)
    return np.asarray(_to_fmpz(wide)) if bits >= SHORT_BITS else wide


def modulo(values: Array, modulus: int) -> Array:
    """Each value modulo `modulus`, from 0 up, as int64."""
    if values.dtype == object:
        return (values % modulus).astype(np.int64)
    # NumPy divides by a constant several times faster than it takes remainders.
    return np.asarray(values - values // modulus * modulus)


def count_below(edges: Sequence[int], values: Array) -> Array:
    """For each value: how many of the ascending edges lie below its absolute value."""
    if values.dtype != object:
        in_reach = np.array([edge for edge in edges if edge < 2**63], np.int64)
        return np.asarray(in_reach.searchsorted(np.abs(values)))
    counts, is_doubtful = np.zeros(len(values), np.int64), np.ones(len(values), bool)
    # Python rounds an integer to the nearest float. That keeps the order, except where it ties.
    with suppress(OverflowError):
        sizes, rounded = np.abs(values.astype(float)), np.array(edges, float)
        counts, is_doubtful = rounded.searchsorted(sizes), np.isin(sizes, rounded)
    counts[is_doubtful] = np.array(edges, object).searchsorted(np.abs(values[is_doubtful]))
    return counts


def scaled_floats(forms: Forms) -> Array:
    """Each form in floating point: divided by a power of two if it must be."""
    with suppress(OverflowError):
        floats = forms.astype(float)
        if np.abs(floats).max(initial=0) < 2.0**_FLOAT_BITS:
            return floats
    shifts = [
        max(0, int(largest).bit_length() - _FLOAT_BITS) for largest in np.abs(forms).max(axis=0)
    ]
    return np.asarray((forms >> np.array(shifts, dtype=object)).astype(float))


def integer_sqrt(values: Array) -> Array:
    """⌊√n⌋ for each value n, exactly. All values must have 0 ≤ n < 2⁶².

    The floating-point root is within 1 of the answer, and two integer tests correct it.
    """
    root = np.sqrt(values).astype(np.int64)
    root -= root * root > values
    root += (root + 1) * (root + 1) <= values
    return np.asarray(root)


def spread(low: Array, high: Array) -> tuple[Array, Array]:
    """List all integers of the ranges low[i] … high[i], both ends included.

    Returns two arrays: the index i of each integer's range, and the integer itself.
    """
    lengths = np.maximum(high - low + 1, 0)
    owner = np.repeat(np.arange(len(low)), lengths)
    return owner, np.arange(len(owner)) + (low - np.cumsum(lengths) + lengths)[owner]
