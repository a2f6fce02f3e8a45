"""How often each object was drawn, against its weight; and whether repeats are as chance gives."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..arithmetic.arrays import Array, Forms
from .census import CENSUS_ORDER
from .evidence import interval, judge
from .order import Order
from .poisson import poisson_rows
from .population import Population
from .predictions import Progress, Statistic
from .repeats import Chances, judge_repeats
from .report import Chart, Overview, Row, Verdict

# Pairs (objects, hits). With more objects than that, and fewer hits for each, the count of a single
# object says little.
_SPARSE = ((50, 10), (1000, 100))
_LOGARITHMIC_BELOW = 0.5  # below this many hits each, the bar for no hits would dwarf the others


class Uniformity(Statistic):
    """The statistic that counts how often each object of a census is drawn."""

    def __init__(
        self,
        population: Population,
        canonical_forms: Callable[[Forms], Forms],
        noun: str,
        nouns: str,
        law: str,
        coefficients: tuple[str, ...],
    ) -> None:
        """The population must have a census. `law` describes the distribution, as a clause."""
        assert population.census
        self._census, self._nouns, self._sorting = population.census, nouns, Order(coefficients)
        self._canonical_forms = canonical_forms
        reading = f"Each {noun}'s hits, against the number to expect when {law}."
        self._chart = Chart(
            "uniformity",
            f"Every {noun} and its hits",
            "disc and form",
            "hits",
            reading,
            overview=Overview(CENSUS_ORDER, reading),
        )
        self._summary = Chart(
            "hit counts",
            f"How often the {nouns} were hit",
            "hits",
            nouns,
            f"How many {nouns} were hit 0, 1, 2, … times. The marks are Poisson's law: what chance "
            f"gives when {law}.",
        )
        census = self._census
        self._weights, self._repeats = np.unique(census.weights, return_counts=True)
        self._index = _Index(census.forms)
        self._hits = np.zeros(len(census.weights), np.int64)
        self._chances = Chances.of(census.weights / census.weights.sum())

    def add(self, forms: Forms, discriminants: Array) -> None:
        np.add.at(self._hits, self._index.places(self._canonical_forms(forms)), 1)
        self._sorting.add(forms, discriminants)

    def _name(self, index: int) -> str:
        census = self._census
        return f"disc {census.discriminants[index]} {tuple(census.forms[:, index].tolist())}"

    def _verdict(self, samples: int, shares: Array) -> Verdict:
        distinct = int(np.count_nonzero(self._hits))
        repeats = judge_repeats(samples, distinct, self._chances, self._nouns)
        verdict = replace(judge(self._hits, shares, self._name), within=None)
        return repeats if repeats and repeats.log_odds > verdict.log_odds else verdict

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        census, n = self._census, progress.samples
        shares = census.weights / census.weights.sum()
        listed = slice(most_rows)
        rows = []
        for form, disc, hits, share in zip(
            census.forms.T[listed].tolist(),
            census.discriminants[listed].tolist(),
            self._hits[listed].tolist(),
            shares[listed].tolist(),
            strict=True,
        ):
            low, high = interval(hits, max(n, 1))
            label = f"disc {disc} {tuple(form)}"
            rows.append(
                Row(label, hits, n * low, n * high, n * share, form=tuple(form), counted=(hits, n))
            )
        seen = f"{np.count_nonzero(self._hits):,} of {len(shares):,} {self._nouns} seen"
        seen += f" ({np.sum(1 - (1 - shares) ** n):,.0f} expected)"
        if len(rows) < len(shares):
            seen += f"; the first {len(rows):,} are listed"
        yield replace(
            self._chart,
            rows=tuple(rows),
            notes=(seen, *filter(None, [self._sorting.remark])),
            verdict=self._verdict(n, shares),
            remark=self._sorting.remark,
            summary=self._summarise(n),
        )

    def _summarise(self, samples: int) -> Chart | None:
        """The chart of how many objects had 0, 1, 2, … hits; None unless hits are sparse."""
        count = len(self._hits)
        if not any(count > objects and samples < hits * count for objects, hits in _SPARSE):
            return None
        means = samples * self._weights / np.sum(self._weights * self._repeats)
        chart = replace(self._summary, rows=poisson_rows(self._hits, means, self._repeats))
        if samples < _LOGARITHMIC_BELOW * count:
            return replace(chart, logarithmic=True, values_are=f"{self._nouns} (log scale)")
        return chart


class _Index:
    """A lookup from a form to its position in a list of forms, which must contain it."""

    def __init__(self, forms: Forms) -> None:
        self._least = forms.min(axis=1, keepdims=True, initial=0)
        self._spans = (forms.max(axis=1, initial=0) - self._least[:, 0] + 1).tolist()
        assert math.prod(self._spans) < 2**63
        keys = self._keys_of(forms)
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def _keys_of(self, forms: Forms) -> Array:
        """One int64 for each form. `np.ravel_multi_index` may have only 32 bits for it."""
        keys, *digits = (forms - self._least).astype(np.int64, copy=False)
        for digit, span in zip(digits, self._spans[1:], strict=True):
            keys *= span
            keys += digit
        return np.asarray(keys)

    def places(self, forms: Forms) -> Array:
        """The positions of `forms` in the list, but not in the order of `forms`.

        The keys are sorted first, because sorted keys are found several times as fast.
        """
        return np.asarray(self._order[self._keys.searchsorted(np.sort(self._keys_of(forms)))])
