"""How many orders in S₄ and A₄ fields there are, and how they are distributed."""

import math
from fractions import Fraction

import numpy as np

from ..arithmetic.integers import Number
from ..bell.predictions import EULER_ERROR, ZETA, BellPredictions
from ..conditions.maximality import NOT_MAXIMAL
from ..sampling.limit import Limit
from ..statistics.independence import Objects
from ..statistics.population import tested_primes
from .pairs import SPACE

# By signature: C, the chance of one order times T, from numerical integration; and the number of
# automorphisms of the real algebra, times 2.
_CHANCES = {4: 0.008083, 2: 0.003810, 0: 0.002694}
_SYMMETRIES = {4: 48, 2: 8, 0: 16}


def _maximal_share(p: Number) -> Number:
    """The limiting share of all orders that is maximal at p. p may be an array of primes."""
    return (1 - p**-2) ** 2 * (1 - p**-3) * (1 + p**-2 - p**-3 - p**-4) / (1 - p**-5)


class QuarticPredictions(BellPredictions):
    """The predicted count and distribution of orders in S₄ and A₄ fields."""

    space, rate_error, share_of_tolerance = SPACE, 1e-3, 0.5

    def limit(self) -> Limit:
        density = ZETA[2] ** 2 * ZETA[3] / (_SYMMETRIES[self.parameters.signature] * ZETA[5])
        size = math.log(self.parameters.bound)
        return Limit(
            "Bhargava", Fraction(1), density, lambda _: 0, 1.5 * size * math.exp(-size / 6)
        )

    def of_maximal_orders(self, limit: Limit) -> Limit:
        share = float(np.prod(_maximal_share(tested_primes(self.parameters))))
        return limit.thinned(NOT_MAXIMAL, share, EULER_ERROR)

    def acceptance_per_count(self) -> float:
        return _CHANCES[self.parameters.signature]

    def maximal_share(self, p: int) -> float:
        return float(_maximal_share(p))

    def objects(self) -> Objects:
        return Objects(self.sampler.canonical_forms, 0, least_share=0.04)
