"""An attempt's record, as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

from ..arithmetic.balls import Ball, Rounding
from ..arithmetic.integers import Form
from .working import Equation, Known, Worked, worked


@dataclass(frozen=True)
class Real:
    """One of an attempt's uniform reals. `index` is its place in the digit stream."""

    index: int
    name: str
    symbol: str


@dataclass(frozen=True)
class Cause:
    """One way in which an attempt can end: a reason for rejection, or `ACCEPTED`."""

    name: str
    label: str
    # An index into each palette. It is the same in all families, and unique within each.
    colour: int = 0


ACCEPTED = Cause("accepted", "accepted")


Value: TypeAlias = int | Ball


@dataclass(frozen=True)
class StepKind:
    """A step of the algorithm, and the words that go with it.

    `formula` names the step's values in braces. Its `{is}` stands for the first of `relations`
    if the step passed, and for the second if it failed.
    """

    name: str
    label: str
    lines: str  # line numbers in the sampler's `source`; empty if that lacks the step
    formula: str
    passed: str
    failed: str = ""
    cause: Cause | None = None
    relations: tuple[str, str] = ("<", "≥")
    gloss: str = ""  # what the formula's last number is, where there is room to say so


class Status(StrEnum):
    """How a step ended: it passed, it failed, or it needs more digits."""

    PASSED = "passed"
    FAILED = "failed"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Step:
    """One step as an iteration carried it out, with its values and how it ended."""

    kind: StepKind
    status: Status
    values: Mapping[str, Value]
    rounding: Rounding | None = None
    equations: tuple[Equation, ...] = ()
    known: Known = field(default_factory=dict)  # the values that the equations refer to

    @property
    def working(self) -> list[Worked]:
        """The step's equations, with this attempt's numbers filled in."""
        return [worked(equation, self.known) for equation in self.equations]


@dataclass(frozen=True)
class IterationRecord:
    """The steps of one pass through an attempt, with `precision` digits of each real."""

    precision: int
    steps: tuple[Step, ...]
    reals: tuple[Real, ...]  # drawn so far


@dataclass(frozen=True)
class Trace:
    """The full record of one attempt: its outcome, its form, its digits and every iteration."""

    attempt: int
    outcome: Cause
    form: Form | None
    digits: Mapping[str, str]  # by the real's name
    iterations: tuple[IterationRecord, ...]

    @property
    def precision(self) -> int:
        return self.iterations[-1].precision
