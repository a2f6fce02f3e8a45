"""A plane lattice ℤ + ℤz, with its basis and one cell."""

from .canvas import Canvas
from .lines import Line, centred
from .panel import Panel

_TALLEST = 6  # a lattice whose rows are further apart is drawn with them this far apart


class LatticePanel(Panel, can_focus=False):
    shape: tuple[float, float] | None = None

    def draw(self, width: int, height: int) -> list[Line]:
        if self.shape is None:
            self.caption("Lattice")
            return centred("No plane lattice to draw.", width, height)
        x, y = self.shape[0], min(self.shape[1], _TALLEST)
        self.caption("Lattice ℤ + ℤz", "rows are further apart" * (self.shape[1] > _TALLEST))
        canvas = Canvas(width, height)
        # A cell of the terminal is about twice as tall as it is wide.
        unit = min(2 * height / (2.6 * y), width / 4.5)

        def place(m: int, n: int) -> tuple[float, float]:
            return 0.45 + (m + n * x) * unit / width, 0.58 - n * y * unit / (2 * height)

        canvas.path([place(1, 0), place(1, 1), place(0, 1)], "faint", ".", gap=2)
        canvas.path([place(1, 0), place(0, 0), place(0, 1)], "accent")
        across, down = int(width / unit) + 2, int(2 * height / (y * unit)) + 2
        for n in range(-down, down + 1):
            for m in range(-across - abs(n), across + abs(n) + 1):
                canvas.mark(*place(m, n), "•", "")
        for m, n, name in ((0, 0, "0"), (1, 0, "1"), (0, 1, "z")):
            canvas.mark(*place(m, n), name, "accent bold")
        return canvas.lines()
