"""How many objects there are: from a census where T is small enough, and as a limit elsewhere."""

import math

import numpy as np

from ..arithmetic.arrays import Array
from ..arithmetic.primes import primes_below
from ..conditions.maximality import prime_bound
from ..sampling.condition import Condition, Theory
from ..sampling.limit import Limit
from ..sampling.parameters import Parameters
from ..sampling.sampler import Sampler
from ..sampling.trace import Cause
from .census import Census, Listing

_NEED_THE_COUNT = ("uniformity", "count", "radius")


def tested_primes(parameters: Parameters) -> Array:
    """The primes at which maximality is tested, as floats for an Euler product."""
    return np.array(primes_below(prime_bound(parameters)), float)


class Population:
    """The weighted number of objects up to T, in units of T^growth.

    The number is exact if T is small enough for a census, and otherwise comes from the `Limit`.
    """

    def __init__(
        self, limit: Limit, sampler: Sampler, theory: Theory, listing: Listing | None
    ) -> None:
        """`limit` counts all objects, before any condition."""
        self.bound, self._conditions = sampler.parameters.bound, sampler.conditions
        self._uncounted: list[Condition] = []  # those that `limit` does not allow for
        for condition in self._conditions:
            if (narrowed := condition.narrowed(limit, theory)) is None:
                self._uncounted.append(condition)
            limit = narrowed or limit
        self.limit, self.has_limit = limit, not self._uncounted
        self.census_limit = listing.census_limit if listing else 0
        self.census: Census | None = None
        self.lost: dict[Cause, float] = {}  # the count that each condition takes away
        if listing and self.bound <= listing.census_limit:
            self.census, lost = listing.passing(listing.whole())
            unit = math.pow(self.bound, limit.growth)
            self.count = float(self.census.weights.sum()) / unit
            self.lost = {cause: weight / unit for cause, weight in lost.items()}
        else:
            self.count, self.lost = limit.count, limit.lost()
        self.exact = self.census is not None
        self.tolerance = 0.0 if self.exact else limit.tolerance
        self.is_counted = self.exact or self.has_limit

    def why_withheld(self, topic: str) -> str:
        """Why a chart's prediction must not be shown, or "" if it holds under all conditions."""
        if self.exact or topic == "funnel":  # whose forecast leaves out what is not known
            return ""
        changing = [x for x in self._conditions if not x.spares(topic)]
        unknown = self._uncounted if topic in _NEED_THE_COUNT else changing
        return f"nothing is predicted here with --{unknown[0].options[0].flag}" if unknown else ""
