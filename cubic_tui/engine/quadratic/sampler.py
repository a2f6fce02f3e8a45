"""The sampler of ideal classes."""

from ..arithmetic.arrays import Forms
from ..arithmetic.integers import Form
from ..binary.sampler import BinarySampler
from ..sampling.fast import Block
from ..sampling.iteration import Iteration
from ..sampling.trace import StepKind
from . import fast, fast_reduction, reduction, reference, steps
from .forms import SPACE


class QuadraticSampler(BinarySampler):
    """The sampler of ideal classes, which joins their steps, both evaluators and reduction."""

    space, size, reals, causes = SPACE, len(SPACE.names), SPACE.reals, steps.CAUSES

    def steps(self) -> tuple[StepKind, ...]:
        return steps.steps(self.parameters)

    def reference(self, iteration: Iteration) -> None:
        reference.attempt(iteration, self.parameters)

    def test_drawn(self, block: Block) -> None:
        fast.test_forms(block, self.parameters)

    def canonical(self, form: Form) -> Form:
        return reduction.canonical(form)

    def canonical_forms(self, forms: Forms) -> Forms:
        return fast_reduction.canonical_forms(forms, self.parameters.signature)
