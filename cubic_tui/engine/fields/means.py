"""Running means over fields, with 95% intervals for a fixed n or for a watched run."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .invariants import Invariants
from .quantities import Quantity

_NORMAL = 1.96
_ROUNDING = 1e-6  # of a count that has been through floats
_FEW = 50


class Estimate(NamedTuple):
    """A mean with its 95% interval. An end is None where nothing bounds it."""

    mean: float | None
    low: float | None
    high: float | None
    unknown: int  # fields whose value could not be found
    remark: str = ""  # on the user's own values, as words that follow a name for them


def mean_reach(variance: float, n: float, is_watched: bool) -> float:
    """Half the width of the interval for a mean. The watched one is checked by simulation only."""
    stretch = (1 + 100 / n) * math.log(400 + 4 * n) if is_watched else _NORMAL**2
    return math.sqrt(variance / n * stretch)


def _edge(inside: float, outside: float, is_kept: Callable[[float], bool]) -> float:
    """By bisection: the end, on the side of `outside`, of the interval of shares that are kept."""
    for _ in range(40):
        p = min(max((inside + outside) / 2, 1e-15), 1 - 1e-15)
        inside, outside = (p, outside) if is_kept(p) else (inside, p)
    return outside


def _least_share(hits: int, n: int) -> float:
    """The least share at which this many hits, or more, have a chance of 2.5%."""
    log_choices = math.lgamma(n + 1) - math.lgamma(hits + 1) - math.lgamma(n - hits + 1)
    more = np.arange(hits, min(hits + 10 * math.isqrt(hits) + 50, n))  # later terms are negligible

    def is_kept(p: float) -> bool:
        first = math.exp(log_choices + hits * math.log(p) + (n - hits) * math.log1p(-p))
        ratios = (n - more) / (more + 1) * (p / (1 - p))
        return bool(first * (1 + ratios.cumprod().sum()) > 0.025)

    return _edge(hits / n, 0, is_kept) if hits else 0.0


def share_interval(hits: float, n: float, is_watched: bool) -> tuple[float, float]:
    """Clopper and Pearson's interval; or, if watched, one that holds at all n at once.

    That one rests on Ville's inequality. Weights can make the counts fractions.
    """
    if not is_watched:
        whole = math.floor(n + _ROUNDING)
        few, misses = (math.floor(x / n * whole + _ROUNDING) for x in (hits, n - hits))
        return _least_share(few, whole), 1 - _least_share(misses, whole)
    mixture = math.lgamma(hits + 0.5) + math.lgamma(n - hits + 0.5) - math.lgamma(n + 1)

    def is_kept(p: float) -> bool:
        return mixture < math.log(20 * math.pi) + hits * math.log(p) + (n - hits) * math.log1p(-p)

    return _edge(hits / n, 0, is_kept), _edge(hits / n, 1, is_kept)


@dataclass
class _Sums:
    """One quantity's weighted mean so far, and its sums of powers about that mean.

    They are updated as Welford and Pébay do, as sums of plain powers would cancel.
    """

    weight: int = 0
    total: float = 0.0
    squares: float = 0.0
    cubes: float = 0.0
    are_bits: bool = True  # all values are 0 or 1
    unknown: int = 0

    def add(self, value: float, weight: int) -> None:
        before, after = self.weight, self.weight + weight
        gap = value - self.total / before if before else 0.0
        spread = gap * gap * before * weight / after
        self.cubes += gap / after * (spread * (before - weight) - 3 * weight * self.squares)
        self.squares += spread
        self.weight, self.total = after, self.total + weight * value
        self.are_bits &= value in (0, 1)

    def variance(self, n: float) -> float:
        return self.squares / self.weight * n / max(n - 1, 1)

    def doubt(self, n: float) -> str:
        """Why no interval for the mean of `n` such values can be trusted, or "" if one can."""
        deviation = math.sqrt(self.squares / self.weight)
        if deviation <= 1e-12 * abs(self.total / self.weight):
            return "gave one value for all, so no interval can be trusted"
        skewness = self.cubes / self.squares / deviation
        if n > 28 + 25 * skewness * skewness:  # Cochran's rule, as Sugden, Smith and Jones put it
            return ""
        return (
            f"has the skewness {skewness:.1f}, too much for so few fields: rare values make up "
            "its mean, so no interval can be trusted"
            if n > _FEW
            else "has too few values, so no interval can be trusted"
        )


class Means:
    """The sums over all fields so far. One that PARI failed on is counted, never dropped."""

    def __init__(self, quantities: list[Quantity]) -> None:
        self.quantities = quantities
        self.fields = self.unresolved = 0
        self._weight = self._squared_weights = 0
        self._sums = [_Sums() for _ in quantities]

    def add(self, field: Invariants | None, weight: int = 1) -> None:
        self.fields += 1
        self.unresolved += field is None
        self._weight += weight
        self._squared_weights += weight * weight
        for quantity, sums in zip(self.quantities, self._sums, strict=True):
            value = quantity.of(field) if field else math.nan
            if math.isnan(value):
                sums.unknown += 1
            else:
                sums.add(value, weight)

    def estimates(self, is_watched: bool) -> list[tuple[Quantity, Estimate]]:
        pairs = zip(self.quantities, self._sums, strict=True)
        return [(quantity, self._estimate(quantity, sums, is_watched)) for quantity, sums in pairs]

    def _estimate(self, quantity: Quantity, sums: _Sums, is_watched: bool) -> Estimate:
        """An unknown value counts as the least that it can be, so the mean is a lower bound."""
        least, missing = quantity.least, self._weight - sums.weight
        if not self.fields:
            return Estimate(None, None, None, 0)
        n = self._weight**2 / self._squared_weights  # so many equal weights would do as well
        if least is None:
            return _own_estimate(sums, n, is_watched)
        filled = replace(sums)
        if missing:
            filled.add(least, missing)
        mean = filled.total / self._weight
        if quantity.is_share:
            low, top = share_interval(mean * n, n, is_watched)
            if missing:
                top = share_interval(min(mean + missing / self._weight, 1) * n, n, is_watched)[1]
            return Estimate(mean, low, top, sums.unknown)
        reach = mean_reach(max(filled.variance(n), quantity.variance), n, is_watched)
        high = None if missing else mean + reach
        return Estimate(mean, max(mean - reach, least), high, sums.unknown)


def _own_estimate(sums: _Sums, n: float, is_watched: bool) -> Estimate:
    """The estimate for values of which nothing is known beforehand, such as their variance."""
    if sums.unknown:
        remark = f"gave no number for {sums.unknown:,} of them, so it has no mean"
        return Estimate(None, None, None, sums.unknown, remark)
    mean = sums.total / sums.weight
    if sums.are_bits:
        remark = "gave only 0 or 1, so its interval is that of a share"
        return Estimate(mean, *share_interval(mean * n, n, is_watched), 0, remark)
    if doubt := sums.doubt(n):
        return Estimate(mean, None, None, 0, doubt)
    reach = mean_reach(sums.variance(n), n, is_watched)
    return Estimate(mean, mean - reach, mean + reach, 0)
