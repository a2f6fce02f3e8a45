"""How many ideal classes there are, and how they are distributed."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..binary.statistics.box_integrals import ROUNDING
from ..binary.statistics.charts import NoShapes, Shapes
from ..binary.statistics.predictions import BinaryPredictions
from ..binary.statistics.shapes import SHAPE_ERROR
from ..conditions.maximality import NOT_MAXIMAL, prime_bound
from ..sampling.limit import Limit
from ..sampling.trace import Cause
from ..statistics.independence import Objects
from ..statistics.population import tested_primes
from .fast_reduction import reduced_forms
from .forms import SPLITTING_TYPES
from .shapes import shapes
from .steps import IMPRIMITIVE

_PRIMITIVE_SHARE = 1 / 1.2020569031595942  # 1/ζ(3)
_MOST_MULTIPLES = 300  # larger k add less than 10⁻⁵ of the count
_REAL_CONSTANT = 1.40  # fitted to data
_TOLERANCES, _SHAPE_TOLERANCE = {0: 1.0, 2: 4.0}, 2.0  # times 1/√T


class QuadraticPredictions(BinaryPredictions):
    """The predictions for ideal classes, from the count of Gauss and Siegel and a second term."""

    density = {0: math.pi / 36, 2: math.pi**2 / 72}
    splitting_types = SPLITTING_TYPES
    primitive = True

    def failures(self) -> dict[Cause, tuple[float, float]]:
        """An imprimitive form is k times a primitive one with |disc| ≤ T/k², for some k ≥ 2."""
        count_up_to = self.population.limit.up_to
        multiples = sum(max(count_up_to(1 / k**2), 0) for k in range(2, _MOST_MULTIPLES))
        ratio = multiples / count_up_to(1) if multiples else 0
        return {IMPRIMITIVE: (ratio / (1 + ratio), 1 - _PRIMITIVE_SHARE)}

    def limit(self) -> Limit:
        # The second term takes away forms with a = 0.
        factor = -self._inverse_root * 6 / math.pi**2
        size, is_real = math.log(self.parameters.bound), bool(self.parameters.signature)

        def second(share: float) -> float:
            if is_real:
                return factor * share * (size + math.log(share) + _REAL_CONSTANT) / 8
            return factor * share / 8

        main = self.density[self.parameters.signature] * _PRIMITIVE_SHARE
        tolerance = _TOLERANCES[self.parameters.signature] * self._inverse_root + ROUNDING
        return Limit("Gauss–Siegel", Fraction(3, 2), main, second, tolerance)

    def of_maximal_orders(self, limit: Limit) -> Limit:
        p = tested_primes(self.parameters)
        main, error = float(np.prod(1 - (p**2 - 1) / (p**4 - p))), self.omitted(2)
        # Of the forms with a = 0, those that are maximal at p have p ∤ b.
        p = p[p * self._inverse_root < 1]  # the square of a larger prime divides no discriminant
        second = float(np.prod(p / (p + 1)))
        if error and self.parameters.bound > prime_bound(self.parameters) ** 2:
            # ∏ p/(p + 1) lacks factors, and it tends to 0.
            error += abs(limit.second(1) * second / (limit.main * main))
        thinned = limit.thinned(NOT_MAXIMAL, main, error)
        return replace(thinned, second=lambda share: limit.second(share) * second)

    @property
    def _inverse_root(self) -> float:
        return math.exp(-math.log(self.parameters.bound) / 2)

    def second_weight(self, p: int, roots: int, is_held_maximal: bool) -> float:
        """The second term's weight for a splitting type, up to a factor.

        That term counts forms with a ≡ 0, whose share of a type is in proportion to its roots.
        """
        return 0 if is_held_maximal else roots

    def objects(self) -> Objects:
        if not self.parameters.signature:
            return Objects(reduced_forms, -math.log(2))
        # A real class is too slow to identify. Its regulator is below √T·(log T/2 + 1).
        size = math.log(self.parameters.bound)
        log_weight = size / 2 + math.log((size / 2 + 1) / 2)
        return Objects(reduced_forms, log_weight, are_alike=False)

    def weighting(self) -> tuple[str, str, int]:
        return "a class has the weight Reg/w (regulator over roots of unity)", "Σ Reg/w", 1

    def ball_volume(self, radius: Fraction) -> float:
        """The volume of the forms of this signature with |disc| ≤ 1 that pass the ball test.

        On the hyperboloid |disc| = 1, q is 3cosh²θ − 1 (disc < 0) or 1 + 3sinh²θ (disc > 0).
        """
        if self.parameters.signature:
            return 2 * math.pi / 3 * math.sqrt(max(0.0, float(radius**2 - 1)) / 3)
        excess = max(0.0, float(radius**2 - 2)) / 3  # rounded after the digits have cancelled
        return 2 * math.pi / 3 * excess / (math.sqrt(1 + excess) + 1)

    def shapes(self) -> Shapes | NoShapes:
        if self.parameters.signature:
            return NoShapes("CM points")
        return Shapes(
            self.population,
            "CM points",
            shapes,
            -0.5,
            _SHAPE_TOLERANCE * self._inverse_root + SHAPE_ERROR,
        )
