"""How many orders in quintic fields there are, and how they are distributed."""

import math
from fractions import Fraction

import numpy as np

from ..bell.predictions import EULER_ERROR, ZETA, BellPredictions
from ..conditions.maximality import NOT_MAXIMAL
from ..sampling.limit import Limit
from ..statistics.independence import Objects
from ..statistics.population import tested_primes
from ..statistics.report import Chart, Row
from .envelope import envelope_for
from .quadruples import SPACE

# By signature: J, the integral of the bell, found numerically; and 2·#Aut of the real algebra.
_INTEGRALS = {5: 0.02527, 3: 0.01013, 1: 0.005065}
_SYMMETRIES = {5: 240, 3: 24, 1: 16}
_ORBITS = (ZETA[2] * ZETA[3] * ZETA[4]) ** 2 * ZETA[5]
_RINGS_PER_ORBIT, _RINGS_PER_ORBIT_ERROR = 0.915, 0.01  # measured, not proved


class QuinticPredictions(BellPredictions):
    """The predicted count and distribution of orders in quintic fields."""

    space, rate_error, share_of_tolerance = SPACE, 4e-3, 0.5

    def limit(self) -> Limit:
        """Bhargava's limit for the number of orders, from the Euler product that counts orbits."""
        main = _ORBITS * _RINGS_PER_ORBIT / _SYMMETRIES[self.parameters.signature]
        error = _RINGS_PER_ORBIT_ERROR + 1.5 * math.exp(-math.log(self.parameters.bound) / 20)
        return Limit("Bhargava", Fraction(1), main, lambda _: 0, error)

    def of_maximal_orders(self, limit: Limit) -> Limit:
        """At each prime that is tested, the factor for maximal orders replaces that for orbits."""
        p = tested_primes(self.parameters)
        orbits = 1 / (((1 - p**-2) * (1 - p**-3) * (1 - p**-4)) ** 2 * (1 - p**-5))
        share = float(np.prod((1 + p**-2 - p**-4 - p**-5) / orbits))
        # Nearly all rings with several resolvents owe them to the prime 2.
        share /= _RINGS_PER_ORBIT if len(p) else 1
        spared = 0 if len(p) < 4 else 0.9 * _RINGS_PER_ORBIT_ERROR
        return limit.thinned(NOT_MAXIMAL, share, EULER_ERROR - spared)

    def acceptance_per_count(self) -> float:
        total = float(envelope_for(self.parameters.bound, 64).total)
        return 256 * _INTEGRALS[self.parameters.signature] / (0.53**2 * 2 * math.pi) ** 20 / total

    def maximal_share(self, p: int) -> None:
        return None

    def objects(self) -> Objects:
        """Tell rings apart by their quadruples, because no canonical quadruple is known."""
        return Objects(
            lambda forms: forms, -math.log(self.rings_per_count), are_alike=False, least_share=1e-4
        )

    def contrast(self, topic: str) -> Chart:
        sizes = {"cubic": 4, "quartic": 12, "quintic": 40}
        tries = {
            name: 2**n * math.factorial(n // 2) / math.pi ** (n / 2) for name, n in sizes.items()
        }
        return Chart(
            topic,
            "A ball in its cube",
            "dimension",
            "cube ÷ ball (log scale)",
            "A ball fills less and less of the cube around it. A bell curve needs no ball: it is "
            "round, and yet each coefficient can be drawn on its own.",
            tuple(Row(f"{n} ({name})", tries[name], None, None, None) for name, n in sizes.items()),
            logarithmic=True,
        )
