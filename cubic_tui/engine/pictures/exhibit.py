"""An exhibit: a picture with the title, legend and sentences that explain it."""

from dataclasses import dataclass, field

from ..notation.phrases import Phrase
from .picture import Grid, Ink, Picture


@dataclass(frozen=True)
class LegendEntry:
    """A line of a legend: an ink, what the ink stands for, and numbers to show beside it."""

    ink: Ink
    label: Phrase
    figures: tuple[str, ...] = ()  # the most important first
    is_current: bool = False
    is_dot: bool = False  # it stands for points, which are drawn darker than areas


@dataclass(frozen=True)
class Gauge:
    """A labelled bar with a number at its end.

    The bar is made of coloured `stretches`, each with its share of the full length.
    """

    label: str
    stretches: tuple[tuple[float, Ink], ...]
    figure: Phrase
    room: int = 6  # characters kept for the figure, so that the bar's scale stays put


@dataclass(frozen=True, eq=False)
class Exhibit:
    """A picture with all that explains it, as plain data that a panel or a figure can draw."""

    title: Phrase
    story: str  # one or two plain sentences
    picture: Picture | None = None  # if there is none, the story says why
    legend: tuple[LegendEntry, ...] = ()
    gauges: tuple[Gauge, ...] = ()
    facts: tuple[Phrase, ...] = ()  # the most important first
    inset: Picture | None = None  # a second, small picture
    companion: Picture | None = None  # a second picture of equal rank, left of the first
    is_solved: bool = False  # it shows what a lesson's task in this picture asks for
    numbers: dict[str, object] = field(default_factory=dict)  # the numbers shown, ready for JSON


COMPANION_GAP = 7  # columns between an exhibit's two pictures, for the ticks of the second


def split_for_companion(grid: Grid) -> tuple[Grid, Grid]:
    """The shares of a grid that go to an exhibit's companion, and to its main picture."""
    room = max(grid.columns - COMPANION_GAP, 8)
    left = room * 45 // 100
    return grid._replace(columns=left), grid._replace(columns=room - left)
