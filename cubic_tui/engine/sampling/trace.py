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
    name: str
    label: str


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
    lines: str  # of the sampler's `source`; empty for a step that it does not have
    formula: str
    passed: str
    failed: str = ""
    cause: Cause | None = None
    relations: tuple[str, str] = ("<", "≥")
    gloss: str = ""  # what the formula's last number is, where there is room to say so


class Status(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Step:
    kind: StepKind
    status: Status
    values: Mapping[str, Value]
    rounding: Rounding | None = None
    equations: tuple[Equation, ...] = ()
    known: Known = field(default_factory=dict)  # what the iteration's equations name

    @property
    def working(self) -> list[Worked]:
        return [worked(equation, self.known) for equation in self.equations]


@dataclass(frozen=True)
class IterationRecord:
    """One iteration of the precision loop."""

    precision: int
    steps: tuple[Step, ...]
    reals: tuple[Real, ...]  # drawn so far


@dataclass(frozen=True)
class Trace:
    attempt: int
    outcome: Cause
    form: Form | None
    digits: Mapping[str, str]  # by the real's name
    iterations: tuple[IterationRecord, ...]

    @property
    def precision(self) -> int:
        return self.iterations[-1].precision
