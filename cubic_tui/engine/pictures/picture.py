"""A picture: layers in its own coordinates, of which later ones lie on top."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from ..arithmetic.arrays import Array
from ..notation.phrases import Phrase
from ..sampling.trace import Cause

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Part:
    """One of several like things, each with a colour and a letter of its own."""

    index: int

    @property
    def letter(self) -> str:
        return chr(ord("A") + self.index)


Colour: TypeAlias = Cause | Part | str  # a text is a role that the palette gives a colour


@dataclass(frozen=True)
class Tint:
    """A pale tint of a colour, on which lines and text stay legible."""

    colour: Colour


Ink: TypeAlias = Colour | Tint


class Grid(NamedTuple):
    """How finely a picture can be shown: in cells that are twice as tall as they are wide.

    A cell holds one lattice point, or `detail` × 2·`detail` pixels.
    """

    columns: int
    rows: int
    detail: int = 1

    @property
    def pixels(self) -> tuple[int, int]:
        return self.columns * self.detail, 2 * self.rows * self.detail


@dataclass(frozen=True)
class Axis:
    start: float  # at the left, or at the bottom
    end: float
    ticks: Mapping[float, str]  # where there is no room for all, the earlier ones stay
    ruled: bool = False  # a faint line goes through each tick
    name: str = ""

    def share(self, value: float) -> float:
        return (value - self.start) / (self.end - self.start)

    def at(self, share: float) -> float:
        return self.start + share * (self.end - self.start)


@dataclass(frozen=True)
class PointCloud:
    """A cloud of points, as fine as can be drawn."""

    points: Sequence[Point]
    ink: Ink


@dataclass(frozen=True)
class LargePoints:
    """Points that can be counted from the back row."""

    points: Sequence[Point]
    ink: Ink
    sign: Literal["·", "•", "●", "×"] = "•"


@dataclass(frozen=True)
class Curve:
    points: Sequence[Point]
    ink: Ink


@dataclass(frozen=True)
class Level:
    """A dashed line across the picture, with a caption."""

    y: float
    ink: Ink
    caption: Phrase


@dataclass(frozen=True)
class Region:
    """A filled polygon."""

    corners: Sequence[Point]
    ink: Ink


@dataclass(frozen=True)
class Pixels:
    """A raster stretched over the picture, top row first: indices into `inks`, or −1 for none."""

    indices: Array
    inks: tuple[Ink, ...]


@dataclass(frozen=True)
class Mark:
    """The one point that matters, or a second one if it is `hollow`."""

    point: Point
    caption: str = ""
    hollow: bool = False


@dataclass(frozen=True)
class Label:
    """Text centred on a point. It gives way to marks and to earlier labels."""

    point: Point
    text: str
    ends_there: bool = False  # it is not centred, but lies to the left


Layer: TypeAlias = PointCloud | LargePoints | Curve | Level | Region | Pixels | Mark | Label


@dataclass(frozen=True)
class Picture:
    x: Axis
    y: Axis
    layers: tuple[Layer, ...]
