"""Running means over fields, with 95% intervals for a fixed n or for a watched run."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from .pari import Invariants
from .quantities import Quantity

_NORMAL = 1.96


class Estimate(NamedTuple):
    """A mean with its 95% interval. An end is None where nothing bounds it."""

    mean: float | None
    low: float | None
    high: float | None
    unknown: int  # fields whose value could not be found


def mean_reach(variance: float, n: float, is_watched: bool) -> float:
    """Half the width of the interval for a mean. The watched one is checked by simulation only."""
    stretch = (1 + 100 / n) * math.log(400 + 4 * n) if is_watched else _NORMAL**2
    return math.sqrt(variance / n * stretch)


def share_interval(hits: float, n: float, is_watched: bool) -> tuple[float, float]:
    """Wilson's interval; or, if watched, one that holds at all n at once by Ville's inequality."""
    share, square = hits / n, _NORMAL**2
    if not is_watched:
        middle = (hits + square / 2) / (n + square)
        reach = _NORMAL * math.sqrt(hits * (1 - share) + square / 4) / (n + square)
        return max(middle - reach, 0), min(middle + reach, 1)
    mixture = math.lgamma(hits + 0.5) + math.lgamma(n - hits + 0.5) - math.lgamma(n + 1)

    def edge(outside: float) -> float:
        inside = share
        for _ in range(40):
            p = min(max((inside + outside) / 2, 1e-15), 1 - 1e-15)
            likelihood = hits * math.log(p) + (n - hits) * math.log1p(-p)
            is_kept = mixture < math.log(20 * math.pi) + likelihood
            inside, outside = (p, outside) if is_kept else (inside, p)
        return outside

    return edge(0), edge(1)


@dataclass
class _Sums:
    total: float = 0.0
    squares: float = 0.0
    unknown: int = 0
    unknown_weight: int = 0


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
                sums.unknown_weight += weight
            else:
                sums.total += weight * value
                sums.squares += weight * value * value

    def estimates(self, is_watched: bool) -> list[tuple[Quantity, Estimate]]:
        pairs = zip(self.quantities, self._sums, strict=True)
        return [(quantity, self._estimate(quantity, sums, is_watched)) for quantity, sums in pairs]

    def _estimate(self, quantity: Quantity, sums: _Sums, is_watched: bool) -> Estimate:
        """An unknown value counts as the least that it can be, so the mean is a lower bound."""
        least, missing = quantity.least, sums.unknown_weight
        if not self.fields or (missing and least is None):
            return Estimate(None, None, None, sums.unknown)
        n = self._weight**2 / self._squared_weights  # so many equal weights would do as well
        mean = (sums.total + missing * (least or 0)) / self._weight
        if quantity.is_share:
            most = min(mean + missing / self._weight, 1)
            low, high = (
                share_interval(mean * n, n, is_watched)[0],
                share_interval(most * n, n, is_watched)[1],
            )
            return Estimate(mean, low, high, sums.unknown)
        squares = (sums.squares + missing * (least or 0) ** 2) / self._weight
        variance = max((squares - mean * mean) * n / max(n - 1, 1), quantity.variance)
        if n < 2 and not variance:
            return Estimate(mean, None, None, 0)
        reach = mean_reach(variance, n, is_watched)
        low = mean - reach if least is None else max(mean - reach, least)
        return Estimate(mean, low, None if missing else mean + reach, sums.unknown)
