"""The class groups of a run's fields, or a file's, and what they show."""

from dataclasses import replace
from typing import NamedTuple

from ..conditions.maximality import ONLY_MAXIMAL
from ..conditions.symmetry import UNIFORM
from ..errors import InputError
from ..family import FIELDS, Family
from ..settings import Settings
from ..statistics.report import Chart, Row
from .fitness import Fitness
from .invariants import Invariants
from .means import Estimate, Means
from .quantities import Quantity, quantities

SLOW_LIMITS = "A mean at T is not its limit. The gap closes slowly, and refutes nothing."
GRH = "Class groups assume the generalised Riemann hypothesis (GRH)."
# Each takes the places of the rings to which it applies.
_REDUCIBLE = "Reducible, with no field: {}. Those count as unresolved, so remove them."
_FAILED = "PARI failed on {}. Those are counted, so each mean is only a lower bound."
_NOT_MAXIMAL = "These rings are not maximal, and were measured by their fields: {}."
_FOREIGN = "Of another signature than most: {}."
_SMALL_GROUP = "With a smaller Galois group: {}. The limits are those for the symmetric group."


class Measured(NamedTuple):
    """One ring, with what PARI found for its field."""

    field: Invariants | None
    is_maximal: bool
    automorphisms: int
    is_reducible: bool  # it has no field


def require_fields(family: Family) -> None:
    if not family.field_degree:
        raise InputError(
            f"{family} {family.nouns} cannot be measured: a field comes once for each of its "
            "classes, so the fields are not equally likely. A random integer is a simpler way to a "
            "uniform discriminant"
        )


def of_fields(settings: Settings) -> Settings:
    """The settings, changed to draw fields. Only cubic ones are cheap to make equally likely."""
    require_fields(settings.family)
    settings = settings.having(ONLY_MAXIMAL, True)
    return settings.having(UNIFORM, True) if settings.family.field_degree == 3 else settings


class FieldSurvey:
    """The means over measured fields. Drawn ones are weighted by #Aut, unless a coin did that."""

    def __init__(self, settings: Settings, is_drawn: bool, has_own: bool = False) -> None:
        require_fields(settings.family)
        self._settings, self._is_drawn = settings, is_drawn
        self.means = Means(quantities(settings.family.field_degree, settings.signature, has_own))
        self._odd: dict[str, list[int]] = {}  # by caution: the first place, and how many
        self.fitness = Fitness()  # of a file's rows
        self.failure = ""  # GP's first message about the user's own expression

    def add(self, ring: Measured) -> None:
        field, is_weighted = ring.field, self._is_drawn and not self._settings[UNIFORM]
        self.means.add(field, ring.automorphisms if is_weighted else 1)
        self.failure = self.failure or (field.failure if field else "")
        oddities = {
            _REDUCIBLE: ring.is_reducible,
            _FAILED: not (field or ring.is_reducible),
            _NOT_MAXIMAL: not ring.is_maximal,
            _FOREIGN: field and field.real_places != self._settings.signature,
            _SMALL_GROUP: field and not (field.has_full_group or self._is_drawn),
        }
        for caution in filter(oddities.get, oddities):
            self._odd.setdefault(caution, [self.means.fields, 0])[1] += 1

    @property
    def count_text(self) -> str:
        return f"{self.means.fields:,} field{'' if self.means.fields == 1 else 's'}"

    @property
    def _changing(self) -> list[str]:
        """The flags of the conditions under which the limits are not known."""
        conditions = self._settings.family.conditions_of(self._settings)
        return [f"--{x.options[0].flag}" for x in conditions if not x.spares(FIELDS)]

    @property
    def _limits_apply(self) -> bool:
        return self.fitness.limits_apply and not (self._settings.without or self._changing)

    def estimates(self, is_watched: bool) -> list[tuple[Quantity, Estimate]]:
        """Each quantity with its estimate. It has no limit if the fields are no uniform sample."""
        return [
            (x if self._limits_apply else replace(x, limit=None, status=None), estimate)
            for x, estimate in self.means.estimates(is_watched)
        ]

    def notes(self) -> list[str]:
        """What is odd about these fields, and whether the limits apply to them."""
        notes = [
            caution.format(f"number {first:,}" + (f" and {n - 1:,} more" if n > 1 else ""))
            for caution, (first, n) in self._odd.items()
        ]
        if self._settings.without:
            return [*notes, f"The sampler was {self._settings.exactness}, so no limit applies."]
        notes += [f"No limit is known with {flag}." for flag in self._changing]
        return [*notes, *filter(None, [self.fitness.note])]

    def chart(self, is_watched: bool = True) -> Chart:
        rows = tuple(
            Row(
                x.label + (f" ({x.status})" if x.status else ""),
                e.mean,
                e.low,
                e.high,
                x.limit,
                exact=False,
                decimals=3,
            )
            for x, e in self.estimates(is_watched)
            if x.least is not None  # the user's own values have a scale of their own
        )
        count = f"{self.count_text}, under GRH. The gaps to the limits close slowly."
        return replace(
            no_chart(count, is_watched),
            rows=rows if self.means.fields else (),
            notes=(count, *self.notes()),
        )


def no_chart(reason: str, is_watched: bool = True) -> Chart:
    """The chart of class groups with no rows, and the reason for that."""
    reading = "A gap to a limit refutes nothing."
    reading += " The intervals hold while you watch." if is_watched else ""
    return Chart(
        FIELDS,
        "Class groups of the fields",
        "over the fields",
        "mean or share",
        reading,
        notes=(reason,),
    )
