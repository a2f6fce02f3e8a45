"""The part of a family that turns digits into objects."""

from abc import ABC, abstractmethod

from ..arithmetic.arrays import Array, Forms, one_by_one
from ..arithmetic.integers import Form
from .digits import DigitStream
from .fast import Block
from .iteration import Iteration
from .parameters import REDUCE, Parameters
from .trace import ACCEPTED, Cause, Real, StepKind


class Sampler(ABC):
    """One attempt, as a function of its reals. Only `steps` and `reference` must be written."""

    size: int  # the number of a form's coefficients
    reals: tuple[Real, ...]  # drawn at the start of every iteration; a step may draw more
    causes: tuple[Cause, ...]  # in the order in which they are tested
    coordinates: tuple[str, ...] = ()  # of the draw, for lists and exports
    least_block = 4  # attempts; for fewer, the fast evaluator's fixed costs would dominate
    source: str = ""  # whose lines the steps cite

    def __init__(self, parameters: Parameters) -> None:
        self.parameters = parameters

    @abstractmethod
    def steps(self) -> tuple[StepKind, ...]:
        """The steps of an attempt that is accepted."""

    @abstractmethod
    def reference(self, iteration: Iteration) -> None:
        """The reference evaluator: one iteration, which sets `iteration.form` or raises."""

    def fast(self, block: Block) -> None:  # noqa: B027 - a family can do without
        """The fast evaluator. Attempts that it leaves alone go to the reference evaluator."""

    def test_forms(self, block: Block) -> None:  # noqa: B027
        """The tests that depend on the form alone, for forms that come from a file."""

    def canonical(self, form: Form) -> Form:
        """The one form that stands for the orbit of an accepted form."""
        return form

    def canonical_forms(self, forms: Forms) -> Forms:
        """The same for many."""
        return one_by_one(self.canonical, forms)

    def coordinates_of(self, stream: DigitStream, attempts: Array) -> tuple[Array, ...]:
        """One array for each name in `coordinates`, in floating point."""
        return ()

    @property
    def usual_precision(self) -> int:
        """A number of digits that decides most attempts."""
        return 64

    @property
    def is_costly(self) -> bool:
        """Whether a single sample may take long."""
        return self.parameters[REDUCE] or self.parameters.bound.bit_length() > 10**5

    @property
    def outcomes(self) -> tuple[Cause, ...]:
        return (*self.causes, ACCEPTED)

    @property
    def possible_outcomes(self) -> tuple[Cause, ...]:
        return (*(step.cause for step in self.steps() if step.cause), ACCEPTED)
