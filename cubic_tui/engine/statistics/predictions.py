"""The part of a family that says what an exact sampler gives."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..arithmetic.arrays import Array, Forms
from ..sampling.limit import Limit
from ..sampling.sampler import Sampler
from ..sampling.tally import Tally
from .census import Listing
from .population import Population
from .report import Chart, Forecast


@dataclass
class Progress:
    """How many attempts and samples a survey has counted so far."""

    tally: Tally  # stays empty for a file
    samples: int = 0
    history: list[tuple[int, int]] = field(default_factory=list)  # (attempts, accepted)


class Statistic(ABC):
    """One topic of the statistics: it counts samples, and charts the counts against theory."""

    def add(self, forms: Forms, discriminants: Array) -> None:  # noqa: B027 - some count attempts
        """Take in more samples."""

    @abstractmethod
    def charts(self, progress: Progress, most_rows: int | None) -> Iterable[Chart]:
        """The charts of what has been counted so far.

        `most_rows` limits how many objects are listed. A verdict still covers all objects.
        """


class Predictions(ABC):
    """What theory says that an exact sampler of a family gives, for one set of parameters."""

    def __init__(self, sampler: Sampler, listing: Listing | None) -> None:
        self.sampler, self.parameters = sampler, sampler.parameters
        self.tosses_coin = any(condition.is_random for condition in sampler.conditions)
        self.population = Population(self.limit(), sampler, self, listing)
        self.exact = self.population.exact  # they come from a list of all objects

    @abstractmethod
    def limit(self) -> Limit:
        """The asymptotic formula for the number of objects, before any condition."""

    @abstractmethod
    def of_maximal_orders(self, limit: Limit) -> Limit:
        """The count of those that are maximal at the primes which the parameters name."""

    @property
    @abstractmethod
    def forecast(self) -> Forecast:
        """The share of attempts that ends in each outcome, as far as it is known."""

    @abstractmethod
    def statistics(self) -> list[Statistic]:
        """New, empty statistics that cover all of the family's topics."""

    def contrast(self, topic: str) -> Chart:
        """A chart that needs no run. `topic` is in `Family.contrasts`."""
        raise KeyError(topic)
