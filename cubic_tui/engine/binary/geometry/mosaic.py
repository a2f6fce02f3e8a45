"""A patch's pieces as pixels: where they lie in the half-plane, and where in the domain."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...arithmetic.arrays import Array
from ...arithmetic.integers import Form
from ...pictures.picture import Axis, Grid
from ...pictures.rasters import CLEAR, centres
from ...pictures.ticks import ticks
from .acceptance import Acceptance
from .pieces import Piece, centre
from .tiling import LOWEST, around, carried, folded, mirror_images

_FARTHEST = 3.5  # hyperbolic distance from the centre, up to which a patch is shown
_SLIVER = 0.02  # the frame does not grow to hold a piece of less area than this
_SLIGHT = 0.01  # a smaller change of weight is not shown
_SIDES, _HEADROOM = 1.1, 1.08  # a picture is so much wider and higher than its frame


class Frame(NamedTuple):
    """The rectangle of the half-plane that a picture must show."""

    middle: float
    width: float
    bottom: float
    top: float

    @staticmethod
    def around(z: Array) -> "Frame":
        """The frame that holds these points."""
        left, right, bottom, top = z.real.min(), z.real.max(), z.imag.min(), z.imag.max()
        return Frame((left + right) / 2, right - left, 0.8 * bottom if bottom > 0.3 else 0.0, top)

    def scaled_like(self, others: Sequence["Frame"]) -> "Frame":
        """This frame enlarged to one scale with `others`, unless their heights differ too much."""
        _, widths, bottoms, tops = zip(self, *others, strict=True)
        if max(tops) > 3 * min(tops):  # the smaller one would be a speck
            return self
        return Frame(self.middle, max(widths), min(bottoms), max(tops))

    def centred(self, grid: Grid) -> "Frame":
        """This frame with the spare height of a grid shared between its top and its bottom."""
        width, height = grid.pixels
        spare = _SIDES * self.width * height / width - (_HEADROOM * self.top - self.bottom)
        return self._replace(bottom=max(self.bottom - max(spare, 0) / 2, 0.0))

    def axes(self, grid: Grid) -> tuple[Axis, Axis]:
        """The axes t and s² that show the frame on a grid, at one scale so circles stay round."""
        width, height = grid.pixels
        pixel = max(_SIDES * self.width / width, (_HEADROOM * self.top - self.bottom) / height)
        left = self.middle - pixel * width / 2
        return (
            _axis("t", left, left + pixel * width, grid.columns // 12),
            _axis("y", self.bottom, self.bottom + pixel * height, min(grid.rows // 4, 6)),
        )


class Territory:
    """Finds the piece of a patch in which a point of the half-plane lies.

    A piece is given by its index in `named`. All pieces without a name share the next index.
    """

    def __init__(self, acceptance: Acceptance, form: Form, named: Sequence[Piece]) -> None:
        self.acceptance, self._form, self._named = acceptance, form, named
        self._indices = {
            image: i for i, piece in enumerate(named) for image in mirror_images(piece.form)
        }

    def at(self, z: Array) -> tuple[Array, Array]:
        """Two arrays: the piece of each point, and how an experiment changes the point's weight.

        The piece is `CLEAR` outside the patch. The change is 1 for a gain, −1 for a loss, or 0.
        """
        acceptance, without = self.acceptance, self.acceptance.parameters.without
        pieces, changes = np.full(len(z), CLEAR, np.int8), np.zeros(len(z), np.int8)
        in_ball = acceptance.beyond_ball(acceptance.floats(self._form), z.real, z.imag) < 0
        chosen = np.flatnonzero(in_ball | (without == "ball"))
        if not len(chosen):
            return pieces, changes
        z, matrices = folded(z[chosen])
        tiles, tile = np.unique(matrices, axis=0, return_inverse=True)
        forms = [carried(((a, b), (c, d)), self._form) for a, b, c, d in tiles.tolist()]
        indices = np.array([self._indices.get(form, len(self._named)) for form in forms])[
            tile.ravel()
        ]
        pieces[chosen] = np.where(in_ball[chosen], indices, CLEAR)
        if without == "ball":
            floats = list(np.array([acceptance.floats(form) for form in forms])[tile.ravel()].T)
            changes[chosen] = (acceptance.beyond_box(floats, z.real, z.imag) < 0) & ~in_ball[chosen]
        elif without == "arc":  # these have a second image, in the strip below the arc
            changes[chosen] = (-1 / z).imag >= LOWEST
        elif without == "thinning":
            change = acceptance.weight(z.imag) - 1
            changes[chosen] = np.sign(change) * (np.abs(change) > _SLIGHT)
        return pieces, changes

    @cached_property
    def _points(self) -> Array:
        """Points spread over the patch and over what an experiment changes."""
        z = around(centre(self.acceptance, self._form), _FARTHEST, 48, 48)
        pieces, changes = self.at(z)
        return np.asarray(z[(pieces != CLEAR) | (changes != 0)])

    @cached_property
    def close_frame(self) -> Frame:
        """The frame that holds the patch alone."""
        return Frame.around(self._points) if len(self._points) > 1 else self.frame

    @cached_property
    def frame(self) -> Frame:
        """The frame that holds the patch, and its pieces once they are moved into the domain."""
        acceptance = self.acceptance
        frame = Frame.around(np.append(self._points, [-0.5 + 1.3j, 0.5 + 1.3j]))
        top = frame.top
        heights = np.linspace(1, 2 * top, 64)[:, None]
        for piece in (p for p in self._named if p.mean.exact > _SLIVER):
            floats = acceptance.floats(piece.form)
            inside = acceptance.beyond_ball(floats, np.linspace(-0.5, 0.5, 9), heights) < 0
            top = max(top, heights[inside.any(axis=1)].max(initial=0))
        return frame._replace(top=top)


class Mosaic:
    """A patch as a raster: for each pixel, its piece and whether it lies in the domain."""

    def __init__(self, territory: Territory, frame: Frame, grid: Grid) -> None:
        self._acceptance, (self.x, self.y) = territory.acceptance, frame.axes(grid)
        t, y = np.broadcast_arrays(*centres(self.x, self.y, *grid.pixels))
        self.pieces, self.changes = (a.reshape(t.shape) for a in territory.at((t + 1j * y).ravel()))
        self.strip = (np.abs(t) <= 0.5) & (y >= LOWEST)
        self.domain = self.strip & (t * t + y * y >= 1)
        self._t, self._y = t[self.domain], y[self.domain]

    def in_domain(self, form: Form) -> Array:
        """A mask of the pixels of the fundamental domain whose draws accept this form."""
        mask, floats = np.zeros(self.domain.shape, bool), self._acceptance.floats(form)
        mask[self.domain] = self._acceptance.beyond_ball(floats, self._t, self._y) < 0
        return mask


def _axis(name: str, start: float, end: float, wanted: int) -> Axis:
    places = sorted(ticks(start, end, wanted), key=abs)
    labels = {x: f"{x:.4g}".replace("e+0", "e").replace("-", "−") for x in places}
    return Axis(float(start), float(end), labels, name=name)
