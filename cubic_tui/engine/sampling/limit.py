"""The asymptotic number of objects up to T, and what each condition leaves of it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction

from .trace import Cause


@dataclass(frozen=True)
class Limit:
    """The asymptotic formula for the number of objects up to T, as T → ∞.

    A count is a sum of the objects' weights, in units of T^growth.
    """

    name: str
    growth: Fraction
    main: float  # the limit of the count of what passes all tests
    second: Callable[[float], float]  # the count's second term, for |disc| up to a share of T
    # The measured error of the two terms: absolute for a share, and relative for the count.
    tolerance: float
    rest: float = 0.0  # a further term, known for the whole count only
    # For each condition, in order: the share that meets it.
    survival: dict[Cause, float] = field(default_factory=dict)
    # The count that reaches a test, where the second term does not pass it as the main one does.
    reaching: dict[Cause, float] = field(default_factory=dict)

    @property
    def count(self) -> float:
        return self.main + self.second(1) + self.rest

    def thinned(self, cause: Cause, share: float, error: float = 0.0) -> "Limit":
        """The count after a test that keeps this share of every term, within a relative error."""
        return replace(
            self,
            main=self.main * share,
            second=lambda part: self.second(part) * share,
            rest=self.rest * share,
            tolerance=self.tolerance + error,
            survival={**self.survival, cause: share},
        )

    def lost(self, in_the_limit: bool = False) -> dict[Cause, float]:
        """The count that each condition takes away, at this T or as T → ∞."""
        lost, passing = {}, self.main if in_the_limit else self.count
        for cause, share in reversed(self.survival.items()):
            before = passing / share if in_the_limit else self.reaching.get(cause, passing / share)
            lost[cause], passing = max(before - passing, 0), before
        return lost

    def up_to(self, share: float) -> float:
        """The main and second terms of the count of the objects with |disc| ≤ share·T."""
        return float(self.main * share**self.growth + self.second(share)) if share else 0.0
