"""Points as solid half-blocks, because lone braille dots vanish on a projector."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ...text.spelling import ascii_only
from .canvas import Canvas, Point


def draw_large_points(canvas: Canvas, points: Iterable[Point], role: str) -> None:
    halves: dict[tuple[int, int], int] = {}
    for x, y in points:
        if 0 <= x <= 1 and 0 <= y <= 1:
            row, is_lower = divmod(min(int(2 * y * canvas.rows), 2 * canvas.rows - 1), 2)
            cell = canvas.column_of(x), row
            halves[cell] = halves.get(cell, 0) | 1 << is_lower
    signs = " **#" if ascii_only() else " ▀▄█"
    for (column, row), filled in halves.items():
        canvas.write(column, row, signs[filled], role)


def joined_up(canvas: Canvas, corners: Sequence[Point]) -> Iterator[Point]:
    """Points along the path through the corners, so close that their half-blocks leave no gap."""
    for (x0, y0), (x1, y1) in pairwise(corners):
        steps = (
            min(int(max(abs(x1 - x0) * canvas.columns, abs(y1 - y0) * 2 * canvas.rows)), 500) + 1
        )
        for i in range(steps + 1):
            yield x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps
