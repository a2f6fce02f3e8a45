"""The draws, on the plane that the family gives for them."""

from itertools import islice, product

from textual import events
from textual.message import Message

from ...engine.pictures.picture import Level
from ...engine.sampling.trace import ACCEPTED
from ...text.numbers import ROOMS, phrase_text
from ...text.spelling import spell
from ..drawing.canvas import Canvas
from ..drawing.inks import Inks
from ..drawing.lines import Line
from ..drawing.themes import outcome_role
from ..pictures.picture import PictureView
from .session_panel import SessionPanel

_CHOSEN_DIGITS = 8
_MARKER = "[◆]"


class DomainPanel(SessionPanel):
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

        cursor = session.cursor
        digits = [cursor.digits(real.name)[:30] for real in draw_plane.reals] if cursor else []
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

    async def on_click(self, event: events.Click) -> None:
        place, draw_plane = event.get_content_offset(self), self.session.draw_plane
        columns, rows = self.size.width - self._margin, self.size.height - 1
        if draw_plane and place and place.x >= self._margin and place.y < rows:
            shares = (place.x - self._margin + 0.5) / columns, (place.y + 0.5) / rows
            digits = (f"{int(x * 2**_CHOSEN_DIGITS):0{_CHOSEN_DIGITS}b}" for x in shares)
            names = (real.name for real in draw_plane.reals)
            self.post_message(self.Chosen(dict(zip(names, digits, strict=True))))


def _draw_box(canvas: Canvas, digits: list[str]) -> set[tuple[int, int]]:
    """Outline the square in which the draw can still lie, given its digits so far.

    A square that is too small to see gets a marker instead. Returns the cells that are covered.
    """
    side = 0.5 ** len(digits[0])
    x, y = (int(text, 2) * side for text in digits)
    if side * canvas.columns >= 1.4:
        corners = [(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)]
        canvas.path(corners, "warning bold", "#")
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
