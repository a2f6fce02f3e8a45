"""An exhibit: a picture with the title, legend and sentences that explain it."""

from dataclasses import dataclass, field

from ..notation.phrases import Phrase
from .picture import Ink, Picture


@dataclass(frozen=True)
class LegendEntry:
    """A line of a legend: an ink, what the ink stands for, and numbers to show beside it."""

    ink: Ink
    label: Phrase
    figures: tuple[str, ...] = ()  # the most important first
    is_current: bool = False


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
    numbers: dict[str, object] = field(default_factory=dict)  # the numbers shown, ready for JSON
