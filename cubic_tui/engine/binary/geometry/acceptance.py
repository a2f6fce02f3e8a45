"""Which draws accept a form, with all steps of the sampler and with one step switched off.

A draw (t, s) is the point t + iy of the upper half-plane, with y = s². Areas are hyperbolic.
"""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from flint import arb

from ...arithmetic.arrays import Array
from ...arithmetic.balls import rational, working_precision
from ...arithmetic.integers import Form, Number
from ...sampling.parameters import Parameters
from ..radius import RADIUS
from ..space import FormSpace, box_for, middle_side
from .tiling import LOWEST

HIGHEST = 1e12  # above this, floats no longer tell the tiles apart
_COARSE, _FINE = ((np.arange(n) + 0.5) / n - 0.5 for n in (64, 512))  # values of t
_NEAR = 0.15  # how far outside its ball a form may lie and still count as near
_WHOLE_SIDES_UP_TO = 2.0**40  # past this λ, rounding the sides changes nothing that can be seen


class Areas(NamedTuple):
    """The area of the draws that accept one form, and how an experiment changes that area.

    `exact` is the area with all steps. With one step switched off, `gained` is added to it and
    `lost` is taken from it, which gives `actual`.
    """

    exact: float
    gained: float = 0.0
    lost: float = 0.0

    @property
    def actual(self) -> float:
        return self.exact + self.gained - self.lost


