"""Exact comparisons of many integers, in any type of array: int64, objects or packed."""

from collections.abc import Sequence

import numpy as np

from .arrays import Array
from .limbs import LongIntegers, approximately, is_packed, limbs_of, plain

_DOUBT = 2.0**-40  # more than the relative errors of two floats
_PAST_PACKED = 10**300


def signs(values: Array) -> Array:
    if is_packed(values):
        values = approximately(limbs_of(values))
    return np.asarray((values > 0).astype(np.int8) - (values < 0))


def differ(left: Array, right: Array) -> Array:
    if object in (left.dtype, right.dtype) or not (is_packed(left) or is_packed(right)):
        return np.asarray(plain(left) != plain(right))
    difference = LongIntegers(limbs_of(left)) - LongIntegers(limbs_of(right))
    return np.asarray(approximately(difference.limbs) != 0)


def count_below(edges: Sequence[int], values: Array) -> Array:
    """For each value: how many of the ascending edges lie below its absolute value."""
    if not is_packed(values):
        in_reach = [edge for edge in edges if values.dtype == object or edge < 2**63]
        return np.asarray(np.array(in_reach, values.dtype).searchsorted(np.abs(values)))
    sizes = np.abs(approximately(limbs_of(values)))
    least, most = np.zeros((2, len(values)), np.int16)
    for edge in edges:
        rounded = float(min(edge, _PAST_PACKED))
        least += sizes > rounded * (1 + _DOUBT)
        most += sizes > rounded * (1 - _DOUBT)
    doubtful = np.flatnonzero(least != most)
    least[doubtful] = count_below(edges, plain(values[doubtful]))
    return least
