"""What the pictures of the proof draw on the half-plane: patches, the domain and the rain."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from ....arithmetic.arrays import Array
from ....pictures.picture import Axis, Grid, Ink, LargePoints, Point, Region, Tint
from ..mosaic import Frame

_DROPS_PER_CELL = 0.3  # at the height of the patch
_LOWEST_RAIN = 0.3  # of that height; further down the drops would run together
_MOST_DROPS = 6000
_STEPS = np.array([[0.7548776662466927], [0.5698402909980532]])  # whose multiples spread evenly


def points_of(z: Iterable[complex]) -> list[Point]:
    return [(float(each.real), float(each.imag)) for each in z]


def patch_region(outline: Array, ink: Ink) -> Region:
    return Region(points_of(outline[::4]), ink)


def window(grid: Grid, always: Array, wanted: Sequence[complex] | Array = ()) -> tuple[Axis, Axis]:
    """Axes that show the points `always`. They zoom out by steps until `wanted` is in view too.

    So the picture stands still while something moves in it, until that would leave the picture.
    """
    left, right = always.real.min(), always.real.max()
    frame = Frame((left + right) / 2, right - left, 0.0, always.imag.max())
    z = np.asarray(wanted, complex)
    while True:
        x, y = frame.axes(grid)
        if ((x.start < z.real) & (z.real < x.end) & (z.imag < y.end)).all():
            return x, y
        frame = frame._replace(width=1.5 * frame.width, top=1.5 * frame.top)


def domain_region(top: float) -> Region:
    """The fundamental domain, up to a height."""
    arc = [(t, math.sqrt(1 - t * t)) for t in np.linspace(-0.5, 0.5, 21).tolist()]
    return Region([*arc, (0.5, max(top, 1)), (-0.5, max(top, 1))], Tint("dim"))


def even_points(count: int) -> Array:
    """Two rows of numbers in (0, 1), whose columns are spread evenly over the unit square."""
    return np.asarray((0.5 + _STEPS * np.arange(count)) % 1)


def rain(x: Axis, y: Axis, grid: Grid, height: float) -> LargePoints:
    """Drops of density c/y² on the window, with c such that they can be told apart at `height`."""
    width, lowest = x.end - x.start, max(_LOWEST_RAIN * height, y.end / 30)
    cell = width / grid.columns * (y.end - y.start) / grid.rows
    density = _DROPS_PER_CELL * max(height, y.end / 4) ** 2 / cell
    span = 1 / lowest - 1 / y.end  # rain is uniform in 1/y
    across, down = even_points(min(round(density * width * span), _MOST_DROPS))
    drops = x.start + width * across + 1j / (1 / y.end + span * down)
    return LargePoints(points_of(drops), "dim", "·")
