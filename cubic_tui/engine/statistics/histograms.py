"""Samples counted in bins, against the shares that a census or theory gives those bins."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..arithmetic.arrays import Array, Forms, count_below
from .evidence import judge, share_row
from .population import Population
from .predictions import Progress, Statistic
from .report import Chart

_SIZE_BINS = 10
_VISIBLE = 5e-5  # the limit is shown too if a share with two terms differs from it by this much
_ROUNDING = 1e-12
_SLICE = 2**14


class Histogram(Statistic):
    """A statistic that sorts samples into bins, and compares each bin's share with theory."""

    def __init__(
        self,
        population: Population,
        chart: Chart,
        labels: Sequence[str],
        limit: Array,
        two_terms: Array | None = None,
        tolerance: float | None = None,
    ) -> None:
        """`chart` supplies the texts. `limit` and `two_terms` are proportional to the shares."""
        self._population, self._chart, self._labels = population, chart, labels
        self._limit, self._two_terms = limit / limit.sum(), two_terms
        self.tolerance = population.tolerance if tolerance is None else tolerance
        self._counts = np.zeros(len(labels))

    @abstractmethod
    def bins(self, forms: Forms, discriminants: Array) -> Array:
        """The bin of each form, as an index into the labels."""

    def add(self, forms: Forms, discriminants: Array) -> None:
        self._counts += np.bincount(self.bins(forms, discriminants), minlength=len(self._labels))

    @cached_property
    def shares(self) -> Array:
        """The predicted share of each bin: from the census if there is one, or from theory."""
        weights = self._limit if self._two_terms is None else np.maximum(self._two_terms, 0)
        if census := self._population.census:
            weights = np.zeros(len(self._labels))
            for start in range(0, len(census.weights), _SLICE):
                part = census.select(slice(start, start + _SLICE))
                bins = self.bins(part.forms, part.discriminants)
                weights += np.bincount(bins, part.weights, len(weights))
        return np.asarray(weights / weights.sum())

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        exact, limits, total = self._population.exact, self._limit.tolist(), int(self._counts.sum())
        cells = zip(self._labels, self._counts.tolist(), self.shares.tolist(), strict=True)
        rows = [share_row(label, n, total, share, exact) for label, n, share in cells]
        if not exact and np.abs(self.shares - self._limit).max() > _VISIBLE:
            rows = [replace(row, limit=limit) for row, limit in zip(rows, limits, strict=True)]
        # However small the tolerance is, it keeps a rare bin possible.
        tolerance = (self._limit > 0) * (0 if exact else max(self.tolerance, _ROUNDING))
        verdict = judge(self._counts, self.shares, self._labels.__getitem__, tolerance)
        yield replace(self._chart, rows=tuple(rows), verdict=verdict, percent=True)


class Sizes(Histogram):
    """The histogram of |disc|/T, in ten bins of equal width."""

    def __init__(self, population: Population, tolerance: float | None = None) -> None:
        growth = population.limit.growth
        trend = "T, so the bars level out" if growth == 1 else f"T^({growth}), so the bars rise"
        reading = (
            "Samples by discriminant, the integer that measures their size. In the limit the "
            f"count grows like {trend}."
        )
        super().__init__(
            population,
            Chart("sizes", "Sizes", "|disc|/T", "share of samples", reading),
            [f"{k / _SIZE_BINS:.1f} to {(k + 1) / _SIZE_BINS:.1f}" for k in range(_SIZE_BINS)],
            np.diff(np.arange(_SIZE_BINS + 1) ** float(growth)),
            np.diff([population.limit.up_to(k / _SIZE_BINS) for k in range(_SIZE_BINS + 1)]),
            tolerance,
        )
        self._edges = [population.bound * k // _SIZE_BINS for k in range(1, _SIZE_BINS)]

    def bins(self, forms: Forms, discriminants: Array) -> Array:
        return count_below(self._edges, discriminants)