class Acceptance:
    """Tests and measures, in floats, the draws that accept the forms of one discriminant.

    Coefficients are measured in units of R·|disc|^(1/degree), so that the ball has radius 1.
    """

    def __init__(self, space: FormSpace, parameters: Parameters, disc: int) -> None:
        self._space, self.parameters, self._without = space, parameters, parameters.without
        self._widths = [math.sqrt(square) for square in space.squared_widths]
        bound, radius = parameters.bound, parameters[RADIUS]
        with working_precision(64):
            box = box_for(space, bound, radius)
            self._unit = rational(radius) * arb(abs(disc)).root(space.disc_degree)
            self._relative_scale = min(float(box.scale / self._unit), HIGHEST)  # λ, in that unit
            self._scale, self._capacity = float(box.scale), float(box.capacity)
            self._cusp = min(float(box.s_max**2), HIGHEST)
        self._is_rounded = self._scale < _WHOLE_SIDES_UP_TO
        self.tells_signs_apart = self._without == "ball"  # the ball is symmetric; the box is not
        self._middle = middle_side(space, bound, radius) if space.degree % 2 == 0 else 0

    @property
    def limit(self) -> float:
        """The limit of q in the ball test. It is infinite if it is past the range of a float."""
        with working_precision(64):
            return float(self._unit * self._unit)

    @property
    def cusp(self) -> float:
        """The height y at which the cusp begins."""
        return self._cusp

    def floats(self, form: Form) -> list[float]:
        """The coefficients in units of R·|disc|^(1/degree), as `beyond_ball` expects them."""
        with working_precision(64):
            return [float(x / self._unit) for x in form]

    def _unsheared(self, form: Sequence[Number], t: Number) -> list[Number]:
        """The coefficients of n(−t)f, where f is `form`."""
        rows = []
        for i, coefficient in enumerate(form):
            shear = 0.0
            for weight, earlier in zip(self._space.shear_weights(i), form, strict=False):
                shear = -t * (shear + weight * earlier)
            rows.append(coefficient + shear)
        return rows

    def _pulled_back(self, form: Sequence[Number], t: Number, y: Array) -> list[Array]:
        """The coefficients of a(s)⁻¹n(−t)f, where f is `form` and s = √y."""
        rows, s = self._unsheared(form, t), np.sqrt(y)
        return [row * s**-e for row, e in zip(rows, self._space.exponents, strict=True)]

    def beyond_ball(self, form: Sequence[Number], t: Number, y: Array) -> Array:
        """log(q/limit) at each draw t + iy: negative where the draw's ball holds the form.

        `form` is in the units of `floats`.
        """
        return np.asarray(np.log(self._space.norm(*self._pulled_back(form, t, y))))

    def _side_ratios(self, y: Array) -> list[Array]:
        """For each side of the box at height y: its whole length l′ over its real length l."""
        if not self._is_rounded:
            return [np.ones_like(y)] * len(self._widths)
        exponents, sides = self._space.exponents, []
        for width, e in zip(self._widths, exponents, strict=True):
            length = width * self._scale * y ** (e / 2)
            sides.append((np.floor(1 + length) if e else float(self._middle)) / length)
        return sides

    def _half_sides(self, y: Array) -> list[Array]:
        """Half of each side of the box at height y, with the stretch by s undone."""
        pairs = zip(self._widths, self._side_ratios(y), strict=True)
        return [self._relative_scale * width * side / 2 for width, side in pairs]

    def beyond_box(self, form: Sequence[Number], t: Number, y: Array) -> Array:
        """A number for each draw t + iy that is negative where the draw's box holds the form."""
        pulled_back = self._pulled_back(form, t, y)
        if self._is_rounded:  # the box holds a = −l′/2, and not l′/2
            quarter = self._relative_scale / self._scale / 4
            pulled_back[0] = (form[0] + quarter) * y ** (self._space.degree / 2)
        pairs = zip(pulled_back, self._half_sides(y), strict=True)
        shares = np.broadcast_arrays(*(np.abs(x) / half for x, half in pairs))
        return np.asarray(np.log(np.maximum(np.max(shares, axis=0), y / self._cusp)))

    def weight(self, y: Array) -> Array:
        """The chance of one point of a box at height y, over the mean of that chance.

        This is the bias that thinning removes, so it applies only with thinning switched off.
        """
        return np.asarray(1 / np.prod(self._side_ratios(y), axis=0) / self._mean_weight)

    @cached_property
    def _mean_weight(self) -> float:
        inverse = np.linspace(1 / self._cusp, 1 / LOWEST, 2**14)  # area is uniform in 1/y
        width = 1 - 2 * np.sqrt(np.maximum(0, 1 - inverse**-2))
        return float(np.average(1 / np.prod(self._side_ratios(1 / inverse), axis=0), weights=width))

    @property
    def chance_per_area(self) -> tuple[float, float]:
        """The chance that an attempt accepts a form, for each unit of area of the form's piece.

        Returns the chance with all steps, and then the chance as the sampler is set.
        """
        exact = LOWEST / self._capacity  # the draws fill an area of 1/LOWEST
        if self._without != "thinning" or not self._is_rounded:
            return exact, exact
        volume = math.prod(width * self._scale for width in self._widths)
        return exact, LOWEST * self._mean_weight / volume

    def _heights(self, form: Sequence[float], t: Array, reach: float, rows: int) -> Array:
        """A grid of heights y at which to look for the form's piece, with a column for each t.

        The heights lie above the arc, in the range where a ball of radius `reach` can hold the
        form.
        """
        power, width = 2 / self._space.degree, self._widths[0] * reach / 2
        last = np.abs(self._unsheared(form, t)[-1])
        low = np.maximum(np.sqrt(1 - t * t), (last / width) ** power)
        high = np.maximum(low, min((width / abs(form[0])) ** power, HIGHEST))
        return np.asarray(low * (high / low) ** np.linspace(0, 1, rows)[:, None])

    def is_near(self, form: Form) -> bool:
        """Whether the form's patch meets the fundamental domain, or nearly does.

        The margin keeps a very thin piece from ending the search for further pieces.
        """
        floats, t, has_ball = self.floats(form), _COARSE, self._without != "ball"
        y = self._heights(floats, t, 1 + _NEAR if has_ball else 3 * self._relative_scale, 24)
        limit = _NEAR if has_ball else np.log(self._space.norm(*self._half_sides(y)))
        return bool((self.beyond_ball(floats, t, y) < limit).any())

    def areas(self, form: Form, finely: bool = True) -> Areas:
        """The areas of the form's piece: the part of its patch in the fundamental domain."""
        floats, t = self.floats(form), _FINE if finely else _COARSE
        beyond = partial(self.beyond_ball, floats)
        y = self._heights(floats, t, 1, 200 if self._without == "thinning" else 20)
        parts = _areas_inside(beyond, t, y)
        exact = float(parts.sum())
        if self._without == "thinning":
            change = parts * (self.weight(np.sqrt(y[1:] * y[:-1])) - 1)
            return Areas(exact, float(change.clip(0).sum()), -float(change.clip(max=0).sum()))
        if self._without == "arc":
            y = LOWEST + (np.sqrt(1 - t**2) - LOWEST) * np.linspace(0, 1, 6)[:, None]
            return Areas(exact, float(_areas_inside(beyond, t, y).sum()))
        if self._without == "ball":
            y = self._heights(floats, _COARSE, 1.5 * self._relative_scale, 128)
            boxed = _areas_inside(partial(self.beyond_box, floats), _COARSE, y).sum()
            return Areas(exact, max(float(boxed) - exact, 0))
        return Areas(exact)


def _areas_inside(beyond: Callable[[Array, Array], Array], t: Array, y: Array) -> Array:
    """The area on which `beyond` is negative, in each cell of a grid.

    A cell lies in the column of one t, between two consecutive rows of the heights `y`.
    """
    values = beyond(t, y)
    inside, levels = values < 0, 1 / y  # area is uniform in 1/y
    areas = (levels[:-1] - levels[1:]) * (inside[:-1] & inside[1:])
    row, column = np.nonzero(inside[:-1] != inside[1:])
    inner, outer = row + inside[row + 1, column], row + inside[row, column]
    start = near = levels[inner, column]
    far, below, above = levels[outer, column], values[inner, column], values[outer, column]
    for _ in range(3):  # false position, towards the edge
        edge = near + (far - near) * below / (below - above)
        value = beyond(t[column], 1 / edge)
        near, below = np.where(value < 0, (edge, value), (near, below))
        far, above = np.where(value < 0, (far, above), (edge, value))
    areas[row, column] = np.abs(edge - start)
    return np.asarray(areas / len(t))
