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
    """A family's algorithm, which turns an attempt's random reals into a form or a rejection.

    A subclass must write only `steps` and `reference`.
    """

    size: int  # the number of a form's coefficients
    reals: tuple[Real, ...]  # drawn at the start of every iteration; a step may draw more
    causes: tuple[Cause, ...]  # in the order in which they are tested
    coordinates: tuple[str, ...] = ()  # names of the draw's coordinates, for lists and exports
    least_block = 4  # attempts; for fewer, the fast evaluator's fixed costs would dominate
    source: str = ""  # the algorithm whose line numbers the steps cite

    def __init__(self, parameters: Parameters) -> None:
        self.parameters = parameters

    @abstractmethod
    def steps(self) -> tuple[StepKind, ...]:
        """The steps of an attempt that is accepted."""

    @abstractmethod
    def reference(self, iteration: Iteration) -> None:
        """The reference evaluator: run one iteration, and set `iteration.form` or raise."""

    def fast(self, block: Block) -> None:  # noqa: B027 - a family can do without
        """The fast evaluator: settle as many attempts of `block` as it can.

        The attempts that stay undecided go to the reference evaluator.
        """

    def test_forms(self, block: Block) -> None:  # noqa: B027
        """Apply the tests that depend on the form alone to `block`, as for forms from a file."""

    def canonical(self, form: Form) -> Form:
        """The one form that stands for the orbit of an accepted form."""
        return form

    def canonical_forms(self, forms: Forms) -> Forms:
        """The canonical form of each column of `forms`."""
        return one_by_one(self.canonical, forms)

    def coordinates_of(self, stream: DigitStream, attempts: Array) -> tuple[Array, ...]:
        """The draws of these attempts: one array of floats for each name in `coordinates`."""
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
        """Every cause of rejection, and then `ACCEPTED`. Arrays hold indices into this tuple."""
        return (*self.causes, ACCEPTED)

    @property
    def possible_outcomes(self) -> tuple[Cause, ...]:
        """The outcomes of the steps that these parameters switch on, and `ACCEPTED`."""
        return (*(step.cause for step in self.steps() if step.cause), ACCEPTED)
