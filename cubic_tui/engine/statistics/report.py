"""Observations beside predictions, as plain data."""

from dataclasses import dataclass
from enum import StrEnum

from ..trace import Cause

PRIMES = (2, 3, 5, 7, 11, 13)  # at which splitting types are counted


@dataclass(frozen=True)
class Prediction:
    share: float
    exact: bool  # at this T; otherwise it is a limit as T → ∞


Forecast = dict[Cause, Prediction]


class Finding(StrEnum):
    CONSISTENT = "consistent"
    REFUTED = "refuted"
    NONE = "no verdict"


@dataclass(frozen=True)
class Verdict:
    finding: Finding
    reason: str


@dataclass(frozen=True)
class Row:
    """An observed number with its 95% interval, and what theory says of it."""

    label: str
    observed: float | None
    low: float | None
    high: float | None
    predicted: float | None
    exact: bool = True
    cause: Cause | None = None
    position: float = 0.0  # on the horizontal axis of a curve


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    rows_are: str  # the label of the axis along which the rows lie
    values_are: str
    reading: str  # how to read it
    rows: tuple[Row, ...] = ()
    notes: tuple[str, ...] = ()
    verdict: Verdict | None = None
    percent: bool = False  # the values are shares
    curve: bool = False  # the rows lie along a number line
    points: tuple[tuple[float, float], ...] = ()  # lattice shapes


@dataclass(frozen=True)
class Report:
    samples: int  # that have been examined
    charts: tuple[Chart, ...]
    misfits: tuple[str, ...] = ()  # samples that the settings cannot have given

    @property
    def refuted(self) -> bool:
        findings = (chart.verdict.finding for chart in self.charts if chart.verdict)
        return bool(self.misfits) or Finding.REFUTED in findings
