"""Drawing a `Picture` on a sheet, with Matplotlib."""

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.transforms import Bbox

from ...engine.arithmetic.arrays import Array
from ...engine.pictures.picture import (
    Axis,
    Curve,
    Ink,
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
)
from ...engine.pictures.rasters import CLEAR
from ...text.numbers import ROOMS, phrase_text
from .sheet import SMALL, Sheet, line_height, width_of

_FILLS, _LINES, _POINTS, _WORDS, _MARKS = range(1, 6)  # from the bottom up
_SIGNS = {"·": ("o", 1.6), "•": ("o", 3.2), "●": ("o", 4.6), "×": ("x", 4.4)}
# Hits and rain lie on regions of any colour, so they get a rim, and then have these sizes.
_RIMMED: dict[tuple[Ink, str], float] = {("bold", "●"): 3.7, ("bold", "•"): 3, ("dim", "·"): 2.3}
_PAD = 0.04
_POINTER_REACHES = (1.3, 2, 2.8, 3.7, 4.7, 6)  # in heights of a line of text
_POINTER_TURNS = np.exp(1j * np.pi * (np.arange(16) / 8 + 1 / 16))


def _spaced(axis: Axis, length: float, room: float) -> dict[float, str]:
    """The ticks that lie at least `room` inches apart on an axis `length` inches long."""
    kept: dict[float, str] = {}
    for place, text in axis.ticks.items():
        if all(abs(axis.share(place) - axis.share(other)) * length >= room for other in kept):
            kept[place] = text
    return kept


