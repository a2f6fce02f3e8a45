"""Observations beside predictions, as plain data."""

import math
from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto

from ..arithmetic.integers import Form
from ..pictures.picture import Picture
from ..sampling.trace import Cause

PRIMES = (2, 3, 5, 7, 11, 13)  # the primes at which splitting types are counted
_STRONG_DOUBT = math.log(1000)


@dataclass(frozen=True)
class Prediction:
    """The share of attempts that theory expects to end in one outcome."""

    share: float
    exact: bool  # the share holds at this T; otherwise it is approximate, or a limit as T → ∞
    error: float = 0.0  # a bound if the share is exact, and a measured tolerance if approximate
    limit: float | None = None  # as T → ∞, if `share` is an approximation for this T

    @property
    def is_approximate(self) -> bool:
        return self.limit is not None

    @property
    def is_limit(self) -> bool:
        return not (self.exact or self.is_approximate)

    @property
    def mark(self) -> float | None:
        """The share to show, or None if it is a small difference that its error may swamp."""
        return None if self.is_approximate and self.share < self.error else self.share


Forecast = dict[Cause, Prediction]


class Judgement(StrEnum):
    """Whether the samples agree with a prediction, refute it, or allow no verdict."""

    CONSISTENT = "consistent"
    DOUBTFUL = "doubtful"  # not refuted, but leaning that way
    REFUTED = "refuted"
    NONE = "no verdict"


@dataclass(frozen=True)
class Verdict:
    """A judgement on one chart, with its reason in words and its strength."""

    judgement: Judgement
    reason: str
    # If consistent: the largest error of a share that could go unnoticed.
    within: float | None = None
    log_odds: float = 0.0  # if refuted or doubtful: the log of the odds against the prediction
    is_list: bool = False  # refuted only for too few repeats, as a list of distinct objects is


@dataclass(frozen=True, slots=True)
class Row:
    """An observed number with its 95% interval, and what theory says of it."""

    label: str
    observed: float | None
    low: float | None
    high: float | None
    predicted: float | None
    exact: bool = True
    cause: Cause | None = None
    position: float = 0.0  # along the axis of a curve
    form: Form | None = None  # the form of the object, if the row counts a single one
    limit: float | None = None  # the limit as T → ∞, if `predicted` is a better value
    approximate: bool = False  # `predicted` is worked out for this T, within a measured tolerance
    decimals: int | None = None  # with which its numbers are shown, if not in the usual way
    counted: tuple[float, int] | None = None  # the hits and the trials behind `observed`

    @property
    def kind(self) -> str:
        """The kind of the row's prediction: "exact", "approximate", "two terms" or "limit"."""
        if self.exact:
            return "exact"
        if self.approximate:
            return "approximate"
        return "limit" if self.limit is None else "two terms"

    @property
    def limit_mark(self) -> float | None:
        """The limit, if it is to be drawn beside the prediction.

        Beside an approximation it is not: a correct run would miss that mark by far.
        """
        return None if self.approximate else self.limit


class ChartKind(Enum):
    """How a chart's rows are drawn."""

    BARS = auto()
    FUNNEL = auto()  # bars, beside what is left after each of them
    ESTIMATE = auto()  # a curve with a band, against a logarithmic axis
    CURVE = auto()  # a predicted curve, of which one place is observed


@dataclass(frozen=True)
class Overview:
    """The words for a chart when it is drawn with one dot for each row, side by side."""

    rows_are: str  # the label of the axis along which the dots lie
    reading: str


@dataclass(frozen=True)
class Chart:
    """One statistic as plain data: rows of observed and predicted values, texts and a verdict."""

    topic: str
    title: str
    rows_are: str  # the label of the axis along which the rows lie
    values_are: str
    reading: str  # how to read it
    rows: tuple[Row, ...] = ()
    notes: tuple[str, ...] = ()
    verdict: Verdict | None = None
    percent: bool = False  # the values are shares
    prime: int | None = None
    marked: float | None = None  # the position of the present settings on a curve
    kind: ChartKind = ChartKind.BARS
    picture: Picture | None = None  # to stand beside the bars
    logarithmic: bool = False  # the values are counts of very different sizes
    remark: str = ""  # a remark on the whole sample that is no reason to refute it
    overview: Overview | None = None  # if set, rows that are too many for bars become dots
    summary: "Chart | None" = None  # to show first, where the rows say little one by one
    beside: "Chart | None" = None  # a second run's chart, with the same rows
    run: str = ""  # how this run differs from the other, if there are two
    marks_are: str = ""  # what the marks show, if they are no predictions

    def unpredicted(self, reason: str) -> "Chart":
        """The chart with only what was observed, and with the reason in place of a verdict."""
        rows = () if self.kind is ChartKind.CURVE else self.rows
        return replace(
            self,
            rows=tuple(replace(row, predicted=None, limit=None) for row in rows),
            reading="",
            notes=() if self.verdict else (f"{reason.capitalize()}.",),
            verdict=self.verdict and Verdict(Judgement.NONE, reason),
        )

    @property
    def is_counted(self) -> bool:
        """Whether the values are plain counts with no intervals, and not estimates of a share."""
        return all(row.observed is not None and row.low is None for row in self.rows)

    @property
    def has_only_limits(self) -> bool:
        """Whether it has predictions, and all of them are limits as T → ∞."""
        return {row.kind for row in self.rows if row.predicted is not None} == {"limit"}

    @property
    def has_marks(self) -> bool:
        """Whether any row has a predicted value to mark."""
        return any(row.predicted is not None for row in self.rows)


@dataclass(frozen=True)
class Report:
    """All charts of a sample, and the rows of a file that cannot be samples."""

    samples: int  # how many samples have been examined
    attempts: int  # how many attempts gave those samples; 0 for a file
    charts: tuple[Chart, ...]
    misfits: tuple[str, ...] = ()  # samples that the settings cannot have given

    def chart(self, topic: str, prime: int = PRIMES[0]) -> Chart:
        return next(c for c in self.charts if c.topic == topic and c.prime in (None, prime))

    def withheld(self, reason: str) -> "Report":
        """A copy of the report in which every verdict is "no verdict", for the given `reason`."""
        none = Verdict(Judgement.NONE, reason)
        return replace(
            self, charts=tuple(replace(c, verdict=c.verdict and none) for c in self.charts)
        )

    @property
    def judgement(self) -> Judgement:
        """The overall judgement. One refuted chart, or one misfit, refutes the whole sample."""
        judgements = {chart.verdict.judgement for chart in self.charts if chart.verdict}
        if self.misfits or Judgement.REFUTED in judgements:
            return Judgement.REFUTED
        # One doubt among many tests is usual, so only a strong one decides for the whole sample.
        if any(chart.verdict and chart.verdict.log_odds > _STRONG_DOUBT for chart in self.charts):
            return Judgement.DOUBTFUL
        return Judgement.CONSISTENT if Judgement.CONSISTENT in judgements else Judgement.NONE
