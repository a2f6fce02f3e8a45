"""How the attempts of a run have ended."""

from collections.abc import Sequence

from .trace import ACCEPTED, Cause


class Tally:
    """The number of attempts that have ended in each outcome."""

    def __init__(self, outcomes: Sequence[Cause]) -> None:
        self.counts: dict[Cause, int] = dict.fromkeys(outcomes, 0)

    def add(self, counts: Sequence[int]) -> None:
        """Add counts that are in the order of the outcomes."""
        for cause, count in zip(self.counts, counts, strict=True):
            self.counts[cause] += count

    @property
    def attempts(self) -> int:
        return sum(self.counts.values())

    @property
    def accepted(self) -> int:
        return self.counts[ACCEPTED]
