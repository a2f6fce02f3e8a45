"""How many cubic rings there are, and how they are distributed."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
from flint import arb

from ..arithmetic.balls import working_precision
from ..binary.statistics.box_integrals import ROUNDING
from ..binary.statistics.charts import Shapes
from ..binary.statistics.predictions import BinaryPredictions
from ..binary.statistics.shapes import SHAPE_ERROR
from ..conditions.maximality import NOT_MAXIMAL, tested_below
from ..conditions.symmetry import ONLY_TRIV_AUT, UNIFORM
from ..sampling.limit import Limit
from ..statistics.independence import Objects
from ..statistics.population import tested_primes
from .forms import SPACE
from .maximal import SPLITTING_TYPES
from .shapes import shapes
from .volume import ball_volume


class CubicPredictions(BinaryPredictions):
    """The predictions for cubic rings, from Davenport's main term and Shintani's second term."""

    density = {3: math.pi**2 / 72, 1: math.pi**2 / 24}
    splitting_types = SPLITTING_TYPES

    def limit(self) -> Limit:
        density, second = self.density[self.parameters.signature], self._second_term()
        return Limit(
            "Davenport",
            Fraction(1),
            density,
            lambda share: second * share ** (5 / 6),
            self._error(with_reducible=True) + ROUNDING,
            self._reducible_term(),
        )

    def of_maximal_orders(self, limit: Limit) -> Limit:
        main, second = self._maximal_share(3), self._maximal_share(5 / 3)
        ratio = limit.second(1) * second / (limit.main * main)
        error = self._error(with_reducible=tested_below(self.parameters) is not None)
        error += self.omitted(2) + self.omitted(3) - self._error(with_reducible=True)
        error += 2 * abs(ratio) * (self.omitted(2) + self.omitted(5 / 3))
        return replace(
            limit.thinned(NOT_MAXIMAL, main, error),
            second=lambda share: limit.second(share) * second,
            rest=0,
            reaching={NOT_MAXIMAL: limit.count},
        )

    def _error(self, with_reducible: bool) -> float:
        """The measured relative error of two terms. Fields owe none of it to reducible forms."""
        two_terms = self.density[self.parameters.signature] + self._second_term()
        reducible = self._reducible_term() / abs(two_terms) if with_reducible else 0
        return max(4 * math.exp(-math.log(self.parameters.bound) / 2), reducible)

    def _reducible_term(self) -> float:
        """By how much the reducible forms fall short of their main term, divided by T. A fit."""
        size = math.log(self.parameters.bound)
        if self.parameters.signature == 1:
            return (size / 12 + 0.37) * math.exp(-size / 2)
        return (size**2 / (8 * math.pi**2) + 0.073 * size + 0.53) * math.exp(-size / 2)

    def second_weight(self, p: int, roots: int, is_held_maximal: bool) -> float:
        """The mean of |f|ₚ^(−2/3) over the points of ℙ¹(ℤₚ), up to a factor."""
        at_root, elsewhere = p ** (2 / 3), (1 - p ** (-1 / 3)) / (1 - 1 / p)
        at_multiple_root = at_root * (elsewhere if is_held_maximal else 1)
        return float((roots - 1) * at_root + at_multiple_root + (p + 1 - roots) * elsewhere)

    def objects(self) -> Objects:
        return Objects(self.sampler.canonical_forms, -math.log(self.weighting()[2]))

    def _maximal_share(self, exponent: float) -> float:
        """The share of a term of the count that passes the test of maximality.

        `exponent` is 3 for the main term, and 5/3 for the second term.
        """
        p = tested_primes(self.parameters)
        return float(np.prod((1 - p**-2) * (1 - p**-exponent)))

    def _second_term(self) -> float:
        """Shintani's term in T^(5/6), divided by T."""
        with working_precision(64):
            third = arb(1) / 3
            k = (2 * third).zeta() * third.gamma() * (2 * arb.pi()) ** third / (2 * third).gamma()
        factor = math.sqrt(3) / 30 if self.parameters.signature == 3 else 1 / 10
        return factor * float(k) * math.exp(-math.log(self.parameters.bound) / 6)

    def weighting(self) -> tuple[str, str, int]:
        parameters = self.parameters
        # No complex cubic ring has an automorphism.
        if parameters[UNIFORM] or parameters[ONLY_TRIV_AUT] or parameters.signature == 1:
            return "all rings are equally likely", "rings", 3 if self.tosses_coin else 1
        return "a ring has the weight 1/#Aut", "Σ 1/#Aut", 1

    def ball_volume(self, radius: Fraction) -> float:
        return ball_volume(SPACE.sign(self.parameters.signature), Fraction(radius))

    def shapes(self) -> Shapes:
        gap = abs(self._second_term()) / self.density[self.parameters.signature]
        return Shapes(self.population, "Lattice shapes", shapes, 0, gap + SHAPE_ERROR)
