"""One attempt for a cubic ring: Algorithm 3.2, with Remarks 3.7 and 3.10."""

from flint import arb

from ..arithmetic.balls import less
from ..binary.reference import draw_form
from ..conditions.maximality import require_maximal, tests_maximality
from ..conditions.symmetry import ONLY_TRIV_AUT, tosses_coin
from ..sampling.iteration import Iteration
from ..sampling.parameters import Parameters
from . import workings
from .forms import SPACE, automorphisms, discriminant, is_irreducible
from .maximal import fails_at
from .steps import AUTOMORPHISM_STEP, COIN, COIN_STEP, IRREDUCIBLE_STEP


def attempt(it: Iteration, parameters: Parameters) -> None:
    """Run one iteration of an attempt: draw a cubic form, and apply every test to it."""
    # Lines 4–18.
    f = draw_form(it, SPACE, parameters)

    # Line 19.
    it.begin(IRREDUCIBLE_STEP)
    irreducible = is_irreducible(f)
    it.explain(lambda: workings.irreducibility(f, irreducible))
    it.require(irreducible)

    if parameters[ONLY_TRIV_AUT]:
        symmetries = automorphisms(f)
        it.begin(AUTOMORPHISM_STEP, automorphisms=symmetries)
        it.explain(lambda: workings.symmetry(f))
        it.require(symmetries == 1)

    # Remark 3.7.
    if tosses_coin(parameters):
        coin, symmetries = it.real(COIN), automorphisms(f)
        it.begin(COIN_STEP, coin=coin, automorphisms=symmetries)
        it.explain(lambda: workings.symmetry(f))
        it.require(symmetries == 3 or less(coin, arb(1) / 3))

    # Remark 3.10.
    if tests_maximality(parameters):
        disc = discriminant(*f)
        require_maximal(it, parameters, disc, lambda p: fails_at(f, disc, p))
