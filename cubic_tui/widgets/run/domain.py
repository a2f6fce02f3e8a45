"""The draws, on the plane that the family gives for them."""

from dataclasses import replace
from itertools import islice, product

from textual import events
from textual.message import Message

from ...engine.pictures.draw_plane import Square, draws_layer
from ...engine.pictures.picture import Layer, Level, Mark
from ...engine.sampling.trace import ACCEPTED
from ...figures.cells import PictureOnCells
from ...text.numbers import ROOMS, phrase_text
from ...text.spelling import spell
from ..drawing.canvas import Canvas
from ..drawing.inks import Inks
from ..drawing.lines import Line
from ..drawing.themes import outcome_role
from ..pictures.picture import PictureView
from ..pictures.sharp_panel import SharpPanel
from .session_panel import SessionPanel

_CHOSEN_DIGITS = 8
_LEAST_SQUARE = 1.4  # columns
_MARKER = "[◆]"


class DomainPanel(SessionPanel, SharpPanel):
    """The panel that plots the recent draws by outcome. A click chooses a draw."""

    class Chosen(Message):
        """Posted on a click, with the first binary digits of the two reals there, by name."""

        def __init__(self, digits: dict[str, str]) -> None:
            super().__init__()
            self.digits = digits

    _margin = 0

    def draw(self, width: int, height: int) -> list[Line]:
        session, draw_plane = self.session, self.session.draw_plane
        if draw_plane is None:
            return []
        full_title, short_title = draw_plane.titles
        self.caption(
            full_title if width > 34 else short_title,
            "● accepted · click to choose a draw" if width > 40 else "● accepted",
        )
        inks = Inks()
        view = PictureView(draw_plane.plane, width, height, inks)
        canvas, self._margin = view.canvas, view.margin
        draws = list(islice(reversed(session.draws), canvas.columns * canvas.rows * 2 // 3))
        roles = {outcome: outcome_role(outcome) for outcome in session.sampler.outcomes}
        for draw in reversed(draws):
            canvas.dot(draw.place[0], draw.place[1], roles[draw.outcome])

        def row_of(level: Level) -> int:
            return canvas.row_of(1 - draw_plane.plane.y.share(level.y))

        digits = self._digits()
        levels = [layer for layer in draw_plane.plane.layers if isinstance(layer, Level)]
        view.draw(layer for layer in draw_plane.plane.layers if not isinstance(layer, Level))
        for level in levels:
            canvas.write(0, row_of(level), "╌" * canvas.columns, inks.role(level.ink))
        for draw in draws:
            if draw.outcome == ACCEPTED:
                canvas.mark(draw.place[0], draw.place[1], "●", "accepted")
        taken = _draw_box(canvas, digits) if digits else set()
        for level in levels:
            # A caption that dodged every draw of a running sampler would flicker.
            avoided = set() if self.player.activity else taken
            _caption(canvas, level, row_of(level), inks.role(level.ink), avoided)
        return view.lines()

    def _digits(self) -> list[str]:
        """The binary digits of the two reals of the draw on screen, as far as they are known."""
        cursor, draw_plane = self.session.cursor, self.session.draw_plane
        return (
            [cursor.digits(x.name)[:30] for x in draw_plane.reals] if cursor and draw_plane else []
        )

    @property
    def picture_state(self) -> object:
        return self._drawn

    async def pictures(self, detail: int) -> list[PictureOnCells]:
        assert self.session.draw_plane
        draw_plane, draws = self.session.draw_plane, self.session.draws
        plane = draw_plane.plane
        layers: list[Layer] = list(plane.layers)
        for cause in self.session.sampler.outcomes:
            points = [draw_plane.place(*draw.place) for draw in draws if draw.outcome == cause]
            layers.append(draws_layer(points, cause))
        if digits := self._digits():
            square = _square(digits)
            layers.append(draw_plane.outline(square))
            if square.side * self.size.width < _LEAST_SQUARE:
                layers.append(Mark(draw_plane.place(*square.middle)))
        return [
            PictureOnCells(replace(plane, layers=tuple(layers)), 0, 0, *self.size, self._margin)
        ]

    async def on_click(self, event: events.Click) -> None:
        place, draw_plane = event.get_content_offset(self), self.session.draw_plane
        columns, rows = self.size.width - self._margin, self.size.height - 1
        if draw_plane and place and place.x >= self._margin and place.y < rows:
            shares = (place.x - self._margin + 0.5) / columns, (place.y + 0.5) / rows
            digits = (f"{int(x * 2**_CHOSEN_DIGITS):0{_CHOSEN_DIGITS}b}" for x in shares)
            names = (real.name for real in draw_plane.reals)
            self.post_message(self.Chosen(dict(zip(names, digits, strict=True))))


def _square(digits: list[str]) -> Square:
    """The square of all pairs of reals that start with these digits."""
    side = 0.5 ** len(digits[0])
    return Square(int(digits[0], 2) * side, int(digits[1], 2) * side, side)


def _draw_box(canvas: Canvas, digits: list[str]) -> set[tuple[int, int]]:
    """Outline the square in which the draw can still lie, given its digits so far.

    A square that is too small to see gets a marker instead. Returns the cells that are covered.
    """
    x, y, side = square = _square(digits)
    if side * canvas.columns >= _LEAST_SQUARE:
        canvas.path(square.corners, "warning bold", "#")
        columns = range(canvas.column_of(x), canvas.column_of(x + side) + 1)
        return set(product(columns, range(canvas.row_of(y), canvas.row_of(y + side) + 1)))
    start = min(max(canvas.column_of(x + side / 2) - 1, 0), canvas.columns - len(_MARKER))
    row = canvas.row_of(y + side / 2)
    canvas.write(start, row, _MARKER, "warning bold")
    return {(start + i, row) for i in range(len(_MARKER))}


def _caption(
    canvas: Canvas, level: Level, row: int, role: str, taken: set[tuple[int, int]]
) -> None:
    """Write a level's caption on or next to its line, where it covers the fewest `taken` cells."""
    text = spell(f" {phrase_text(level.caption, ROOMS[-1])} ")
    rows = [near for near in (row, row - 1, row + 1) if 0 <= near < canvas.rows]
    row, start = min(
        product(rows, (0, max(canvas.columns - len(text), 0))),
        key=lambda place: sum((place[1] + i, place[0]) in taken for i in range(len(text))),
    )
    canvas.write(start, row, text, role)
