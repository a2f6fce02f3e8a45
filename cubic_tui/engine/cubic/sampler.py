"""The sampler of cubic rings."""

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.integers import Form, Number
from ..binary.sampler import BinarySampler
from ..binary.steps import REDUCIBLE, geometric_steps
from ..sampling.fast import Block
from ..sampling.iteration import Iteration
from ..sampling.trace import StepKind
from ..sampling.working import Explanation
from . import fast, fast_reduction, maximal, reduction, reference, steps, workings
from .forms import SPACE, automorphisms


class CubicSampler(BinarySampler):
    """The sampler of cubic rings, which joins their steps, both evaluators and reduction."""

    space, size, reals, own_causes = SPACE, len(SPACE.names), SPACE.reals, steps.CAUSES

    def own_steps(self) -> tuple[StepKind, ...]:
        return *geometric_steps(SPACE, self.parameters), steps.IRREDUCIBLE_STEP

    def reference(self, iteration: Iteration) -> None:
        reference.attempt(iteration, self.parameters)

    def own_tests(self, block: Block, with_coins: bool) -> None:
        block.reject(REDUCIBLE, fast.are_reducible(block.forms))

    def fails_at(self, form: tuple[Number, ...], disc: Number, p: int) -> Number:
        return maximal.fails_at(form, disc, p)

    def automorphisms(self, form: Form) -> int:
        return automorphisms(form)

    def automorphism_counts(self, forms: Forms) -> Array:
        return fast.count_automorphisms(forms)

    def symmetry_working(self, form: Form) -> Explanation:
        return workings.symmetry(form)

    def canonical(self, form: Form) -> Form:
        return reduction.canonical(form)

    def canonical_forms(self, forms: Forms) -> Forms:
        return fast_reduction.canonical_forms(forms, self.parameters.signature)
