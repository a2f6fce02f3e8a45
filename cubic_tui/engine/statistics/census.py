"""Every object up to a bound, and the part of a family that lists them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arithmetic.arrays import Array, Forms, keep_freed_memory
from ..sampling.condition import Condition
from ..sampling.sampler import Sampler
from ..sampling.trace import Cause

CENSUS_ORDER = "place in order of |disc|"  # the label of an axis along which a census lies


@dataclass(frozen=True)
class Census:
    """All objects of a range of discriminants, by their canonical forms, in order of |disc|."""

    forms: Forms
    discriminants: Array
    weights: Array  # the sampler's probabilities are proportional to these

    def select(self, index: Array | slice) -> "Census":
        """The census of only the objects that `index` picks: a mask, positions or a slice."""
        if isinstance(index, slice) or not self.forms.flags.c_contiguous:
            return Census(self.forms[:, index], self.discriminants[index], self.weights[index])
        # `take` is several times as fast as indexing, but would first copy scattered rows whole.
        index = np.flatnonzero(index) if index.dtype == bool else index
        return Census(self.forms.take(index, 1), self.discriminants[index], self.weights[index])

    @staticmethod
    def joined(parts: "list[Census]") -> "Census":
        return Census(
            np.hstack([part.forms for part in parts]),
            np.hstack([part.discriminants for part in parts]),
            np.hstack([part.weights for part in parts]),
        )


class Listing(ABC):
    """The part of a family that lists every object up to T, in order of |disc|."""

    limit: int  # the largest T that can be listed
    census_limit: int  # the largest T that the statistics list

    def __init__(self, sampler: Sampler) -> None:
        self._sampler, self.parameters = sampler, sampler.parameters

    @abstractmethod
    def in_order(self, low: int, high: int) -> Census:
        """Every object of the signature with low < |disc| ≤ high, whatever the conditions."""

    def window_width(self) -> int:
        """How many consecutive discriminants to list at once, so as to need modest memory."""
        return self.parameters.bound

    def ranges(self) -> list[tuple[int, int]]:
        """The ends of the windows in which the objects up to T are listed."""
        bound, width = self.parameters.bound, self.window_width()
        return [(low, min(low + width, bound)) for low in range(0, bound, width)]

    def whole(self) -> Census:
        """Every object of the signature up to T, whatever the conditions."""
        return Census.joined([self.in_order(*ends) for ends in self.ranges()])

    def chances(self, condition: Condition, census: Census) -> Array:
        """The chance that each object meets a condition. A listing may know a quicker way."""
        return condition.chances(census.forms, self._sampler)

    def survival(self, census: Census) -> dict[Cause, Array]:
        """For each condition, in order: the chance that each object meets it."""
        return {x.cause: self.chances(x, census) for x in self._sampler.conditions}

    def passing(self, census: Census) -> tuple[Census, dict[Cause, float]]:
        """The objects that meet the conditions, and the weight that each condition takes away.

        Each object's weight is multiplied by its probability of passing.
        """
        weights, lost = census.weights, {}
        for cause, chance in self.survival(census).items():
            lost[cause] = float(np.sum(weights * (1 - chance)))
            weights = weights * chance
        weighed, kept = Census(census.forms, census.discriminants, weights), weights > 0
        return weighed if kept.all() else weighed.select(kept), lost

    def kept(self, low: int, high: int) -> Census:
        """The objects of one window that the sampler can return."""
        keep_freed_memory()
        return self.passing(self.in_order(low, high))[0]

    def __iter__(self) -> Iterator[Census]:
        """Every object that the sampler can return, a window at a time."""
        return (self.kept(*ends) for ends in self.ranges())
