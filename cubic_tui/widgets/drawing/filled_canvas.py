"""A canvas that also fills regions, in half-blocks: one pixel across and two down in each cell."""

from collections.abc import Sequence

import numpy as np

from ...engine.arithmetic.arrays import Array
from ...engine.pictures.picture import Ink, Tint
from ...palettes import ON_PREFIX
from .canvas import Canvas, Point
from .inks import Inks
from .lines import Line, joined

_BLANK = (" ", "")


class FilledCanvas(Canvas):
    """A canvas with a layer of coloured pixels behind its dots and text, two pixels to a cell."""

    def __init__(self, columns: int, rows: int, inks: Inks) -> None:
        super().__init__(columns, rows)
        self._inks = inks
        self._used: list[Ink | None] = [None]
        self._pixels = np.zeros((2 * self.rows, self.columns), np.int16)

    def fill(self, mask: Array, ink: Ink) -> None:
        """Colour the pixels of a mask, and erase the dots and text in their cells."""
        if ink not in self._used:
            self._used.append(ink)
        self._pixels[mask] = self._used.index(ink)
        for row, column in np.argwhere(mask[::2] | mask[1::2]).tolist():
            self._cells[row][column], self._dots[row][column] = _BLANK, 0

    def resampled(self, raster: Array) -> Array:
        """A raster scaled to the canvas's pixels, by taking the nearest entry."""
        shapes = zip(self._pixels.shape, raster.shape, strict=True)
        return np.asarray(
            raster[np.ix_(*((2 * np.arange(n) + 1) * m // (2 * n) for n, m in shapes))]
        )

    def inside(self, corners: Sequence[Point]) -> Array:
        """A mask of the pixels inside a polygon, by the even–odd rule."""
        height, width = self._pixels.shape
        y = ((np.arange(height) + 0.5) / height)[:, None]
        (x0, y0), (x1, y1) = np.array(corners).T, np.roll(corners, 1, axis=0).T
        crosses = (y0 <= y) != (y1 <= y)
        where = x0 + (x1 - x0) * (y - y0) / np.where(y0 == y1, 1, y1 - y0)
        first = np.ceil(np.clip(where * width - 0.5, 0, width)).astype(int)
        flips = np.zeros((height, width + 1), int)
        np.add.at(flips, (np.nonzero(crosses)[0], first[crosses]), 1)
        return np.asarray(flips.cumsum(axis=1)[:, :-1] % 2 == 1)

    def lines(self) -> list[Line]:
        known: dict[tuple[tuple[str, str], int, int], tuple[str, str]] = {}

        def merged(key: tuple[tuple[str, str], int, int]) -> tuple[str, str]:
            if key not in known:
                known[key] = self._merged(key[0], self._used[key[1]], self._used[key[2]])
            return known[key]

        rows = zip(
            self._cells, self._pixels[::2].tolist(), self._pixels[1::2].tolist(), strict=True
        )
        return [joined(map(merged, zip(*row, strict=True))) for row in rows]

    def _merged(
        self, cell: tuple[str, str], upper: Ink | None, lower: Ink | None
    ) -> tuple[str, str]:
        """The character and role that show a cell's text in front of its two pixels."""
        (character, role), inks, ground = cell, self._inks, upper or lower
        if ground is None:
            return cell
        if not inks.are_solid:
            return (inks.texture(ground), inks.role(ground)) if cell == _BLANK else cell
        if cell == _BLANK:
            if upper == lower:
                return " ", f"on {inks.fill(ground)}"
            if upper and lower:
                return "▀", f"{inks.fill(upper)} on {inks.fill(lower)}"
            return "▀" if upper else "▄", inks.fill(ground)
        if "reverse" in role:
            return cell
        fill = inks.fill(ground)
        ink = role if isinstance(ground, Tint) else f"{ON_PREFIX}{fill} bold"
        return character, f"{ink} on {fill}"
