"""Drawing a `Picture` in the terminal."""

from collections.abc import Iterable
from dataclasses import replace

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
)
from ...text.numbers import ROOMS, phrase_text
from ...text.spelling import ascii_only, spell
from ..drawing.filled_canvas import FilledCanvas
from ..drawing.inks import Inks
from ..drawing.large_points import draw_large_points
from ..drawing.lines import Line

_MARKED = "bold reverse"


def _with_name_in_tick(axis: Axis, pattern: str) -> Axis:
    """The axis with its name moved into the label of its `named_tick`, if it has one."""
    if axis.named_tick is None:
        return axis
    label = pattern.format(name=axis.name, tick=axis.ticks[axis.named_tick])
    return replace(axis, name="", ticks={**axis.ticks, axis.named_tick: label})


def tick_margin(picture: Picture) -> int:
    """The columns that the ticks of a picture's upright axis need, or 0 if it has none."""
    return 1 + max(map(len, _with_name_in_tick(picture.y, "{name}↑").ticks.values()), default=-1)


class PictureView:
    """Draws the layers of a `Picture` on a canvas of terminal cells, with axes around them."""

    def __init__(
        self, picture: Picture, width: int, height: int, inks: Inks | None = None, margin: int = 0
    ) -> None:
        self._x = _with_name_in_tick(picture.x, " {name} = {tick} ")
        self._y = _with_name_in_tick(picture.y, "{name}↑")
        self._inks = inks or Inks()
        self.margin = margin or tick_margin(picture)
        rows = height - 1 if self.margin else height  # the axes take a line below the canvas
        self.canvas = FilledCanvas(width - self.margin, rows, self._inks)
        self._written: set[tuple[int, int]] = set()  # cells that a label must leave alone
        if picture.y.ruled and self.canvas.rows >= 3 * (len(picture.y.ticks) - 1):
            for y in map(self._down, list(picture.y.ticks)[1:]):
                self.canvas.path([(0, y), (1, y)], "faint", "-", gap=3)

    def _down(self, y: float) -> float:
        """How far down the canvas the picture's y lies, from 0 to 1."""
        return 1 - self._y.share(y)

    def _place(self, point: Point) -> Point:
        return self._x.share(point[0]), self._down(point[1])

    def _cell(self, point: Point) -> tuple[int, int]:
        x, y = self._place(point)
        return self.canvas.column_of(x), self.canvas.row_of(y)

    def point_at(self, column: int, row: int) -> Point | None:
        """The picture's point in the middle of a cell of the view, or None off the canvas."""
        x, y = (column - self.margin + 0.5) / self.canvas.columns, (row + 0.5) / self.canvas.rows
        return (self._x.at(x), self._y.at(1 - y)) if 0 < x < 1 and 0 < y < 1 else None

    def draw(self, layers: Iterable[Layer]) -> None:
        canvas, role_of, marks = self.canvas, self._inks.role, []
        for layer in layers:
            match layer:
                case PointCloud(points, ink):
                    most = canvas.columns * canvas.rows // 2  # more would run together
                    draw_large_points(canvas, map(self._place, points[:most]), role_of(ink))
                case LargePoints(points, ink, sign):
                    character, role = "." if ascii_only() and sign == "·" else sign, role_of(ink)
                    for point in points:
                        canvas.mark(*self._place(point), character, role)
                case Curve(points, ink):
                    canvas.path(list(map(self._place, points)), role_of(ink), "~")
                case Level(y, ink, caption):
                    row, text = canvas.row_of(self._down(y)), f" {phrase_text(caption, ROOMS[-1])} "
                    canvas.write(0, row, "╌" * canvas.columns, role_of(ink))
                    canvas.write(0, row, text, role_of(ink))
                case Region(corners, ink):
                    canvas.fill(canvas.inside(list(map(self._place, corners))), ink)
                case Pixels(indices, inks):
                    resampled = canvas.resampled(indices)
                    for index, ink in enumerate(inks):
                        canvas.fill(resampled == index, ink)
                case Mark():
                    marks.append(layer)
                    column, row = self._cell(layer.point)
                    self._written.add((column, row))
                    canvas.write(column, row, "◇" if layer.hollow else "◆", _MARKED)
                case Label(point, text, ends_there, names_region):
                    self._caption(marks)
                    column, row = self._cell(point)
                    text = spell(text if self._inks.are_solid else f" {text} ")
                    start = column - len(text) // (1 if ends_there else 2)
                    start = min(max(start, 0), canvas.columns - len(text))
                    rows = (row,) if names_region else (row, row + 1, row - 1)
                    any(self._write(start, near, text, "bold") for near in rows)
        self._caption(marks)

    def _caption(self, marks: list[Mark]) -> None:
        """Write the captions of `marks`, and empty the list.

        This is called once the marks are drawn, so that no caption hides one.
        """
        while marks:
            mark = marks.pop()
            (column, row), text = self._cell(mark.point), spell(mark.caption)
            if text and not self._write(column + 1, row, f" {text} ", _MARKED):
                self._write(column - len(text) - 2, row, f" {text} ", _MARKED)

    def _write(self, column: int, row: int, text: str, role: str) -> bool:
        """Write text if it fits and covers no mark or earlier text. Returns whether it did."""
        cells = {(column + i, row) for i in range(len(text))}
        fits = 0 <= column <= self.canvas.columns - len(text) and 0 <= row < self.canvas.rows
        if not fits or cells & self._written:
            return False
        self._written |= cells
        self.canvas.write(column, row, text, role)
        return True

    def lines(self) -> list[Line]:
        if not self.margin:
            return self.canvas.lines()
        wanted = None if self._y.ruled or self.canvas.rows > 13 else 4
        y_ticks = {self._down(y): text for y, text in list(self._y.ticks.items())[:wanted]}
        x_ticks = {self._x.share(x): text for x, text in self._x.ticks.items()}
        if self._x.name:
            x_ticks = {1: f" {self._x.name} →", **x_ticks}
        if self._y.name:  # a long name runs on into the picture
            name = spell(f"↑ {self._y.name} ")
            is_short = len(name) <= self.margin
            y_ticks = {0: name.strip() if is_short else "", **y_ticks}
            self._write(0, 0, "" if is_short else name, "dim")
        return self.canvas.framed(self.margin, y_ticks, x_ticks)
