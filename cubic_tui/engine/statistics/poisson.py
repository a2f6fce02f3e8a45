"""How many objects were hit 0, 1, 2, … times, against Poisson's law."""

import math

import numpy as np

from ..arithmetic.arrays import Array
from .evidence import interval
from .report import Row

_MOST_BINS = 9
_FEWEST_BINS = 4
_DEVIATIONS = 3  # the bins reach this far from the mean, and the outer ones take the rest


def poisson_rows(hits: Array, means: Array, repeats: Array) -> tuple[Row, ...]:
    """Rows that count the objects with 0, 1, 2, … hits, against Poisson's law.

    `hits` has an entry for each object. `repeats[i]` of the objects expect `means[i]` hits each, so
    the law is a mixture. Each object's hits are binomial, of which Poisson's law is the limit for
    many objects.
    """
    count, starts = len(hits), _bin_starts(means, repeats)
    last = starts[-1]
    seen = np.add.reduceat(np.bincount(np.minimum(hits, last), minlength=last + 1), starts)
    logarithms = np.log(np.maximum(means, np.finfo(float).tiny))
    law = [
        np.sum(repeats * np.exp(k * logarithms - means - math.lgamma(k + 1))) for k in range(last)
    ]
    expected = np.add.reduceat([*law, max(count - math.fsum(law), 0)], starts)
    rows = []
    for start, stop, observed, predicted in zip(
        starts, [*starts[1:], None], seen.tolist(), expected.tolist(), strict=True
    ):
        low, high = interval(observed, count)
        label = _label(start, stop)
        rows.append(Row(label, observed, count * low, count * high, predicted, exact=False))
    return tuple(rows)


def _bin_starts(means: Array, repeats: Array) -> list[int]:
    """The least number of hits in each bin."""
    mean = float(np.average(means, weights=repeats))
    variance = mean + float(np.average((means - mean) ** 2, weights=repeats))
    reach = _DEVIATIONS * math.sqrt(variance)
    low, high = max(math.floor(mean - reach), 0), math.ceil(mean + reach)
    step = math.ceil((high - low + 1) / _MOST_BINS)
    bins = max((high - low) // step + 1, _FEWEST_BINS)
    return [0, *(low + k * step for k in range(1, bins))]


def _label(start: int, stop: int | None) -> str:
    if stop is None:
        return f"{start} or more"
    return str(start) if stop == start + 1 else f"{start} to {stop - 1}"
