"""One attempt for a cubic ring: Algorithm 3.2. Remarks 3.7 and 3.10 are in `conditions`."""

from ..binary.reference import draw_form
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from . import workings
from .forms import SPACE, is_irreducible
from .steps import IRREDUCIBLE_STEP


def attempt(it: Iteration, parameters: Parameters) -> None:
    """Run one iteration of an attempt: draw a cubic form, and test it."""
    # Lines 4–18.
    f = draw_form(it, SPACE, parameters)

    # Line 19.
    it.begin(IRREDUCIBLE_STEP)
    irreducible = is_irreducible(f)
    it.explain(lambda: workings.irreducibility(f, irreducible))
    it.require(irreducible)
