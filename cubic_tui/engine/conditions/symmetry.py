"""The conditions that depend on a ring's automorphisms, in the families of a prime degree."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flint import arb

from ..arithmetic.balls import less
from ..arithmetic.integers import Form
from ..errors import InputError
from ..sampling.condition import Arithmetic, Condition, Theory
from ..sampling.iteration import Iteration
from ..sampling.limit import Limit
from ..sampling.parameters import Parameters, switch
from ..sampling.trace import Cause, Real, StepKind

if TYPE_CHECKING:  # these load NumPy
    from ..arithmetic.arrays import Array, Forms
    from ..sampling.fast import Block

UNIFORM = switch(
    "uniform",
    "every ring equally likely (default: in proportion to 1/#Aut)",
    "uniform: all equally likely, not ∝ 1/#Aut",
    is_always_written=True,
)
ONLY_TRIV_AUT = switch(
    "only_triv_aut",
    "only rings with no automorphism but the identity",
    "no automorphism but the identity",
    selects=True,
    is_always_written=True,
)
_IN_WORDS = {2: "two", 3: "three", 4: "four", 5: "five"}


class NoSymmetry(Condition):
    """The ring has no automorphism but the identity.

    At the values of T in `empty` no totally real ring is like that. `these` names the rings there.
    """

    options = (ONLY_TRIV_AUT,)

    def __init__(self, degree: int, empty: range, these: str) -> None:
        self._degree, self._empty, self._these = degree, empty, these
        self.cause = Cause("automorphism", f"#Aut = {degree}", colour=8)

    def step(self, parameters: Parameters) -> StepKind:
        return StepKind(
            "automorphism",
            "symmetry",
            "",
            "#Aut = {automorphisms}",
            passed="The ring has no automorphism but the identity.",
            failed=f"The ring has {_IN_WORDS[self._degree]} automorphisms, and only rings with one "
            "were asked for.",
            cause=self.cause,
        )

    def require(self, it: Iteration, form: Form, rings: Arithmetic) -> None:
        symmetries = rings.automorphisms(form)
        it.begin(self.step(rings.parameters), automorphisms=symmetries)
        it.explain(lambda: rings.symmetry_working(form))
        it.require(symmetries == 1)

    def chances(self, forms: Forms, rings: Arithmetic) -> Array:
        return rings.automorphism_counts(forms) < 2

    def check(self, parameters: Parameters) -> None:
        if parameters.signature == self._degree and parameters.bound in self._empty:
            least = self._empty.stop
            raise InputError(
                f"{self._these} with disc below {least} has {_IN_WORDS[self._degree]} "
                f"automorphisms, so --only-triv-aut needs T ≥ {least}"
            )

    def narrowed(self, limit: Limit, theory: Theory) -> Limit:
        return limit.thinned(self.cause, 1.0)  # the cyclic rings are too few to matter

    def spares(self, topic: str) -> bool:
        return True


class Coin(Condition):
    """The coin of --uniform, which keeps a ring with the chance #Aut/degree (Remark 3.7).

    One that `is_spared` is not tossed where only rings with #Aut = 1 are kept anyway.
    """

    options, cause, is_random = (UNIFORM,), Cause("uniform_coin", "lost the coin", colour=9), True

    def __init__(self, degree: int, real: Real, is_spared: bool) -> None:
        self._degree, self._real, self._is_spared = degree, real, is_spared

    def is_set(self, parameters: Parameters) -> bool:
        return parameters[UNIFORM] and not (self._is_spared and parameters[ONLY_TRIV_AUT])

    def step(self, parameters: Parameters) -> StepKind:
        degree, times = self._degree, _IN_WORDS[self._degree]
        return StepKind(
            "coin",
            "coin",
            "",
            f"{self._real.symbol} = {{coin}} {{is}} #Aut/{degree} = {{automorphisms}}/{degree}",
            passed=f"The ring is kept with probability #Aut/{degree}. That cancels the weight "
            "1/#Aut, and makes all rings equally likely.",
            failed=f"A ring with no symmetry comes up {times} times as often as a cyclic one, so "
            f"it is dropped {_IN_WORDS[degree - 1]} times in {times}.",
            cause=self.cause,
        )

    def require(self, it: Iteration, form: Form, rings: Arithmetic) -> None:
        coin, symmetries = it.real(self._real), rings.automorphisms(form)
        it.begin(self.step(rings.parameters), coin=coin, automorphisms=symmetries)
        it.explain(lambda: rings.symmetry_working(form))
        it.require(symmetries == self._degree or less(self._degree * coin, arb(1)))

    def chances(self, forms: Forms, rings: Arithmetic) -> Array:
        return rings.automorphism_counts(forms) / self._degree

    def test(self, block: Block, rings: Arithmetic) -> None:
        """A coin whose first 64 digits are those of 1/degree stays undecided."""
        cyclic = rings.automorphism_counts(block.forms) == self._degree
        coin, edge = block.heads(self._real), 2**64 // self._degree
        block.reject(self.cause, ~cyclic & (coin > edge), passes=cyclic | (coin < edge))

    def narrowed(self, limit: Limit, theory: Theory) -> Limit:
        return limit.thinned(self.cause, 1 / self._degree)

    def spares(self, topic: str) -> bool:
        return True
