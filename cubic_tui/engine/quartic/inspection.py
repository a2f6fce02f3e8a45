"""The facts that `inspect` reports for one pair of ternary quadratic forms."""

from collections.abc import Iterator

from flint import fmpq_mat

from ..arithmetic.integers import Form, decimal
from ..bell.inspection import Inspection
from ..description.findings import InspectionResult
from ..notation.phrases import in_full
from ..rings.lattice import with_short_basis
from ..rings.table import MultiplicationTable
from .galois import galois_group
from .pairs import SPACE, content, phrases, resolvent, resolvent_phrase
from .reduction import canonical_pair, pair_of


class QuarticInspection(Inspection):
    """The examination of one pair, which adds its resolvent, content and canonical pair."""

    space = SPACE
    _is_drawn = False  # whether the ring's Galois group is S₄ or A₄, so that it can be sampled

    def say_family_facts(self) -> None:
        cubic, phrase = resolvent(self.form), resolvent_phrase(self.form)
        self.found.say_form("resolvent", "cubic resolvent", cubic, phrase)
        self.found.say_integer("content", "content", content(self.form))

    def _say_pair(self, key: str, label: str, pair: Form) -> None:
        text = "\n".join(f"{name} = {in_full(phrase)}" for name, phrase in phrases(pair))
        self.found.say(key, label, list(map(decimal, pair)), text)

    def say_symmetry(self, polynomial: Form) -> Iterator[InspectionResult]:
        group = galois_group(polynomial)
        self._is_drawn = group in ("S4", "A4")
        self.say_group(group, "" if self._is_drawn else "; the sampler draws S₄ and A₄ only")
        if self._is_drawn:
            self.found.say("automorphisms", "automorphisms", 1, "1")
            self.found.postpone(reduced="canonical pair")
            self.found.working_on = "looking for the canonical pair"
            yield self.found
            self._say_pair("reduced", "canonical pair", canonical_pair(self.table))

    def say_maximal_order(self, order: MultiplicationTable, basis: fmpq_mat) -> None:
        pair = canonical_pair(order) if self._is_drawn else pair_of(with_short_basis(order))
        self._say_pair("maximal_order", "maximal order", pair)
