"""The latest attempts. Any of them can be replayed."""

from itertools import islice

from textual import events

from ..drawing.lines import Line, Span, left, right
from ..drawing.themes import outcome_role
from .session_panel import SessionPanel


class RecentPanel(SessionPanel):
    """The panel that lists the latest attempts, newest first. Any of them can be replayed."""

    selected: int | None = None  # the number of the selected attempt
    _top = 0

    def _selected_index(self) -> int | None:
        attempts = (draw.attempt for draw in reversed(self.session.draws))
        return next((i for i, k in enumerate(attempts) if k == self.selected), None)

    def move(self, rows: int) -> None:
        """Move the selection so many rows down. With no selection, select the newest attempt."""
        if draws := self.session.draws:
            index = self._selected_index()
            index = 0 if index is None else min(max(index + rows, 0), len(draws) - 1)
            self.selected = draws[-1 - index].attempt
            self.redraw()

    def on_mouse_scroll_down(self, _: events.MouseScrollDown) -> None:
        self.move(1)

    def on_mouse_scroll_up(self, _: events.MouseScrollUp) -> None:
        self.move(-1)

    def draw(self, width: int, height: int) -> list[Line]:
        session, rows = self.session, height - 1
        self.caption("Recent attempts", "↑ ↓ enter replays")
        if self.player.activity:
            self.selected = None
        index = self._selected_index() if self.selected else None
        self._top = 0 if index is None else min(max(self._top, index - rows + 1), index)

        numbers = max(len(f"{session.next_attempt:,}"), 5)
        coordinates = session.sampler.coordinates
        widths = [numbers, *[6] * len(coordinates), 7 if width >= 50 else 0]
        if width - sum(widths) < 12:
            widths[1:] = [0] * len(widths[1:])

        def row(cells: list[str], outcome: str) -> list[str]:
            return ["".join(map(right, cells, widths)), left(f" {outcome}", width - sum(widths))]

        lines = [[Span("".join(row(["no.", *coordinates, "digits"], "outcome")), "dim")]]
        for draw in islice(reversed(session.draws), self._top, self._top + rows):
            values = (f"{x:z.{2 if x < 100 else 0}f}".replace("-", "−") for x in draw.coordinates)
            cells = [f"{draw.attempt:,}", *values]
            figures, outcome = row([*cells, str(draw.precision or "")], draw.outcome.label)
            role = outcome_role(draw.outcome)
            chosen = " reverse" if draw.attempt == self.selected else ""
            action = f"replay({draw.attempt})"
            lines.append([Span(figures, chosen, action), Span(outcome, role + chosen, action)])
        return lines
