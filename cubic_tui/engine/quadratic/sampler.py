"""The sampler of ideal classes."""

from ..arithmetic.arrays import Forms
from ..arithmetic.integers import Form, Number
from ..binary.sampler import BinarySampler
from ..binary.steps import geometric_steps
from ..sampling.fast import Block
from ..sampling.iteration import Iteration
from ..sampling.trace import StepKind
from . import fast, fast_reduction, reduction, reference, steps
from .forms import SPACE, fails_at


class QuadraticSampler(BinarySampler):
    """The sampler of ideal classes, which joins their steps, both evaluators and reduction."""

    space, size, reals, own_causes = SPACE, len(SPACE.names), SPACE.reals, steps.CAUSES

    def own_steps(self) -> tuple[StepKind, ...]:
        return (
            *geometric_steps(SPACE, self.parameters),
            steps.IRREDUCIBLE_STEP,
            steps.PRIMITIVE_STEP,
        )

    def reference(self, iteration: Iteration) -> None:
        reference.attempt(iteration, self.parameters)

    def own_tests(self, block: Block, with_coins: bool) -> None:
        fast.test_forms(block, self.parameters)

    def fails_at(self, form: tuple[Number, ...], disc: Number, p: int) -> Number:
        return fails_at(disc, p)

    def canonical(self, form: Form) -> Form:
        return reduction.canonical(form)

    def canonical_forms(self, forms: Forms) -> Forms:
        return fast_reduction.canonical_forms(forms, self.parameters.signature)
