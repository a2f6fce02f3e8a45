"""The part of a family that turns digits into objects."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ..arithmetic.arrays import Array, Forms, one_by_one
from ..arithmetic.integers import Form
from .condition import Arithmetic, Condition
from .digits import DigitStream
from .fast import Block
from .iteration import Iteration
from .parameters import REDUCE, Parameters
from .trace import ACCEPTED, Cause, Real, StepKind


class Sampler(Arithmetic, ABC):
    """A family's algorithm, which turns an attempt's random reals into a form or a rejection.

    A subclass has the family's own part of an attempt, and must write `own_steps` and `reference`.
    The conditions that the run asks for follow that part.
    """

    size: int  # the number of a form's coefficients
    reals: tuple[Real, ...]  # drawn at the start of every iteration; a step may draw more
    own_causes: tuple[Cause, ...]  # in the order in which they are tested
    coordinates: tuple[str, ...] = ()  # names of the draw's coordinates, for lists and exports
    least_block = 4  # attempts; for fewer, the fast evaluator's fixed costs would dominate
    source: str = ""  # the algorithm whose line numbers the steps cite

    def __init__(self, parameters: Parameters, conditions: Sequence[Condition]) -> None:
        """`conditions` are all that the family has, whether or not the parameters set them."""
        self.parameters = parameters
        self.conditions = tuple(x for x in conditions if x.is_set(parameters))
        # A report of format 1 counts the causes of its conditions even where they are not set.
        named = (x for x in conditions if x in self.conditions or x.options[0].is_always_written)
        self.causes = (*self.own_causes, *(x.cause for x in named))

    @abstractmethod
    def own_steps(self) -> tuple[StepKind, ...]: ...

    @abstractmethod
    def reference(self, iteration: Iteration) -> None:
        """The reference evaluator: take the own steps, and set `iteration.form` or raise."""

    def draw_forms(self, block: Block) -> None:
        """The fast evaluator: give a form to those attempts of `block` that provably get one.

        The attempts that stay undecided go to the reference evaluator.
        """

    def own_tests(self, block: Block, with_coins: bool) -> None:
        """Reject the block's forms that fail the later own steps. Random ones need `with_coins`."""

    def steps(self) -> tuple[StepKind, ...]:
        """The steps of an attempt that is accepted."""
        return (*self.own_steps(), *(x.step(self.parameters) for x in self.conditions))

    def iterate(self, iteration: Iteration) -> None:
        """Run one whole iteration in the reference evaluator."""
        self.reference(iteration)
        assert iteration.form
        for condition in self.conditions:
            condition.require(iteration, iteration.form, self)

    def fast(self, block: Block) -> None:
        """Settle as many attempts of `block` as the fast evaluator can."""
        self.draw_forms(block)
        self.test_forms(block, with_coins=True)

    def test_forms(self, block: Block, with_coins: bool = False) -> None:
        """Test the block's forms, and accept those that pass. A file's forms toss no coins."""
        if len(block.offsets):
            self.own_tests(block, with_coins)
        for condition in self.conditions:
            if len(block.offsets) and (with_coins or not condition.is_random):
                condition.test(block, self)
        block.accept()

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
        factors = any(condition.factors(self.parameters) for condition in self.conditions)
        return factors or self.parameters[REDUCE] or self.parameters.bound.bit_length() > 10**5

    @property
    def outcomes(self) -> tuple[Cause, ...]:
        """Every cause of rejection, and then `ACCEPTED`. Arrays hold indices into this tuple."""
        return (*self.causes, ACCEPTED)

    @property
    def possible_outcomes(self) -> tuple[Cause, ...]:
        """The outcomes of the steps that these parameters switch on, and `ACCEPTED`."""
        return (*(step.cause for step in self.steps() if step.cause), ACCEPTED)
