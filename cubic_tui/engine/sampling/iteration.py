"""One pass through an attempt, as a family's reference evaluator sees it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from flint import arb, fmpz

from ..arithmetic.balls import (
    Ball,
    Rounding,
    Undecided,
    ceiling,
    dyadic_interval,
    enclosure,
    floor,
    working_precision,
)
from ..arithmetic.integers import Form
from .trace import ACCEPTED, Cause, IterationRecord, Real, Status, Step, StepKind, Value
from .working import Equation, Explanation, Known, Quantity, unrounded

if TYPE_CHECKING:  # this import loads NumPy
    from .digits import DigitStream

# With these extra bits, rounding widens a ball far less than the digits not yet drawn do.
GUARD_BITS = 32


class _Rejected(Exception):
    """Raised by `Iteration.require` to end an attempt that fails a test."""


class Iteration:
    """One pass through an attempt with `precision` digits of each real."""

    def __init__(self, stream: DigitStream, attempt: int, precision: int) -> None:
        self.precision = precision
        self.form: Form | None = None
        self.outcome: Cause | None = None  # stays None if the digits do not suffice
        self._stream = stream
        self._attempt = attempt
        self._drawn: dict[Real, None] = {}
        self._steps: list[tuple[StepKind, dict[str, arb | fmpz | int | Ball]]] = []
        self._rounding: Rounding | None = None
        self._kept: dict[str, Quantity] = {}
        self._roundings: dict[str, arb] = {}
        self._explanations: list[Callable[[], Explanation]] = []

    def digits(self, real: Real) -> int:
        """The first `precision` binary digits of a real, as an integer. Marks it as drawn."""
        self._drawn[real] = None
        return self._stream.digits(self._attempt, real.index, self.precision)

    def real(self, real: Real) -> arb:
        """A uniform real of (0, 1), as the ball that its first `precision` digits allow."""
        return dyadic_interval(self.digits(real), self.precision)

    def begin(self, step: StepKind, **values: arb | fmpz | int | Ball) -> None:
        """Start a step and record its values. The previous step counts as passed."""
        self._steps.append((step, values))

    def note(self, **values: arb | fmpz | int) -> None:
        """Record further values of the present step."""
        self._steps[-1][1].update(values)

    def keep(self, **values: arb | fmpz | int) -> None:
        """Record values that only the equations use, and that are not exported with a step."""
        self._kept.update(values)

    def explain(self, explanation: Callable[[], Explanation]) -> None:
        """Register a function that gives steps their equations. Only `record` calls it."""
        self._explanations.append(explanation)

    def floor(self, x: arb, name: str) -> fmpz:
        """⌊x⌋, or raise `Undecided`. Equations can refer to the result as `name`."""
        self._roundings[name] = x
        self._kept[name] = integer = floor(x, name)
        return integer

    def ceiling(self, x: arb, name: str) -> fmpz:
        """⌈x⌉, or raise `Undecided`. Equations can refer to x as `unrounded(name)`."""
        self._roundings[name] = x
        return ceiling(x, name)

    def require(self, condition: bool) -> None:
        """Reject the attempt if `condition` is false: the paper's “return FAIL unless”."""
        if not condition:
            raise _Rejected

    def run(self, evaluator: Callable[[Iteration], None]) -> None:
        """Run the evaluator and set `outcome`, which stays None if more digits are needed."""
        with working_precision(self.precision + GUARD_BITS):
            try:
                evaluator(self)
                self.outcome = ACCEPTED
            except _Rejected:
                self.outcome = self._steps[-1][0].cause
            except Undecided as undecided:
                self._rounding = undecided.rounding

    def record(self, earlier: tuple[Real, ...]) -> IterationRecord:
        """This iteration as plain data. `earlier` are the reals that were drawn before it."""
        digits = min(self.precision // 3 + 9, 40)
        reals = tuple(dict.fromkeys((*earlier, *self._drawn)))
        plain = [
            {name: _plain(x, digits) for name, x in values.items()} for _, values in self._steps
        ]
        with working_precision(self.precision + GUARD_BITS):
            equations, known = self._workings(reals, plain, digits)
        steps = [
            Step(kind, Status.PASSED, values, None, equations.get(kind.name, ()), known)
            for (kind, _), values in zip(self._steps, plain, strict=True)
        ]
        if self.outcome != ACCEPTED:
            status = Status.FAILED if self.outcome else Status.UNDECIDED
            steps[-1] = replace(steps[-1], status=status, rounding=self._rounding)
        return IterationRecord(self.precision, tuple(steps), reals)

    def _workings(
        self, reals: tuple[Real, ...], plain: list[dict[str, Value]], digits: int
    ) -> tuple[dict[str, tuple[Equation, ...]], Known]:
        """The equations by step name, and the values that the steps taken use in theirs."""
        equations: dict[str, tuple[Equation, ...]] = {}
        values = self._kept | {unrounded(name): x for name, x in self._roundings.items()}
        for explain in self._explanations:
            explanation = explain()
            equations.update(explanation.equations)
            values.update(explanation.values)
        for of_step in plain:
            values.update(of_step)
        taken = (equation for kind, _ in self._steps for equation in equations.get(kind.name, ()))
        names = {name for equation in taken for name in equation.names}
        values.update({real.symbol: self.real(real) for real in reals if real.symbol in names})
        return equations, {
            name: x if isinstance(x, tuple) else _plain(x, digits)
            for name, x in values.items()
            if name in names
        }


def _plain(value: arb | fmpz | int | Ball, digits: int) -> int | Ball:
    if isinstance(value, arb):
        return enclosure(value, digits)
    return value if isinstance(value, Ball) else int(value)
