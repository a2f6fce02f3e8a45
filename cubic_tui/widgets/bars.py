"""Horizontal bars, with an error bar and the mark of a prediction."""

from ..text.spelling import ascii_only
from .lines import Line, joined

EXACT_MARK, LIMIT_MARK = "│", "┆"
_EIGHTHS = " ▏▎▍▌▋▊▉"


def bar(
    width: int,
    value: float,
    role: str,
    predicted: float | None = None,
    exact: bool = True,
    interval: tuple[float, float] | None = None,
) -> Line:
    """The values are shares of the width. Anything but 0 shows."""
    eighths = max(round(min(value, 1) * width * 8), value > 0)
    whole, part = divmod(eighths, 8)
    cells = [("█", role)] * whole + [(_EIGHTHS[part], role)] + [(" ", "")] * width

    def overlay(column: int, character: str) -> None:
        inside = column < whole + (part >= 4) and not ascii_only()
        cells[column] = (
            character,
            f"{role} reverse" if inside else role if column == 0 and part else "bold",
        )

    def column_of(share: float) -> int:
        return min(int(share * width), width - 1)

    if interval and (interval[1] - interval[0]) * width >= 1:
        low, high = map(column_of, interval)
        for column in range(low, high + 1):
            overlay(column, "├" if column == low else "┤" if column == high else "─")
    if predicted is not None:
        overlay(column_of(predicted), EXACT_MARK if exact else LIMIT_MARK)
    return joined(cells[:width])
