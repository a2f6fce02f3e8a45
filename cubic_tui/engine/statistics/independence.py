"""A test of repeats, which replaces the chart of each object's hits where there is no census."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from ..arithmetic.arrays import Array, Forms
from .evidence import LEAST_SAMPLES
from .order import Order
from .population import Population
from .predictions import Progress, Statistic
from .repeats import Chances, Repeats, judge_repeats
from .report import Chart, Judgement, Row, Verdict

# This allows for the error of the count, the few lighter objects, and the luck of the hash.
_SLACK = math.log(1.25)
_ROUGH = 0.1  # from this tolerance of the count on, the slack no longer covers it


@dataclass(frozen=True)
class Objects:
    """What the test of repeats must know of a family's objects: their identity and weights."""

    # Maps forms to forms that are equal only for equal objects. If `are_alike`, equal objects
    # always get equal forms.
    identify: Callable[[Forms], Forms]
    log_weight: float  # the log of the largest weight of an object, in the units of the count
    are_alike: bool = True  # nearly all objects have that largest weight
    # Past the census, the true count is at least this share of the predicted one.
    least_share: float = 1


class Independence(Statistic):
    """The statistic that compares the number of repeated samples with what chance gives."""

    def __init__(
        self, population: Population, objects: Objects, nouns: str, coefficients: tuple[str, ...]
    ) -> None:
        self._population, self._objects, self._nouns = population, objects, nouns
        self._repeats, self._order = (
            Repeats(objects.identify, population.bound),
            Order(coefficients),
        )

    def add(self, forms: Forms, discriminants: Array) -> None:
        self._repeats.add(forms, discriminants)
        self._order.add(forms, discriminants)

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        population, objects, nouns = self._population, self._objects, self._nouns
        samples, distinct, share = self._repeats.count()
        log_count = math.log(population.count) + population.limit.growth * math.log(
            population.bound
        )
        log_chance = objects.log_weight - log_count - math.log(share)
        are_alike = objects.are_alike and population.tolerance < _ROUGH
        if population.tolerance >= _ROUGH:
            log_chance -= math.log(max(1 - population.tolerance, objects.least_share))
        log_least = log_chance - _SLACK if are_alike else -math.inf
        chances = Chances.between(log_least, log_chance + _SLACK, distinct)
        expected = _expected_repeats(samples, math.exp(min(log_chance, -1e-9)))
        about = (
            "none" if expected < 0.05 else f"{'about' if are_alike else 'at most'} {expected:,.0f}"
        )
        verdict = judge_repeats(samples, distinct, chances, nouns) or Verdict(
            Judgement.CONSISTENT, f"repeats: {samples - distinct:,}, where chance gives {about}"
        )
        if share < 1:
            watched = f"in a subsample of {samples:,} from {progress.samples:,}"
            verdict = replace(verdict, reason=f"{watched}, {verdict.reason}")
        if verdict.judgement is Judgement.CONSISTENT and progress.samples < LEAST_SAMPLES:
            reason = f"too few samples: {progress.samples} of {LEAST_SAMPLES} needed"
            verdict = Verdict(Judgement.NONE, reason)
        if share < 1 and not samples:
            verdict = Verdict(Judgement.NONE, f"too many {nouns} have discriminants with one hash")
        notes = [f"There is no list of these {nouns}, so only repeats are counted."]
        if limit := population.census_limit:
            notes = [f"Past T = {limit:,} the {nouns} are too many to list. Try a smaller T."]
        if share < 1:
            notes.append(f"One discriminant in {1 / share:,.0f} is watched.")
        rows = (("new", distinct, samples - expected), ("repeats", samples - distinct, expected))
        yield Chart(
            "uniformity",
            f"Repeated {nouns}",
            "samples",
            "number",
            f"Independent draws meet the same {nouns} again only by chance. Too many repeats mean "
            "copied rows, and too few mean a list.",
            tuple(
                Row(label, seen, None, None, predicted if are_alike else None)
                for label, seen, predicted in rows
            ),
            (*notes, *filter(None, [self._order.remark])),
            verdict,
            logarithmic=samples > 0,
            remark=self._order.remark,
        )


def _expected_repeats(samples: int, chance: float) -> float:
    """The expected number of repeats among `samples` draws, if each object has this chance."""
    if samples * chance < 1e-4:
        return samples * (samples - 1) / 2 * chance
    return samples + math.expm1(samples * math.log1p(-chance)) / chance
