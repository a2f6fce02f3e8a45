"""Drawing a `Picture` on a sheet, with Matplotlib."""

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.transforms import Bbox

from ...engine.arithmetic.arrays import Array
from ...engine.pictures.picture import (
    Axis,
    Curve,
    Label,
    LargePoints,
    Layer,
    Level,
    Mark,
    Picture,
    Pixels,
    Point,
    PointCloud,
    Region,
    Tint,
)
from ...engine.sampling.trace import Cause
from ...text.numbers import ROOMS, phrase_text
from .sheet import SMALL, Sheet, line_height, width_of

_FILLS, _LINES, _POINTS, _WORDS, _MARKS = range(1, 6)  # from the bottom up
_SIGNS = {"·": ("o", 1.6), "•": ("o", 3.2), "●": ("o", 4.6), "×": ("x", 4.4)}
_PAD = 0.04
_SEAM = 0.7  # how far the border between two regions is faded towards white


def _seams(pixels: Array) -> Array:
    """A mask of the pixels where two colours meet, which may be the same grey in print."""
    seams = np.zeros(pixels.shape[:2], bool)
    seams[1:] = (pixels[1:] != pixels[:-1]).any(axis=2)
    seams[:, 1:] |= (pixels[:, 1:] != pixels[:, :-1]).any(axis=2)
    return seams


def _spaced(axis: Axis, length: float, room: float) -> dict[float, str]:
    """The ticks that lie at least `room` inches apart on an axis `length` inches long."""
    kept: dict[float, str] = {}
    for place, text in axis.ticks.items():
        if all(abs(axis.share(place) - axis.share(other)) * length >= room for other in kept):
            kept[place] = text
    return kept


class PicturePlot:
    """Draws one `Picture` in a rectangle of a sheet, and keeps its labels from overlapping."""

    def __init__(
        self, sheet: Sheet, picture: Picture, x: float, y: float, width: float, height: float
    ) -> None:
        self._sheet, self._size, self._layers = sheet, (width, height), picture.layers
        self._x, self._y = picture.x, picture.y
        self._axes = sheet.axes(x, y, width, height)
        self._font = SMALL if width > 3 else SMALL - 2
        self._taken: list[Bbox] = []

    def draw(self) -> None:
        for layer in self._layers:
            self._draw(layer)
        for layer in self._layers:  # after all of the marks, so that no word hides one
            self._caption(layer)
        axes, x, y = self._axes, self._x, self._y
        widest = max((width_of(text, self._font) for text in x.ticks.values()), default=0)
        across = _spaced(x, self._size[0], widest + 0.1)
        up = _spaced(y, self._size[1], line_height(self._font))
        axes.set_xticks(list(across), list(across.values()), size=self._font)
        axes.set_yticks(list(up), list(up.values()), size=self._font)
        axes.set(xlim=(x.start, x.end), ylim=(y.start, y.end))
        axes.set_xlabel(x.name, size=self._font + 1.5, labelpad=2)
        rotation = 90 if len(y.name) > 2 else 0
        axes.set_ylabel(y.name, size=self._font + 1.5, rotation=rotation, va="center", labelpad=12)
        if y.ruled:
            axes.grid(axis="y", color=self._sheet.colour("faint"), lw=0.6)
        if not (x.ticks or y.ticks):
            axes.set_axis_off()

    def _draw(self, layer: Layer) -> None:
        axes, colour = self._axes, self._sheet.colour
        match layer:
            case PointCloud(points, ink) if points:
                axes.plot(*np.transpose(points), "o", ms=2.2, mew=0, c=colour(ink), zorder=_POINTS)
            case LargePoints(points, ink, sign) if points:
                marker, size = _SIGNS[sign]
                # Points in the text's colour lie on regions of any colour, so they get a rim.
                rim = {"mec": "white", "mew": 0.4, "ms": 0.8 * size} if ink == "bold" else {}
                style = {"ms": size, "mew": 1 if marker == "x" else 0, "c": colour(ink), **rim}
                axes.plot(*np.transpose(points), marker, zorder=_POINTS)[0].set(**style)
            case Curve(points, ink):
                thickness = 0.6 if ink == "dim" else 1.4
                axes.plot(*np.transpose(points), lw=thickness, c=colour(ink), zorder=_LINES)
            case Level(y, ink):
                axes.axhline(y, ls="--", lw=1.2, c=colour(ink), zorder=_LINES)
            case Region(corners, ink):
                axes.fill(*np.transpose(corners), color=colour(ink), lw=0, zorder=_FILLS)
            case Pixels(indices, inks):
                pixels = np.array([*(to_rgb(colour(ink)) for ink in inks), (1, 1, 1)])[indices]
                if all(isinstance(ink, Cause | Tint) for ink in inks):
                    pixels += _SEAM * (1 - pixels) * _seams(pixels)[..., None]
                axes.imshow(
                    np.round(255 * pixels).astype(np.uint8),
                    extent=(self._x.start, self._x.end, self._y.start, self._y.end),
                    aspect="auto",
                    interpolation="none",
                    zorder=_FILLS,
                )
            case Mark(point, _, hollow):
                face, rim_colour = ("white", "black") if hollow else ("black", "white")
                axes.plot(*point, "D", ms=8, mfc=face, mec=rim_colour, zorder=_MARKS, clip_on=False)
                x, y = self._inches(point)
                self._taken.append(Bbox.from_bounds(x - 0.07, y - 0.07, 0.14, 0.14))

    def _inches(self, point: Point) -> Point:
        return self._x.share(point[0]) * self._size[0], self._y.share(point[1]) * self._size[1]

    def _caption(self, layer: Layer) -> None:
        match layer:
            case Mark(point, text) if text:
                self._write(point, text, (1, -1))
            case Level(y, _, caption):
                self._write((self._x.start, y), phrase_text(caption, ROOMS[-3]), (1,))
            case Label(point, text, ends_there):
                self._write(point, text, (-1,) if ends_there else (0,))

    def _write(self, point: Point, text: str, sides: tuple[int, ...]) -> None:
        """Write a label at the first free place by a point, or leave it out if there is none.

        `sides` has the places to try: −1 is left of the point, 0 on it and 1 right of it. They are
        then tried a line lower, and a line higher.
        """
        (x, y), (right, top) = self._inches(point), self._size
        width, height = width_of(text, self._font) + 2 * _PAD, line_height(self._font)
        for rise in (0, -1.05, 1.05):
            for side in sides:
                left = min(
                    max(x - width / 2 + side * (width / 2 + 0.1), _PAD), right - width - _PAD
                )
                bottom = min(max(y + (rise - 0.5) * height, _PAD), top - height - _PAD)
                box = Bbox.from_bounds(left, bottom, width, height)
                if not any(map(box.overlaps, self._taken)):
                    self._taken.append(box)
                    self._axes.text(
                        (left + width / 2) / right,
                        (bottom + height / 2) / top,
                        text,
                        transform=self._axes.transAxes,
                        size=self._font,
                        ha="center",
                        va="center",
                        zorder=_WORDS,
                        bbox={"boxstyle": "round,pad=0.15", "fc": "white", "lw": 0, "alpha": 0.9},
                    )
                    return
