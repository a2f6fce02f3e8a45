"""Helpers for pictures that are worked out pixel by pixel."""

import numpy as np

from ..arithmetic.arrays import Array
from .picture import Axis, Point

CLEAR = -1  # the index of a pixel that has no ink


def centres(x: Axis, y: Axis, width: int, height: int) -> tuple[Array, Array]:
    """The coordinates of the pixels' centres: a row of x, and a column of y from the top down."""
    across, down = ((np.arange(n) + 0.5) / n for n in (width, height))
    return (
        (x.start + across * (x.end - x.start))[None, :],
        (y.end - down * (y.end - y.start))[:, None],
    )


def heart(mask: Array, x: Axis, y: Axis, width: int = 1) -> Point | None:
    """A point deep inside the region `mask`, at which to put a label `width` pixels wide.

    Returns None if the label fits nowhere in the region.
    """
    sums = np.pad(mask, ((0, 0), (width // 2 + 1, (width - 1) // 2))).cumsum(axis=1)
    mask = sums[:, width:] - sums[:, :-width] == width
    if not mask.any():
        return None
    height, length = mask.shape
    rows, columns = np.flatnonzero(mask.any(axis=1)), np.flatnonzero(mask.any(axis=0))
    inner = np.pad(mask[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1], 1)
    while inner.any():
        mask = inner[1:-1, 1:-1]
        sides = inner[:-2, 1:-1] & inner[2:, 1:-1] & inner[1:-1, :-2] & inner[1:-1, 2:]
        inner = np.zeros_like(inner)
        inner[1:-1, 1:-1] = mask & sides
    row, column = (np.argwhere(mask)[np.count_nonzero(mask) // 2] + (rows[0], columns[0])).tolist()
    return x.at((column + 0.5) / length), y.at(1 - (row + 0.5) / height)
