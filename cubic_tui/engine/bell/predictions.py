"""The predictions that quartic and quintic rings share, from Bhargava's limits for large T.

The limits are approached slowly, and no second term is known. So the tolerances are wide.
"""

from abc import abstractmethod
from functools import cached_property

import numpy as np

from ..arithmetic.arrays import Array, Forms
from ..conditions.maximality import prime_bound
from ..family import Family
from ..rings.local import fails_at
from ..rings.splitting import all_splittings, from_polynomial, mass, splitting, splitting_name
from ..sampling.parameters import Parameters
from ..sampling.trace import ACCEPTED
from ..statistics.census import Listing
from ..statistics.histograms import Histogram, Sizes
from ..statistics.independence import Independence, Objects
from ..statistics.population import Population
from ..statistics.predictions import Predictions, Statistic
from ..statistics.rates import Count, Funnel
from ..statistics.report import PRIMES, Chart, Forecast, Prediction
from ..statistics.uniformity import Uniformity
from .space import RingSpace

ZETA = {2: np.pi**2 / 6, 3: 1.2020569031595942, 4: np.pi**4 / 90, 5: 1.03692775514337}
EULER_ERROR = 1e-6  # the relative error of ending an Euler product at 10⁶


class _SplittingTypes:
    """A finder of splitting types that remembers its last answer, for all histograms to share."""

    def __init__(self, space: RingSpace) -> None:
        self._space, self.splittings = space, all_splittings(space.rank)
        self._last: tuple[Forms, Array] | None = None

    def of(self, forms: Forms, discriminants: Array) -> Array:
        """The index in `splittings` of each ring's type, with a row for each of PRIMES.

        A ring that is not maximal at the prime gets the index len(splittings).
        """
        if self._last is None or not np.array_equal(self._last[0], forms):
            rows = []
            for table, disc in zip(self._space.tables(forms), discriminants.tolist(), strict=True):
                polynomial, row = self._space.polynomial(table), []
                for p in PRIMES:
                    found = from_polynomial(polynomial, p)
                    if not found and not (disc % (p * p) == 0 and fails_at(table, p)):
                        found = splitting(table, p)
                    row.append(self.splittings.index(found) if found else len(self.splittings))
                rows.append(row)
            self._last = forms, np.array(rows, int).reshape(-1, len(PRIMES)).T
        return self._last[1]


class Splitting(Histogram):
    """The histogram of the ways in which one prime p splits in the sampled rings."""

    def __init__(
        self,
        population: Population,
        types: _SplittingTypes,
        p: int,
        maximal: float | None,
        tolerance: float,
    ) -> None:
        """`maximal` is the share of rings maximal at p. If it is None, only such rings count."""
        self._types, self._index = types, PRIMES.index(p)
        masses = np.array([float(mass(x, p)) for x in types.splittings])
        labels, limit = [f"({splitting_name(x)})" for x in types.splittings], masses / masses.sum()
        reading = f"The primes above {p}, each as its degree to the power of its ramification."
        if maximal is None:
            reading += f" Only rings that are maximal at {p} count."
        else:
            labels, limit = [*labels, "not maximal"], np.append(limit * maximal, 1 - maximal)
        chart = Chart(
            "splitting", f"Splitting at p = {p}", "type", "share of samples", reading, prime=p
        )
        super().__init__(population, chart, labels, limit, None, tolerance)

    def bins(self, forms: Forms, discriminants: Array) -> Array:
        bins = self._types.of(forms, discriminants)[self._index]
        return np.asarray(bins[bins < len(self._labels)])


class BellPredictions(Predictions):
    """The predicted count, acceptance rate and statistics of quartic or quintic rings."""

    space: RingSpace
    rate_error: float  # the relative error of `acceptance_per_count`
    share_of_tolerance: float  # a histogram's tolerance, as a fraction of the count's

    def __init__(self, family: Family, parameters: Parameters, listing: Listing | None) -> None:
        self.family = family
        super().__init__(family.sampler(parameters), listing)
        self.rings_per_count = self.space.rank if self.tosses_coin else 1

    @abstractmethod
    def acceptance_per_count(self) -> float: ...

    @abstractmethod
    def maximal_share(self, p: int) -> float | None:
        """The limiting share of all orders that is maximal at p, or None if it is not known."""

    @abstractmethod
    def objects(self) -> Objects: ...

    @cached_property
    def forecast(self) -> Forecast:
        """The predicted share of accepted attempts. No share is known for any other outcome."""
        share = self.population.count * self.acceptance_per_count()
        accepted = Prediction(share, self.exact, share * self.rate_error)
        return {ACCEPTED: accepted} if self.population.is_counted else {}

    def statistics(self) -> list[Statistic]:
        family, population, types = self.family, self.population, _SplittingTypes(self.space)
        sampler, below = self.sampler, prime_bound(self.parameters)
        tolerance = min(population.tolerance, 1) * self.share_of_tolerance
        law, rate = "all rings are equally likely", self.acceptance_per_count()
        return [
            Funnel(sampler.possible_outcomes, self),
            Uniformity(
                population,
                sampler.canonical_forms,
                family.noun,
                family.nouns,
                law,
                family.coefficients,
            )
            if population.census
            else Independence(population, self.objects(), family.nouns, family.coefficients),
            Count(
                population, rate, self.rate_error, family.nouns, family.nouns, self.rings_per_count
            ),
            Sizes(population, tolerance),
            *(
                Splitting(
                    population, types, p, 1 if p < below else self.maximal_share(p), tolerance
                )
                for p in PRIMES
            ),
        ]
