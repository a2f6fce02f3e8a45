"""The inset of a patch: each piece in its own copy of the fundamental domain.

In a single copy the pieces would hide each other. As in the plot of the draws, the vertical axis is
linear in σ, so equal areas look equal.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ...pictures.geometry import Hits
from ...pictures.picture import Axis, Label, LargePoints, Layer, Part, Picture, Pixels, Point, Tint
from ...pictures.rasters import CLEAR, centres
from .acceptance import Acceptance
from .pieces import Piece
from .tiling import LOWEST, mirror_images

_MOST = 6
_FILLED = 0.88  # the share of its grid cell's width and height that a copy takes
_PIXELS = 180, 120


class DomainCopies:
    """A grid of small fundamental domains, each of which shows one piece of a patch."""

    def __init__(self, acceptance: Acceptance, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces[:_MOST]
        self._columns = 3 if len(self._pieces) > 4 else 2
        self._x = Axis(0, self._columns, {})
        self._y = Axis(2 if len(self._pieces) > self._columns else 1, 0, {})
        x, y = np.broadcast_arrays(*centres(self._x, self._y, *_PIXELS))
        t, sigma = x % 1 / _FILLED - 0.5, y % 1 / _FILLED
        self._place = y.astype(int) * self._columns + x.astype(int)
        height = LOWEST / sigma
        self._domain = (t < 0.5) & (t * t + height**2 >= 1) & (self._place < len(self._pieces))
        self._filled = np.zeros(x.shape, bool)
        for i, piece in enumerate(self._pieces):
            own = self._domain & (self._place == i)
            floats = acceptance.floats(piece.form)
            self._filled[own] = acceptance.beyond_ball(floats, t[own], height[own]) < 0

    def _at(self, index: int, tau: float, sigma: float) -> Point:
        """The place in the picture of the draw (τ, σ), in the copy with this index."""
        row, column = divmod(index, self._columns)
        return column + tau * _FILLED, row + sigma * _FILLED

    def _hit_points(self, hits: Hits, folded: int) -> Iterator[Point]:
        """The places in the picture of the hits that fell in the first `folded` pieces."""
        for i, piece in enumerate(self._pieces[:folded]):
            images = mirror_images(piece.form)
            for form, (tau, sigma) in hits.places[:40]:  # more would hide the pieces
                if form in images:
                    yield self._at(i, 1 - tau if images[form] else tau, sigma)

    def picture(self, folded: int, hits: Hits | None) -> Picture:
        """The copies of the domain, with the first `folded` pieces and their hits drawn in."""
        count = len(self._pieces)
        pixels = np.where(self._domain, count, CLEAR).astype(np.int8)
        arrived = self._filled & (self._place < folded)
        pixels[arrived] = self._place[arrived]
        layers: list[Layer] = [Pixels(pixels, (*map(Part, range(count)), Tint("dim")))]
        if hits:
            layers.append(LargePoints(list(self._hit_points(hits, folded)), "bold"))
        layers += [Label(self._at(i, 0.5, 0.02), Part(i).letter) for i in range(min(folded, count))]
        return Picture(self._x, self._y, tuple(layers))
