"""A plane lattice ℤ + ℤz, with its basis and one cell."""

from ..drawing.canvas import Canvas
from ..drawing.lines import Line, centred
from ..drawing.panel import Panel
from ..run.session_panel import SessionPanel

_LEAST_UNIT = 4  # columns from 0 to 1, which keeps points and labels apart
_MOST_UNIT = 9  # so that a large panel shows more of the lattice
_ROWS_SHOWN = 2.6


class LatticePanel(Panel, can_focus=False):
    """A panel that draws the lattice ℤ + ℤz. `shape` has the real and imaginary parts of z."""

    shape: tuple[float, float] | None = None

    def draw(self, width: int, height: int) -> list[Line]:
        if self.shape is None:
            self.caption("Lattice")
            return centred("No plane lattice to draw.", width, height)
        # A cell of the terminal is about twice as tall as it is wide.
        tallest = max(2 * (height - 3) / _LEAST_UNIT, 1)  # which leaves lines for the labels
        x, y = self.shape[0], min(self.shape[1], tallest)
        self.caption("Lattice ℤ + ℤz", "not to scale" if self.shape[1] > tallest else "")
        canvas = Canvas(width, height)
        # A whole number of columns, so that the points of a row are evenly spaced.
        unit = max(int(min(2 * height / (_ROWS_SHOWN * y), width / 4.5, _MOST_UNIT)), _LEAST_UNIT)
        rise = y * unit / (2 * height)
        left, base = (int(0.4 * width) + 0.5) / width, 0.5 + rise / 2

        def place(m: int, n: int) -> tuple[float, float]:
            return left + (m + n * x) * unit / width, base - n * rise

        canvas.path([place(1, 0), place(1, 1), place(0, 1)], "faint", ".", gap=2)
        canvas.path([place(1, 0), place(0, 0), place(0, 1)], "accent")
        across, down = int(width / unit) + 2, int(2 * height / (y * unit)) + 2
        for n in range(-down, down + 1):
            for m in range(-across - abs(n), across + abs(n) + 1):
                canvas.mark(*place(m, n), "●" if unit > 6 else "•", "")
        for m, n, name in ((0, 0, "0"), (1, 0, "1"), (0, 1, "z")):
            point = place(m, n)
            canvas.mark(*point, "●", "accent bold")
            # The labels stand outside the cell, clear of its sides.
            row = canvas.row_of(point[1]) + (-1 if n else 1)
            if 0 <= row < canvas.rows:
                canvas.write(canvas.column_of(point[0]) - 1, row, f" {name} ", "accent bold")
        return canvas.lines()


class DrawnLatticePanel(SessionPanel, LatticePanel, can_focus=False):
    """A panel of the lattice that the draw on screen stands for."""

    def draw(self, width: int, height: int) -> list[Line]:
        cursor, draw_plane = self.session.cursor, self.session.draw_plane
        if cursor and draw_plane and draw_plane.lattice:
            digits = (cursor.trace.digits[real.name][:30] for real in draw_plane.reals)
            self.shape = draw_plane.lattice(*((int(x, 2) + 0.5) / 2 ** len(x) for x in digits))
        lines = super().draw(width, height)
        self.caption("Its lattice ℤ + ℤz, z = t + is²", self._captions[1])
        return lines
