"""A place in an attempt: one step of one precision iteration."""

from dataclasses import dataclass, replace
from typing import Self

from ..engine.pictures.geometry import Moment
from ..engine.sampling.trace import IterationRecord, Status, Step, Trace
from ..worker.sampling import Advance


@dataclass(frozen=True)
class Cursor:
    """A position in a traced attempt: one step of one precision iteration.

    A cursor never changes. The methods that move it return a new one.
    """

    advance: Advance  # the cursor is in the last of these attempts
    iteration_index: int = 0
    step_index: int = 0

    @property
    def trace(self) -> Trace:
        return self.advance.last

    @property
    def iteration(self) -> IterationRecord:
        return self.trace.iterations[self.iteration_index]

    @property
    def step(self) -> Step:
        return self.iteration.steps[self.step_index]

    @property
    def ends_iteration(self) -> bool:
        return self.step_index == len(self.iteration.steps) - 1

    @property
    def ends_attempt(self) -> bool:
        return self.ends_iteration and self.is_deciding

    @property
    def title(self) -> str:
        return "Chosen draw" if self.advance.chosen else f"Attempt {self.trace.attempt:,}"

    @property
    def is_deciding(self) -> bool:
        """Whether the cursor is in the attempt's last iteration, in which no step is undecided."""
        return self.iteration is self.trace.iterations[-1]

    @property
    def moment(self) -> Moment:
        """The attempt and the steps decided up to the cursor, as the pictures need them."""
        taken = self.iteration.steps[: self.step_index + 1]
        steps = frozenset(step.kind.name for step in taken if step.status is not Status.UNDECIDED)
        trace, chosen = self.trace, self.advance.chosen
        return Moment(trace.attempt, chosen, None if self.ends_attempt else steps, bool(trace.form))

    def deciding(self) -> Self:
        """This cursor if it is in the deciding iteration, or else that iteration's first step."""
        return self if self.is_deciding else replace(self.end_of(-1), step_index=0)

    def digits(self, real: str) -> str:
        """The binary digits of the named real that have been drawn by the cursor's iteration."""
        return self.trace.digits[real][: self.iteration.precision]

    def end_of(self, iteration_index: int) -> Self:
        """A cursor on the last step of the given iteration. The index −1 is the last iteration."""
        index = iteration_index % len(self.trace.iterations)
        last_step = len(self.trace.iterations[index].steps) - 1
        return replace(self, iteration_index=index, step_index=last_step)

    @property
    def follows_doubling(self) -> bool:
        """Whether this is the step that the iteration before left undecided, tried again."""
        if not self.iteration_index:
            return False
        undecided = len(self.trace.iterations[self.iteration_index - 1].steps) - 1
        return self.step_index == min(undecided, len(self.iteration.steps) - 1)

    def next(self) -> Self:
        """A cursor on the next step. This cursor must not be at the end of the attempt.

        After an undecided step comes that same step with twice the digits. The algorithm repeats
        the steps before it too, but they were decided already.
        """
        if self.ends_iteration:
            end = self.end_of(self.iteration_index + 1)
            return replace(end, step_index=min(self.step_index, end.step_index))
        return replace(self, step_index=self.step_index + 1)

    def previous(self, deciding_only: bool = False) -> Self | None:
        """A cursor on the step before, or None at the start of the attempt.

        With `deciding_only`, the result is also None if that step is not in the deciding iteration.
        """
        if deciding_only:
            has_earlier = self.is_deciding and self.step_index
            return replace(self, step_index=self.step_index - 1) if has_earlier else None
        if self.step_index and not self.follows_doubling:
            return replace(self, step_index=self.step_index - 1)
        return self.end_of(self.iteration_index - 1) if self.iteration_index else None

    def at(self, precision: int | None, step_name: str | None) -> Self:
        """A cursor on the named step of the iteration that has this precision.

        If no iteration has the precision, the last iteration is taken. If no step has the name, the
        iteration's last step is taken.
        """
        precisions = [iteration.precision for iteration in self.trace.iterations]
        cursor = self.end_of(precisions.index(precision) if precision in precisions else -1)
        names = [step.kind.name for step in cursor.iteration.steps]
        return replace(cursor, step_index=names.index(step_name)) if step_name in names else cursor