class PicturePlot:
    """Draws one `Picture` in a rectangle of a sheet, and keeps its labels from overlapping.

    `is_cramped` is for a terminal: ticks get one line of text, and the axes' names stand in it.
    """

    def __init__(
        self,
        sheet: Sheet,
        picture: Picture,
        x: float,
        y: float,
        width: float,
        height: float,
        is_cramped: bool = False,
    ) -> None:
        self._sheet, self._size, self._layers = sheet, (width, height), picture.layers
        self._x, self._y = picture.x, picture.y
        self._axes = sheet.axes(x, y, width, height)
        self._font = SMALL if width > 2.2 or is_cramped else SMALL - 2
        self._is_cramped = is_cramped
        self._raster = next((x.indices for x in picture.layers if isinstance(x, Pixels)), None)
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
        if self._is_cramped:
            across, up = self._with_names(across, up)
        else:
            axes.set_xlabel(x.name, size=self._font + 1.5, labelpad=2)
            turn = 90 if len(y.name) > 2 else 0
            axes.set_ylabel(y.name, size=self._font + 1.5, rotation=turn, va="center", labelpad=12)
        axes.set_xticks(list(across), list(across.values()), size=self._font)
        axes.set_yticks(list(up), list(up.values()), size=self._font)
        axes.set(xlim=(x.start, x.end), ylim=(y.start, y.end))
        if y.ruled:
            axes.grid(axis="y", color=self._sheet.colour("faint"), lw=0.6)
        if not (x.ticks or y.ticks):
            axes.set_axis_off()

    def _with_names(
        self, across: dict[float, str], up: dict[float, str]
    ) -> tuple[dict[float, str], dict[float, str]]:
        """Write each axis's name at its end, and return the ticks that still have room."""
        axes, (width, height), line = self._axes, self._size, line_height(self._font)
        axes.tick_params(length=1.5, pad=0.5)
        across_name, up_name = f"{self._x.name} →", f"↑ {self._y.name}"
        for name, text, corner, offset in (
            (self._x.name, across_name, (1, 0), (0, -2)),
            (self._y.name, up_name, (0, 1), (-2, 0)),
        ):
            if name:
                axes.annotate(
                    text, corner, offset, "axes fraction", "offset points", ha="right", va="top"
                )
        end = width - width_of(across_name, self._font)
        return (
            {
                x: t
                for x, t in across.items()
                if self._x.share(x) * width + width_of(t, self._font) / 2 < end
            },
            {
                y: t
                for y, t in up.items()
                if (1 - self._y.share(y)) * height > (1.2 if self._y.name else 0.35) * line
            },
        )

    def _draw(self, layer: Layer) -> None:
        axes, colour = self._axes, self._sheet.colour
        match layer:
            case PointCloud(points, ink) if points:
                axes.plot(*np.transpose(points), "o", ms=2.2, mew=0, c=colour(ink), zorder=_POINTS)
            case LargePoints(points, ink, sign) if points:
                marker, size = _SIGNS[sign]
                style = {"ms": size, "mew": 1 if marker == "x" else 0, "c": colour(ink)}
                if (ink, sign) in _RIMMED:
                    style |= {"mec": colour("paper"), "mew": 0.4, "ms": _RIMMED[ink, sign]}
                axes.plot(*np.transpose(points), marker, zorder=_POINTS)[0].set(**style)
            case Curve(points, ink):
                thickness = 0.6 if ink == "dim" else 1.4
                axes.plot(*np.transpose(points), lw=thickness, c=colour(ink), zorder=_LINES)
            case Level(y, ink):
                axes.axhline(y, ls="--", lw=1.2, c=colour(ink), zorder=_LINES)
            case Region(corners, ink):
                axes.fill(*np.transpose(corners), color=self._sheet.fill(ink), lw=0, zorder=_FILLS)
            case Pixels(indices, inks):
                colours = np.array(
                    [*(to_rgba(self._sheet.fill(ink)) for ink in inks), (1, 1, 1, 0)]
                )
                axes.imshow(
                    np.round(255 * colours).astype(np.uint8)[indices],
                    extent=(self._x.start, self._x.end, self._y.start, self._y.end),
                    aspect="auto",
                    interpolation="none",
                    zorder=_FILLS,
                )
            case Mark(point, _, hollow):
                face, rim_colour = map(colour, ("paper", "text") if hollow else ("text", "paper"))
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
            case Label(point, text, names_region=True):
                self._name_region(point, text)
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
                    self._put(box, text)
                    return

    def _put(self, box: Bbox, text: str, target: Point | None = None) -> None:
        """Write a label in a box, given in inches. A line leads to `target`, if there is one."""
        self._taken.append(box)
        middle = (box.x0 + box.x1) / 2 / self._size[0], (box.y0 + box.y1) / 2 / self._size[1]
        paper, ink = map(self._sheet.colour, ("paper", "text"))
        line = {"arrowstyle": "-", "lw": 0.6, "color": ink, "shrinkA": 0, "shrinkB": 0}
        self._axes.annotate(
            text,
            target or (self._x.at(middle[0]), self._y.at(middle[1])),
            middle,
            textcoords="axes fraction",
            arrowprops=line if target else None,
            size=self._font,
            ha="center",
            va="center",
            zorder=_WORDS,
            bbox={"boxstyle": "round,pad=0.12", "fc": paper, "lw": 0, "alpha": 0.85},
        )
        if target:
            self._axes.plot(*target, "o", ms=1.8, mew=0, c=ink, zorder=_WORDS)

    def _under(self, box: Bbox) -> Array:
        """The indices of the raster's pixels under a box, which is given in inches."""
        assert self._raster is not None
        (rows, columns), (width, height) = self._raster.shape, self._size
        left, right = (int(x / width * columns) for x in (box.x0, box.x1))
        top, bottom = (int((1 - y / height) * rows) for y in (box.y1, box.y0))
        return self._raster[top : bottom + 1, left : right + 1]

    def _name_region(self, point: Point, text: str) -> None:
        """Write a label on its region of the raster if it fits, or else nearby with a line."""
        place, whole = complex(*self._inches(point)), Bbox.from_bounds(0, 0, *self._size)
        width, height = width_of(text, self._font) + _PAD, self._font / 72

        def box_at(middle: complex) -> Bbox:
            return Bbox.from_bounds(
                middle.real - width / 2, middle.imag - height / 2, width, height
            )

        def is_free(box: Bbox) -> bool:
            is_inside = whole.contains(*box.p0) and whole.contains(*box.p1)
            return is_inside and not any(map(box.padded(_PAD / 2).overlaps, self._taken))

        own = self._under(Bbox.from_bounds(place.real, place.imag, 0, 0))[0, 0]
        if is_free(box_at(place)) and np.mean(self._under(box_at(place)) == own) > 0.9:
            self._put(box_at(place), text)
            return
        near = (
            place + reach * height * turn for reach in _POINTER_REACHES for turn in _POINTER_TURNS
        )
        if free := [box for box in map(box_at, near) if is_free(box)]:
            blank = (box for box in free if (self._under(box) == CLEAR).all())
            self._put(next(blank, free[0]), text, point)
