"""The plane on which a family's draws are plotted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..sampling.trace import ACCEPTED, Cause, Real
from .picture import Curve, LargePoints, Layer, Picture, Point, PointCloud


class Square(NamedTuple):
    """The pairs of reals that start with certain binary digits, given by a corner and a side."""

    across: float
    down: float
    side: float

    @staticmethod
    def around(reals: Point, digits: int) -> "Square":
        """The square of the pairs whose first `digits` binary digits are those of `reals`."""
        side = 0.5**digits
        return Square(reals[0] // side * side, reals[1] // side * side, side)

    @property
    def middle(self) -> Point:
        return self.across + self.side / 2, self.down + self.side / 2

    @property
    def corners(self) -> list[Point]:
        """The four corners, and the first again."""
        x, y, side = self
        return [(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)]


def draws_layer(points: Sequence[Point], outcome: Cause) -> Layer:
    """The draws that had one outcome. The accepted ones are larger than the others."""
    return LargePoints(points, outcome, "●") if outcome == ACCEPTED else PointCloud(points, outcome)


@dataclass(frozen=True)
class DrawPlane:
    """The plane on which the draws are plotted: one real across, and one down."""

    reals: tuple[Real, Real]
    titles: tuple[str, str]  # a full one, and a short one
    plane: Picture
    # Maps the values of the two reals to the z of the lattice ℤ + ℤz that the draw stands for.
    lattice: Callable[[float, float], Point] | None = None

    def place(self, across: float, down: float) -> Point:
        """The point of the plane at which the two reals have these values."""
        return self.plane.x.at(across), self.plane.y.at(1 - down)

    def outline(self, square: Square) -> Curve:
        return Curve([self.place(*corner) for corner in square.corners], "warning")
