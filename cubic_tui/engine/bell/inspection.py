"""The facts that `inspect` reports for any ring of rank 4 or 5, from its multiplication table."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from flint import fmpq_mat

from ..arithmetic.integers import Form, decimal
from ..arithmetic.primes import factor, squared_primes
from ..description.field_facts import postpone_field, say_factors, say_field, say_splitting
from ..description.findings import InspectionResult
from ..description.snippets import snippets
from ..notation.phrases import Phrase, as_code, in_full
from ..rings.lattice import shape
from ..rings.local import fails_at
from ..rings.orders import maximal_at
from ..rings.splitting import splitting, splitting_name
from ..rings.structure import (
    complex_places,
    discriminant,
    factor_degrees,
    generators,
    leading_minors,
    trace_form,
)
from ..rings.table import MultiplicationTable
from .reference import symbols
from .space import RingSpace


class Inspection(ABC):
    """The examination of one quartic or quintic form, which collects its facts in `found`."""

    space: RingSpace

    def __init__(self, form: Form, parts: tuple[tuple[str, Phrase], ...]) -> None:
        self.form, self._parts = form, parts
        self.table = self.space.table(form)
        self.disc = discriminant(self.table)
        self.found = InspectionResult(self.table)

    def say_family_facts(self) -> None:  # noqa: B027 - not every family has such facts
        """Record the facts that every form of the family has, even a reducible form."""

    @abstractmethod
    def say_symmetry(self, polynomial: Form) -> Iterator[InspectionResult]:
        """Record the Galois group and the facts that depend on it, yielding partial results."""

    @abstractmethod
    def say_maximal_order(self, order: MultiplicationTable, basis: fmpq_mat) -> None:
        """Record the maximal order. `basis` gives its basis in terms of the inspected ring's."""

    def say_group(self, group: str, remark: str = "") -> None:
        (symbol,) = symbols([group])
        self.found.say("galois_group", "Galois group", group, symbol + remark)

    def findings(self) -> Iterator[InspectionResult]:
        """Yield the result again after each stage, so that quick facts appear before slow ones."""
        found, table, disc, rank = self.found, self.table, self.disc, self.space.rank
        parts = [f"{name} = {in_full(phrase)}" for name, phrase in self._parts]
        found.say("form", "form", list(map(decimal, self.form)), "\n".join(parts))
        found.say_integer("discriminant", "discriminant", disc)
        element, polynomial = next(generators(table, self.space.generator)) if disc else ((), ())
        degrees = factor_degrees(polynomial) if disc else []
        found.say("irreducible", "ring", degrees == [rank], _kind(degrees, rank))
        self.say_family_facts()
        found.snippets = snippets(
            found, self.form, polynomial if degrees == [rank] else None, parts
        )
        if degrees != [rank]:
            yield found
            return

        signature = rank - 2 * complex_places(leading_minors(trace_form(table.products)))
        found.say("signature", "signature", signature, str(signature))
        label, code = f"polynomial of {in_full(table.phrase(element))}", as_code(polynomial)
        found.say("polynomial", label if len(label) < 20 else "polynomial", code, code)
        found.postpone(
            galois_group="Galois group", shape="lattice shape", splitting="field's primes"
        )
        postpone_field(found, any(fails_at(table, p) for p in squared_primes(disc, 10**4)))
        found.postpone(maximal_order="maximal order")
        factoring, found.working_on = found.working_on, "finding the splitting, shape and group"
        yield found

        say_splitting(found, lambda p: splitting_name(splitting(maximal_at(table, [p])[0], p)))
        lengths = [x.str(4, radius=False) for x in shape(table)]
        found.say(
            "shape", "lattice shape", lengths, f"a short basis has lengths {' : '.join(lengths)}"
        )
        yield found
        yield from self.say_symmetry(polynomial)
        found.working_on = factoring
        yield found

        factors = factor(disc)
        order, index, basis = maximal_at(table, [p for p, exponent in factors if exponent > 1])
        say_factors(found, disc, factors)
        say_field(found, rank, disc, index)
        found.working_on = "looking for the form of the maximal order"
        yield found

        self.say_maximal_order(order, basis)
        found.working_on = None
        yield found


def _kind(degrees: list[int], rank: int) -> str:
    """A phrase that says whether the ring is an order, given the degrees of its fields."""
    if not degrees:
        return "degenerate: the discriminant is 0, so the ring has nilpotent elements"
    if degrees == [rank]:
        return f"an order in a field of degree {rank}"
    return f"reducible: it lies in a product of fields of degrees {', '.join(map(str, degrees))}"
