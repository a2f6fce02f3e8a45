"""How many objects there are: from a census where T is small enough, and as a limit elsewhere."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from ..arithmetic.arrays import Array
from ..arithmetic.primes import primes_below
from ..conditions.maximality import prime_bound
from ..sampling.parameters import Parameters
from ..sampling.trace import Cause
from .census import Census, Listing


def tested_primes(parameters: Parameters) -> Array:
    """The primes at which maximality is tested, as floats for an Euler product."""
    return np.array(primes_below(prime_bound(parameters)), float)


@dataclass(frozen=True)
class Limit:
    """The asymptotic formula for the number of objects up to T, as T → ∞.

    A count is a sum of the objects' weights, in units of T^growth.
    """

    name: str
    growth: Fraction
    main: float  # the limit of the count of what passes all tests
    second: Callable[[float], float]  # the count's second term, for |disc| up to a share of T
    survival: dict[Cause, float]  # for each optional test, in order: the share that passes it
    # The measured error of the two terms: absolute for a share, and relative for the count.
    tolerance: float
    rest: float = 0.0  # a further term, known for the whole count only
    # The count that reaches a test, where the second term does not pass it as the main one does.
    reaching: dict[Cause, float] = field(default_factory=dict)

    @property
    def count(self) -> float:
        return self.main + self.second(1) + self.rest

    def lost(self, in_the_limit: bool = False) -> dict[Cause, float]:
        """The count that each optional test takes away, at this T or as T → ∞."""
        lost, passing = {}, self.main if in_the_limit else self.count
        for cause, share in reversed(self.survival.items()):
            before = passing / share if in_the_limit else self.reaching.get(cause, passing / share)
            lost[cause], passing = max(before - passing, 0), before
        return lost

    def up_to(self, share: float) -> float:
        """The main and second terms of the count of the objects with |disc| ≤ share·T."""
        return float(self.main * share**self.growth + self.second(share)) if share else 0.0


class Population:
    """The weighted number of objects up to T, in units of T^growth.

    The number is exact if T is small enough for a census, and otherwise comes from the `Limit`.
    """

    def __init__(self, bound: int, limit: Limit, listing: Listing | None) -> None:
        self.bound, self.limit = bound, limit
        self.census_limit = listing.census_limit if listing else 0
        self.census: Census | None = None
        self.lost: dict[Cause, float] = {}  # the count that each optional test takes away
        if listing and bound <= listing.census_limit:
            self.census, lost = listing.passing(listing.whole())
            unit = math.pow(self.bound, limit.growth)
            self.count = float(self.census.weights.sum()) / unit
            self.lost = {cause: weight / unit for cause, weight in lost.items()}
        else:
            self.count, self.lost = limit.count, limit.lost()
        self.exact = self.census is not None
        self.tolerance = 0.0 if self.exact else limit.tolerance
