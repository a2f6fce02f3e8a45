"""Lists of binary forms, a window of discriminants at a time."""

from abc import abstractmethod

import numpy as np

from ...arithmetic.arrays import Array, Forms
from ...conditions.maximality import Maximality, prime_bound
from ...sampling.condition import Condition
from ...statistics.census import Census, Listing
from .sieve import sorting_order, square_divisors


class BinaryListing(Listing):
    """A listing of binary forms. A subclass lists one window; this class sorts and sieves it."""

    @abstractmethod
    def window(self, low: int, high: int) -> Census:
        """The objects with low < |disc| ≤ high, in any order."""

    @abstractmethod
    def fails_at(self, forms: Forms, discriminants: Array, p: int | Array) -> Array:
        """Which orders are not maximal at p, given that p² divides their discriminants.

        p is 2 or 3, or an array with a larger prime for each order.
        """

    def in_order(self, low: int, high: int) -> Census:
        census = self.window(low, high)
        return census.select(sorting_order([np.abs(census.discriminants), *census.forms]))

    def maximal(self, census: Census) -> Array:
        """Whether each order of the census is maximal at all the primes that are tested.

        Each prime visits only the discriminants that its square divides.
        """
        sizes = np.abs(census.discriminants)
        maximal = np.ones(len(sizes), bool)
        for p, hit in square_divisors(sizes, prime_bound(self.parameters)):
            part = census.select(hit)
            maximal[hit.compress(self.fails_at(part.forms, part.discriminants, p))] = False
        return maximal

    def chances(self, condition: Condition, census: Census) -> Array:
        if isinstance(condition, Maximality):
            return self.maximal(census)
        return super().chances(condition, census)
