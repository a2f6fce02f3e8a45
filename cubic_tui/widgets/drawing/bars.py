"""Horizontal bars, with a 95% interval and the mark of a prediction."""

from dataclasses import dataclass

from ...palettes import FILL_PREFIX, ON_PREFIX
from ...text.spelling import ascii_only
from .lines import Line, joined

INTERVAL_SIGN = "[─]"
_EIGHTHS = " ▏▎▍▌▋▊▉"
_NARROWEST_INTERVAL = 1.5  # cells; brackets would make a narrower one look far wider than it is


def mark_sign(exact: bool) -> str:
    """The character that marks a prediction: one for this T if `exact`, or else a limit."""
    if ascii_only():
        return "^" if exact else "~"
    return "▲" if exact else "△"


@dataclass(frozen=True)
class Bar:
    """A horizontal bar, with signs for its confidence interval and its predicted value.

    All values are shares of the full width. Any value above 0 gives a visible bar.
    """

    value: float
    role: str
    predicted: float | None = None
    exact: bool = True
    interval: tuple[float, float] | None = None
    limit: float | None = None  # as T → ∞; if it is given, `predicted` has the solid mark

    def lines(self, width: int, height: int = 1) -> list[Line]:
        """The bar as lines. The signs go under the bar, or on it if there is only one line."""
        eighths = max(round(min(self.value, 1) * width * 8), 1 if self.value > 0 else 0)
        whole, part = divmod(eighths, 8)
        solid = "█" * whole
        if part:
            # ASCII has no eighths, and its stand-ins for the thin ones look like signs.
            solid += "█" if ascii_only() else _EIGHTHS[part]
        fill = self.role if ascii_only() else FILL_PREFIX + self.role
        cells = [(character, fill) for character in solid.ljust(width)]
        if height > 1:
            under = [(" ", "")] * width
            for column, cell in self._signs(width, None).items():
                under[column] = cell
            return [*[joined(cells)] * (height - 1), joined(under)]
        for column, (sign, role) in self._signs(width, len(solid) - 1 if solid else None).items():
            if column >= len(solid):
                cells[column] = sign, role
            elif ascii_only():
                cells[column] = sign.replace("─", "="), role
            else:
                cells[column] = sign, f"{fill} on {ON_PREFIX}{fill} reverse"
        return [joined(cells)]

    def _signs(self, width: int, end: int | None) -> dict[int, tuple[str, str]]:
        """The character and role of each bracket, dash and mark, by its column.

        No sign covers another, or the bar's last column `end`: signs move aside and keep their
        order.
        """
        signs: list[tuple[float, tuple[str, str] | None]] = []
        if end is not None:
            signs.append((self.value, None))
        if self.interval and (self.interval[1] - self.interval[0]) * width >= _NARROWEST_INTERVAL:
            signs = [(self.interval[0], ("[", "")), *signs, (self.interval[1], ("]", ""))]
        mark = mark_sign(self.exact or self.limit is not None), "warning bold"
        hollow = mark_sign(False), "warning"
        if self.limit is not None:
            signs.append((self.limit, hollow))
        if self.predicted is not None:
            signs.append((self.predicted, mark))
        if not signs:
            return {}
        signs.sort(key=lambda sign: sign[0])
        cells = [cell for _, cell in signs]
        columns = [min(int(share * width), width - 1) for share, _ in signs]
        fixed = cells.index(None) if end is not None else cells.index(mark) if mark in cells else 0
        if end is None:  # there must be room for the signs on either side
            columns[fixed] = min(max(columns[fixed], fixed), width - len(signs) + fixed)
        else:
            columns[fixed] = end
        for i in range(fixed + 1, len(signs)):
            columns[i] = max(columns[i], columns[i - 1] + 1)
        for i in range(fixed - 1, -1, -1):
            columns[i] = min(columns[i], columns[i + 1] - 1)

        placed = {column: cell for column, cell in zip(columns, cells, strict=True) if cell}
        if brackets := [column for column, cell in placed.items() if cell[0] in INTERVAL_SIGN]:
            placed = dict.fromkeys(range(min(brackets), max(brackets)), ("─", "")) | placed
        shown = {c: cell for c, cell in placed.items() if 0 <= c < width and c != end}
        if self.predicted is not None and mark not in shown.values():  # pushed over an edge
            inwards = range(width) if columns[cells.index(mark)] < 0 else range(width - 1, -1, -1)
            shown[next(column for column in inwards if column != end)] = mark
        return shown
