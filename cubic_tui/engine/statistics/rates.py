"""The statistics that need the rejected attempts too: the funnel and the count."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..sampling.tally import Tally
from ..sampling.trace import Cause
from .evidence import LEAST_SAMPLES, interval, judge, share_row
from .population import Population
from .predictions import Predictions, Progress, Statistic
from .report import Chart, ChartKind, Forecast, Judgement, Row, Verdict

_VISIBLE = 1e-4  # the limit is shown too if two terms differ from it by this fraction
_PLAIN_COUNTS_UP_TO = 10**9  # past this T, counts are given in units of T^growth
_NOT_IN_A_FILE = "A file holds no rejected attempts. Continue its run to count them."


@dataclass(frozen=True)
class Funnel(Statistic):
    """The statistic of where attempts end: the share of each outcome, against its forecast."""

    outcomes: tuple[Cause, ...]
    predictions: Predictions

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        if most_rows == 0 and not progress.tally.attempts:
            return  # only verdicts are wanted, a file has none, and the forecast takes a while
        tally, forecast = progress.tally, self.predictions.forecast
        # Outcomes with no exact share are pooled into one cell, whose share is then exact too.
        judged = [cause for cause in self.outcomes if cause in forecast and forecast[cause].exact]
        counts = [tally.counts[cause] for cause in judged]
        shares = [forecast[cause].share for cause in judged]
        errors = [forecast[cause].error for cause in judged]
        verdict = judge(
            np.array([*counts, tally.attempts - sum(counts)], np.int64),
            np.array([*shares, 1 - sum(shares)]),
            [*(cause.label for cause in judged), "the other tests"].__getitem__,
            np.array([*errors, sum(errors)]),
        )
        in_a_file = progress.samples and not tally.attempts
        yield replace(
            funnel_chart(self.outcomes, tally, forecast),
            notes=(_NOT_IN_A_FILE,) if in_a_file else (),
            verdict=verdict if judged and not in_a_file else None,
        )


def funnel_chart(outcomes: Iterable[Cause], tally: Tally, forecast: Forecast) -> Chart:
    """The share of each outcome beside its forecast, with no verdict."""
    rows = []
    for cause in outcomes:
        count, known = tally.counts[cause], forecast.get(cause)
        row = replace(share_row(cause.label, count, tally.attempts, None, False), cause=cause)
        if known:
            row = replace(row, predicted=known.mark, exact=known.exact)
            row = replace(row, limit=known.limit, approximate=known.is_approximate)
        rows.append(row)
    words = "Where attempts end", "test", "share of attempts", _funnel_reading(forecast)
    return Chart("funnel", *words, tuple(rows), percent=True, kind=ChartKind.FUNNEL)


def _funnel_reading(forecast: Forecast) -> str:
    start = "Attempts fall through the tests from the top."
    if errors := [known.error for known in forecast.values() if known.is_approximate]:
        return (
            f"{start} A mark with ≈ may be off by {100 * max(errors):.1g} percentage points, "
            "so the verdict uses the exact marks only."
        )
    return f"{start} A limit holds as T → ∞, so at this T its bar may miss the mark."


@dataclass(frozen=True)
class Count(Statistic):
    """The statistic that estimates the number of objects from the acceptance rate."""

    population: Population
    acceptance_per_count: float
    error: float  # the relative error of `acceptance_per_count`
    nouns: str
    counted: str  # the name of the quantity that is estimated
    ratio: int  # that quantity divided by the sum of the weights

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        tally, population, limit = progress.tally, self.population, self.population.limit
        counted, unit = self.counted, float(self.ratio)
        if population.bound <= _PLAIN_COUNTS_UP_TO:
            unit *= math.pow(population.bound, limit.growth)
        else:
            counted += " ÷ T" if limit.growth == 1 else f" ÷ T^({limit.growth})"
        per_share, truth = unit / self.acceptance_per_count, unit * population.count

        has_gap = not population.exact and abs(limit.count / limit.main - 1) > _VISIBLE
        in_the_limit = unit * limit.main if has_gap else None
        rows = []
        for attempts, accepted in dict.fromkeys(
            [*progress.history, (tally.attempts, tally.accepted)]
        ):
            if attempts:
                shares = (accepted / attempts, *interval(accepted, attempts))
                observed, low, high = (per_share * share for share in shares)
                row = Row(str(attempts), observed, low, high, truth, population.exact)
                rows.append(replace(row, position=attempts, limit=in_the_limit))

        known = [f"exact {_rounded(truth)}"] if population.exact else []
        is_large = not known or population.bound >= population.census_limit // 10
        if is_large and population.has_limit:
            if has_gap or population.exact:
                known.append(f"two terms {_rounded(unit * limit.count)}")
            known.append(f"{limit.name}'s limit {_rounded(unit * limit.main)}")
        notes = [" · ".join(known)]
        if rows:
            notes.insert(
                0,
                f"estimate {_rounded(observed)} (95%: {_rounded(low)} to {_rounded(high)})",
            )
        elif progress.samples:
            notes.append(_NOT_IN_A_FILE)
        yield Chart(
            "count",
            f"Counting {self.nouns} by sampling",
            "attempts",
            counted,
            "The acceptance rate is a known constant times the count. Read backwards, it "
            "estimates the count, and the 95% band should close in on the line.",
            tuple(rows),
            tuple(notes),
            self._verdict(tally.attempts, tally.accepted) if rows else None,
            kind=ChartKind.ESTIMATE,
        )

    def _verdict(self, attempts: int, accepted: int) -> Verdict:
        share = self.population.count * self.acceptance_per_count
        verdict = judge(
            np.array([accepted, attempts - accepted], np.int64),
            np.array([share, 1 - share]),
            ("accepted", "rejected").__getitem__,
            min(share * (self.population.tolerance + self.error), 1),
            unit=share,
        )
        if verdict.judgement is Judgement.REFUTED:
            return verdict
        if accepted < LEAST_SAMPLES:
            return Verdict(Judgement.NONE, f"too few samples: {accepted} of {LEAST_SAMPLES} needed")
        return verdict


def _rounded(x: float) -> str:
    return f"{x:,.0f}" if abs(x) >= 10**4 else f"{x:,.5g}"
