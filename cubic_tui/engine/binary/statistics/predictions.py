"""Predictions that take the same shape for binary forms of either degree."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...conditions.maximality import prime_bound, tested_below
from ...sampling.parameters import Parameters
from ...sampling.trace import ACCEPTED, Cause
from ...statistics.histograms import Sizes
from ...statistics.independence import Independence, Objects
from ...statistics.predictions import Predictions, Statistic
from ...statistics.rates import Count, Funnel
from ...statistics.report import PRIMES, Chart, Forecast, Prediction
from ...statistics.uniformity import Uniformity
from ..family import BinaryFamily
from ..fast import plan_for
from ..radius import RADIUS
from .box_integrals import DOMAIN_SHARE, ROUNDING
from .charts import RadiusCurve, Residues, Splitting
from .naive import naive_chart
from .shares import rejections
from .undecided import undecided_chart
from .unsheared import unsheared_chart

_RATE_ERROR = 10 * ROUNDING  # the relative error of the ball's volume times a census's weights


class BinaryPredictions(Predictions):
    """The predictions for a family of binary forms. A subclass supplies its own constants."""

    # By signature: the count of all orbits, imprimitive ones included, as T → ∞.
    density: Mapping[int, float]
    splitting_types: Mapping[tuple[int, bool], str]
    primitive = False  # whether every sample is a primitive form

    def __init__(self, family: BinaryFamily, parameters: Parameters) -> None:
        self.family = family
        super().__init__(family.sampler(parameters), family.listing(parameters))

    @abstractmethod
    def ball_volume(self, radius: Fraction) -> float:
        """V: the volume of the forms of this signature with |disc| ≤ 1 that pass the ball test."""

    @abstractmethod
    def weighting(self) -> tuple[str, str, int]:
        """How the objects are weighted, as three values for the charts.

        They are the distribution as a clause, the name of the quantity that the acceptance rate
        estimates, and that quantity divided by the sum of the weights.
        """

    @abstractmethod
    def shapes(self) -> Statistic:
        """A new, empty statistic of the samples' lattice shapes."""

    @abstractmethod
    def second_weight(self, p: int, roots: int, is_held_maximal: bool) -> float:
        """The weight, up to a factor, that the second term gives forms with `roots` roots mod p.

        `is_held_maximal` says that p divides the forms' discriminant, and that they are maximal at
        p.
        """

    @abstractmethod
    def objects(self) -> Objects:
        """What the test of repeats must know of this family's objects."""

    def failures(self) -> dict[Cause, tuple[float, float]]:
        """The share of the irreducible forms that each later compulsory test rejects.

        Each is given at this T, and as T → ∞.
        """
        return {}

    def acceptance_per_count(self, radius: Fraction) -> float:
        """The factor that turns the count of objects into the exact probability of acceptance."""
        plan = plan_for(self.family.space, self.parameters.bound, radius)
        density = self.density[self.parameters.signature]
        return DOMAIN_SHARE * plan.volume_ratio * self._ball_share(radius) / density

    def _ball_share(self, radius: Fraction) -> float:
        """The share of the box that passes the size, sign and ball tests, as T → ∞."""
        squares = self.family.space.squared_widths
        box = math.sqrt(math.prod(squares)) * float(radius) ** len(squares)
        return self.ball_volume(radius) / box

    @cached_property
    def forecast(self) -> Forecast:
        radius, population = self.parameters[RADIUS], self.population
        per_count = self.acceptance_per_count(radius)
        counts = {**population.lost, ACCEPTED: population.count}
        shares = {cause: count * per_count for cause, count in counts.items()}
        in_ball, passing = self._ball_share(radius), sum(shares.values())
        forecast = rejections(self.family.space, self.parameters, in_ball, self.failures(), passing)
        limits = {**population.limit.lost(in_the_limit=True), ACCEPTED: population.limit.main}
        for cause, share in shares.items() if population.is_counted else ():
            if self.exact:
                forecast[cause] = Prediction(share, True, share * _RATE_ERROR)
            else:
                limit = limits[cause] * per_count
                forecast[cause] = Prediction(share, False, share * population.tolerance, limit)
        return forecast

    @cached_property
    def acceptance_by_radius(self) -> dict[Fraction, float]:
        least = self.family.space.least_radius(self.parameters.signature)
        most = max(2.5 * least, 1.1 * float(self.parameters[RADIUS]))
        grid = {Fraction(math.ceil(r * 1000), 1000) for r in np.linspace(1.0001 * least, most, 64)}
        radii = sorted(grid | {self.parameters[RADIUS]})
        return {r: self.population.count * self.acceptance_per_count(r) for r in radii}

    def statistics(self) -> list[Statistic]:
        family, population, radius = self.family, self.population, self.parameters[RADIUS]
        sampler, maximal_below = self.sampler, prime_bound(self.parameters)
        (law, counted, ratio), nouns = self.weighting(), family.nouns
        residues = Residues()
        return [
            Funnel(sampler.possible_outcomes, self),
            Uniformity(
                population, sampler.canonical_forms, family.noun, nouns, law, family.coefficients
            )
            if population.census
            else Independence(population, self.objects(), nouns, family.coefficients),
            Count(
                population, self.acceptance_per_count(radius), _RATE_ERROR, nouns, counted, ratio
            ),
            Sizes(population),
            *(
                Splitting(
                    population,
                    family.space,
                    self.splitting_types,
                    p,
                    self.primitive,
                    p < maximal_below,
                    self.second_weight,
                    residues,
                )
                for p in PRIMES
            ),
            self.shapes(),
            RadiusCurve(lambda: self.acceptance_by_radius, radius, self.exact),
        ]

    def contrast(self, topic: str) -> Chart:
        if topic == "undecided":
            return undecided_chart(self.family.space, self.parameters)
        chart = naive_chart if topic == "naive" else unsheared_chart
        return chart(self.family, self.parameters, self.population.census)

    def omitted(self, exponent: float) -> float:
        """A bound for Σ p^−exponent over the primes that are tested, but past `tested_primes`."""
        last = prime_bound(self.parameters)
        if tested_below(self.parameters) == last:
            return 0.0
        # By parts, from π(x) < 1.26·x/log x.
        return 1.26 * exponent / (exponent - 1) * math.pow(last, 1 - exponent) / math.log(last)
