"""One attempt for an ideal class: Algorithm 3.2 carried over to binary quadratic forms."""

from ..arithmetic.integers import is_square
from ..binary.reference import draw_form
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from . import workings
from .forms import SPACE, content, wide_discriminant
from .steps import IRREDUCIBLE_STEP, PRIMITIVE_STEP


def attempt(it: Iteration, parameters: Parameters) -> None:
    """Run one iteration of an attempt: draw a quadratic form, and test it."""
    f = draw_form(it, SPACE, parameters)
    disc = wide_discriminant(f)
    it.explain(lambda: workings.explanation(disc))

    it.begin(IRREDUCIBLE_STEP)
    it.require(not is_square(disc))

    common = content(f)
    it.begin(PRIMITIVE_STEP, content=common)
    it.require(common == 1)
