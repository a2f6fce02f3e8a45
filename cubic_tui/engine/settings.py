"""Everything that decides a run's samples. A Settings object is always one that can be met."""

from __future__ import annotations

import secrets
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Self

from .arithmetic.integers import Form
from .errors import InputError, one_of, quoted
from .family import Family
from .notation.bounds import LIMIT_BITS
from .sampling.parameters import REDUCE, Option, Parameters

if TYPE_CHECKING:  # these load NumPy
    from .description.description import Card
    from .sampling.sampler import Sampler
    from .statistics.predictions import Predictions
    from .statistics.report import Forecast
    from .statistics.survey import Survey


def fresh_seed() -> int:
    """A random seed of at most ten digits, so that a spreadsheet does not round it."""
    return secrets.randbelow(2**32)


@dataclass(frozen=True)
class Settings(Parameters):
    """A family's parameters, with the family and a seed."""

    family: Family
    seed: int

    def __post_init__(self) -> None:
        if self.bound.bit_length() > LIMIT_BITS and abs(self.bound) != 1 << LIMIT_BITS:
            raise InputError("T is past the limit, 2^(2^24)")
        if not 0 <= self.seed < 2**128:
            raise InputError("the seed must be from 0 to 2^128-1")
        if self.without is not None:
            self._check_experiment(self.without)
        self.family.check(self)

    def _check_experiment(self, step: str) -> None:
        if not self.family.experiments:
            raise InputError(f"the {self.family} family has no step that can be switched off")
        if step not in self.family.experiments:
            steps = one_of(self.family.experiments)
            raise InputError(f"the step to switch off is {steps}, not {quoted(step)}")

    @property
    def sampler(self) -> Sampler:
        return self.family.sampler(self)

    @property
    def predictions(self) -> Predictions | None:
        """What theory predicts for the exact sampler, even if this run has a step switched off."""
        return _predictions(replace(self.as_drawn(), seed=0, without=None))

    @property
    def forecast(self) -> Forecast:
        """The predicted share of each outcome for which one is known."""
        return self.predictions.forecast if self.predictions else {}

    def survey(self) -> Survey:
        """A new, empty `Survey`, which compares samples with this run's predictions."""
        from .statistics.survey import Survey  # spares start-up time

        return Survey(self.sampler, self.family.description(), self.predictions)

    def card(self, drawn: Form) -> Card:
        """The summary card of an accepted form, which is reduced first if the run asks for that."""
        form = self.sampler.canonical(drawn) if self[REDUCE] else drawn
        card = self.family.description().card(form)
        remarks = card.remark, *(x.remark(self) for x in self.family.conditions_of(self))
        return replace(card, remark=" · ".join(filter(None, remarks)))

    def sets(self, option: Option[Any]) -> bool:
        """Whether an option differs from its default."""
        return bool(self[option] != self.family.signature(self.signature).default(option))

    @property
    def factors(self) -> bool:
        """Whether drawing a sample factors its discriminant."""
        return any(x.factors(self) for x in self.family.conditions_of(self))

    def as_drawn(self) -> Self:
        """These settings with reduction off, which saves time for callers that only count."""
        return self.having(REDUCE, False)

    @property
    def exactness(self) -> str:
        """The label for screens and exports: "exact", or which step is switched off."""
        return "exact" if self.without is None else f"NOT EXACT: without {self.without}"

    def cautions(self) -> list[str]:
        """What a user should know before waiting for this run, or trusting it."""
        cautions = self.family.cautions(self)
        if not self.without:
            return cautions
        inexact = f"{self.exactness}. These samples do not have the right distribution."
        return [inexact, *cautions]


@lru_cache(maxsize=2)  # for a run, and one beside it
def _predictions(settings: Settings) -> Predictions | None:
    return settings.family.predictions(settings)
