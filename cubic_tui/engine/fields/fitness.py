"""Whether the limits apply to a file's fields, which must be all up to T or a uniform sample."""

from typing import NamedTuple

from ..statistics.report import Judgement, Report

_CONDITION = "The limits apply if these are all fields up to T, or a uniform sample of them."
_WITHHELD = "so the limits are withheld"


class Fitness(NamedTuple):
    """The outcome of testing a file of fields."""

    limits_apply: bool = True
    note: str = ""
    has_passed: bool = False  # so the note is no reason for caution


def fitness(report: Report) -> Fitness:
    """What the tests of a file's maximal orders say. A table has no repeats, and need have none."""
    verdicts = [(x.title, x.verdict) for x in report.charts if x.verdict and not x.verdict.is_list]
    verdicts.sort(key=lambda test: -test[1].log_odds)
    faults = [
        *report.misfits,
        *(f"{title}: {x.reason}" for title, x in verdicts if x.judgement is Judgement.REFUTED),
    ]
    if faults:
        return Fitness(
            False, f"The rows are no uniform sample of fields, {_WITHHELD}. {faults[0]}."
        )
    if report.judgement is Judgement.DOUBTFUL:
        title, verdict = verdicts[0]
        return Fitness(True, f"{_CONDITION} That is doubtful. {title}: {verdict.reason}.")
    if any(verdict.judgement is Judgement.CONSISTENT for _, verdict in verdicts):
        return Fitness(
            True, "The rows pass the tests for all fields up to T, or a uniform sample.", True
        )
    return Fitness(True, f"{_CONDITION} The rows are too few to test that.")


def untestable(row: int) -> Fitness:
    return Fitness(
        False,
        f"The rows cannot be tested for a uniform sample, {_WITHHELD}: row {row:,} is no maximal "
        "order, and the form of that order is not known.",
    )
