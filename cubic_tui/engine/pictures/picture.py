"""A picture as plain data: its axes, its kinds of layer, and the inks that colour them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from ..arithmetic.arrays import Array
from ..notation.phrases import Phrase
from ..sampling.trace import Cause

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Part:
    """The colour and the letter of one of several like things, such as the pieces of a patch."""

    index: int

    @property
    def letter(self) -> str:
        return chr(ord("A") + self.index)


Colour: TypeAlias = Cause | Part | str  # a str names a role in the palette, such as "accent"


@dataclass(frozen=True)
class Tint:
    """A pale tint of a colour, on which lines and text stay legible."""

    colour: Colour
    depth: int = 1  # 0 is the palest, and 2 the strongest


Ink: TypeAlias = Colour | Tint


class Grid(NamedTuple):
    """The resolution at which a picture is shown, in cells twice as tall as they are wide.

    A cell holds one lattice point, or `detail` × 2·`detail` pixels.
    """

    columns: int
    rows: int
    detail: int = 1

    @property
    def pixels(self) -> tuple[int, int]:
        """The width and the height in pixels."""
        return self.columns * self.detail, 2 * self.rows * self.detail


@dataclass(frozen=True)
class Axis:
    """A linear axis of a picture: its range, and the labels of its ticks."""

    start: float  # at the left, or at the bottom
    end: float
    ticks: Mapping[float, str]  # where there is no room for all, the earlier ones stay
    ruled: bool = False  # a faint line goes through each tick
    name: str = ""
    # Where room is scarce, as in a terminal, the name is written at this tick and not beside them.
    named_tick: float | None = None

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 at the start to 1 at the end."""
        return (value - self.start) / (self.end - self.start)

    def at(self, share: float) -> float:
        """The value that lies this share of the way along the axis."""
        return self.start + share * (self.end - self.start)


@dataclass(frozen=True)
class PointCloud:
    """A layer of many points, drawn small."""

    points: Sequence[Point]
    ink: Ink


@dataclass(frozen=True)
class LargePoints:
    """A layer of points that are drawn large enough to be counted, even on a projector."""

    points: Sequence[Point]
    ink: Ink
    sign: Literal["·", "•", "●", "×"] = "•"


@dataclass(frozen=True)
class Curve:
    """A line through points, in their order."""

    points: Sequence[Point]
    ink: Ink


@dataclass(frozen=True)
class Level:
    """A dashed horizontal line across the picture, with a caption."""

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
    """A diamond on the point that a picture is about. A `hollow` one marks a second point."""

    point: Point
    caption: str = ""
    hollow: bool = False


@dataclass(frozen=True)
class Label:
    """Text centred on a point, and moved or left out if it would cover a mark or earlier label."""

    point: Point
    text: str
    ends_there: bool = False  # the text lies to the left of the point, and is not centred on it
    names_region: bool = False  # it is never moved off the point, unless a line leads back there


Layer: TypeAlias = PointCloud | LargePoints | Curve | Level | Region | Pixels | Mark | Label


@dataclass(frozen=True)
class Picture:
    """Two axes, and layers in their coordinates. Later layers lie on top of earlier ones."""

    x: Axis
    y: Axis
    layers: tuple[Layer, ...]
