"""A plot in braille dots, two across and four down in each cell, with axes around it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from ...text.spelling import ascii_only, spell
from .lines import Line, Span, joined

Point = tuple[float, float]
_DOTS = ((1, 8), (2, 16), (4, 32), (64, 128))


class Canvas:
    """A grid of terminal cells on which dots, lines and text are drawn.

    Points run from (0, 0) at the top left to (1, 1). What is drawn later covers the earlier.
    """

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = max(columns, 1), max(rows, 1)
        self._dots = [[0] * self.columns for _ in range(self.rows)]
        self._cells = [[(" ", "")] * self.columns for _ in range(self.rows)]
        self._ascii = ascii_only()

    def column_of(self, x: float) -> int:
        return min(max(int(x * self.columns), 0), self.columns - 1)

    def row_of(self, y: float) -> int:
        return min(max(int(y * self.rows), 0), self.rows - 1)

    def _dot(self, x: float, y: float) -> tuple[int, int, int] | None:
        """The row, the column and the braille bit of a point, or None if it is off the canvas."""
        if not (0 <= x <= 1 and 0 <= y <= 1):
            return None
        across = min(int(x * 2 * self.columns), 2 * self.columns - 1)
        down = min(int(y * 4 * self.rows), 4 * self.rows - 1)
        return down >> 2, across >> 1, _DOTS[down & 3][across & 1]

    def _paint(self, row: int, column: int, dots: int, role: str, in_ascii: str) -> None:
        self._dots[row][column] = dots
        self._cells[row][column] = in_ascii if self._ascii else chr(0x2800 + dots), role

    def dot(self, x: float, y: float, role: str) -> None:
        """Add one dot to those that its cell already has."""
        if found := self._dot(x, y):
            row, column, dot = found
            dots = self._dots[row][column] | dot
            self._paint(row, column, dots, role, ":" if dots != dot else ".")

    def cover(self, points: Iterable[Point], role: str, in_ascii: str) -> None:
        """Draw dots that replace what their cells held, so that they stay legible in a crowd."""
        cells: dict[tuple[int, int], int] = {}
        for point in points:
            if found := self._dot(*point):
                cells[found[:2]] = cells.get(found[:2], 0) | found[2]
        for (row, column), dots in cells.items():
            self._paint(row, column, dots, role, in_ascii)

    def path(self, corners: Sequence[Point], role: str, in_ascii: str = "*", gap: int = 1) -> None:
        """Draw straight lines through the corners, with a dot every `gap` dots."""
        points = []
        for (x0, y0), (x1, y1) in pairwise(corners):
            reach = max(abs(x1 - x0) * 2 * self.columns, abs(y1 - y0) * 4 * self.rows)
            steps = min(int(reach / gap) + 1, 500)
            points += [
                (x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps) for i in range(steps + 1)
            ]
        self.cover(points, role, in_ascii)

    def mark(self, x: float, y: float, character: str, role: str) -> None:
        """Put a character in the cell of a point, if the point is on the canvas."""
        if 0 <= x <= 1 and 0 <= y <= 1:
            self.write(self.column_of(x), self.row_of(y), character, role)

    def write(self, column: int, row: int, text: str, role: str) -> None:
        for i, character in enumerate(spell(text), column):
            if 0 <= i < self.columns:
                self._cells[row][i] = character, role

    def lines(self) -> list[Line]:
        return [joined(row) for row in self._cells]

    def framed(
        self, margin: int, y_ticks: Mapping[float, str], x_ticks: Mapping[float, str]
    ) -> list[Line]:
        """The plot's lines with `margin` columns of labels on the left, and the x axis below."""
        labels: dict[int, str] = {}
        for y, label in y_ticks.items():
            labels.setdefault(self.row_of(y), spell(label))
        lines = [
            [
                Span(labels.get(row, "").rjust(margin - 1), "dim"),
                Span("┤" if row in labels and not self._ascii else "│", "faint"),
                *line,
            ]
            for row, line in enumerate(self.lines())
        ]
        return [*lines, [Span("└".rjust(margin), "faint"), *axis(self.columns, x_ticks)]]


def axis(width: int, ticks: Mapping[float, str]) -> Line:
    """A horizontal rule with labels on it. Where two labels would touch, the earlier one stays."""
    cells = [("─", "faint")] * width
    for x, label in ticks.items():
        text = spell(label)
        start = min(max(round(x * width - len(text) / 2), 0), width - len(text))
        around = cells[max(start - 1, 0) : start + len(text) + 1]
        if start >= 0 and all(role == "faint" for _, role in around):
            cells[start : start + len(text)] = [(character, "dim") for character in text]
    return joined(cells)
