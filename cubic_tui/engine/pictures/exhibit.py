"""A picture with all that explains it."""

from dataclasses import dataclass, field

from ..notation.phrases import Phrase
from .picture import Ink, Picture


@dataclass(frozen=True)
class LegendEntry:
    """A line of a legend."""

    ink: Ink
    label: Phrase
    figures: tuple[str, ...] = ()  # the most important first
    is_current: bool = False


@dataclass(frozen=True)
class Gauge:
    """A bar made of stretches, each with its share of the whole length."""

    label: str
    stretches: tuple[tuple[float, Ink], ...]
    figure: Phrase
    room: int = 6  # characters kept for the figure, so that the bar's scale stays put


@dataclass(frozen=True, eq=False)
class Exhibit:
    title: Phrase
    story: str  # one or two plain sentences
    picture: Picture | None = None  # if there is none, the story says why
    legend: tuple[LegendEntry, ...] = ()
    gauges: tuple[Gauge, ...] = ()
    facts: tuple[Phrase, ...] = ()  # the most important first
    inset: Picture | None = None  # a second, small picture
    numbers: dict[str, object] = field(default_factory=dict)  # its results, ready for JSON
