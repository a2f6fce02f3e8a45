"""A table of any number of samples. It holds only the rows near the view, and asks for others."""

from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from ...engine.family import Family
from ...engine.notation.phrases import Phrase
from ...text.numbers import fitted
from ...worker.analysis import SampleRow
from ..drawing.lines import Line, Span, centred, right
from ..drawing.panel import strip_of

_MOST_KEPT = 600
_LEAST_COLUMN = 4  # for a coefficient; with less room, all of them share one column
_SHORTENED = 9  # holds ≈−1×10¹⁵ and a space
_DISCRIMINANT = 24


class SampleTable(ScrollView, can_focus=True, inherit_bindings=False):
    """A scrolling table of samples that holds only the rows near the view.

    It posts `Moved` when other rows come into view, and its owner supplies them with `put`.
    """

    ALLOW_SELECT = False
    BINDINGS = [
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "turn(-1)"),
        Binding("pagedown", "turn(1)"),
        Binding("home", "jump(0)"),
        Binding("end", "jump(-1)"),
    ]

    class Moved(Message):
        """Posted when other rows have come into view."""

        def can_replace(self, message: Message) -> bool:
            return isinstance(message, type(self))

    def __init__(self, family: Family) -> None:
        super().__init__()
        self.family = family
        self.rows: dict[int, SampleRow] = {}
        self.count = self.cursor = self._last_attempt = 0

    def reset(self, family: Family) -> None:
        self.family, self.rows, self.cursor, self._last_attempt = family, {}, 0, 0
        self.set_count(0)

    def set_count(self, count: int) -> None:
        if count != self.count or not count:
            self.count = count
            self.virtual_size = Size(0, count + 1)
            self.refresh()

    def in_view(self) -> range:
        """The indices of the samples whose rows are on screen."""
        top = self.scroll_offset.y
        return range(top, min(top + self.size.height - 1, self.count))

    def put(self, index: int, row: SampleRow) -> None:
        """Store a sample's row. When too many are stored, those farthest from it are dropped."""
        self.rows[index] = row
        self._last_attempt = max(self._last_attempt, row.attempt or 0)
        if len(self.rows) > _MOST_KEPT:
            nearest = sorted(self.rows, key=lambda i: abs(i - index))[: _MOST_KEPT // 2]
            self.rows = {i: self.rows[i] for i in nearest}
        self.refresh()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self.post_message(self.Moved())

    def on_resize(self) -> None:
        self.post_message(self.Moved())

    def action_jump(self, index: int) -> None:
        self.action_move((index if index >= 0 else self.count - 1) - self.cursor)

    def action_turn(self, pages: int) -> None:
        """Move the cursor by so many pages."""
        self.action_move(pages * (self.size.height - 1))

    def action_move(self, rows: int) -> None:
        self.cursor = max(min(self.cursor + rows, self.count - 1), 0)
        # By force, as rows that have only just come have no scrollbar yet.
        self.scroll_to_region(
            Region(0, self.cursor, 1, 2), animate=False, immediate=True, force=True
        )
        self.refresh()

    async def on_click(self, event: events.Click) -> None:
        if (place := event.get_content_offset(self)) and 0 < place.y <= len(self.in_view()):
            self.action_jump(self.scroll_offset.y + place.y - 1)
            if event.chain == 2:
                await self.app.run_action("inspect", self.screen)

    @property
    def _invariants(self) -> tuple[str, ...]:
        return self.family.description().invariants

    def _widths(self, width: int) -> list[int]:
        """The widths of the columns: number, attempt, coefficients, discriminant, the rest."""
        size, further = len(self.family.coefficients), len(self._invariants) - 1
        attempts = max(self._last_attempt, 50 * self.count)  # so that the column seldom grows
        fixed = [max(len(f"{self.count:,}"), 4) + 1, max(len(f"{attempts:,}") + 1, 9)]
        rest = width - sum(fixed) - 6 * further
        each = rest // (size + 2)
        if each < _LEAST_COLUMN:
            return [*fixed, rest - _DISCRIMINANT, _DISCRIMINANT, *[6] * further]
        each = max(each, min(_SHORTENED, (rest - len(" discriminant")) // size))
        return [*fixed, *[each] * size, rest - each * size, *[6] * further]

    def _line(self, y: int, width: int) -> Line:
        widths = self._widths(width)
        is_joined = len(widths) < 2 + len(self.family.coefficients)
        if y == 0:
            coefficients = ["coefficients"] if is_joined else self.family.coefficients
            invariants = (name.replace("automorphisms", "#Aut") for name in self._invariants)
            names = ["no.", "attempt", *coefficients, *invariants]
            return [Span("".join(map(right, names, widths)), "accent bold")]
        if not self.count:
            lines = centred("No samples yet. Press space to play.", width, self.size.height - 1)
            return lines[y - 1] if y <= len(lines) else []
        index = self.scroll_offset.y + y - 1
        if index >= self.count:
            return []
        chosen = " reverse" if index == self.cursor else ""
        row = self.rows.get(index)
        place = [f"{index + 1:,}", f"{row.attempt:,}" if row and row.attempt else ""]
        numbers = ["…"]
        if row:
            cells: list[Phrase] = [(value,) for value in row.form]
            if is_joined:
                cells = [tuple(piece for value in row.form for piece in (" ", value))]
            cells += [(value,) for value in row.invariants]
            numbers = [fitted(x, room - 1) for x, room in zip(cells, widths[2:], strict=True)]
        return [
            Span("".join(map(right, place, widths)), chosen or "dim"),
            Span("".join(map(right, numbers, widths[2:])), chosen),
        ]

    def render_line(self, y: int) -> Strip:
        return strip_of(self, self._line(y, self.size.width - 2), self.size.width)
