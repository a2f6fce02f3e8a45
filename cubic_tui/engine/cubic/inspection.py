"""The inspection of one binary cubic form: all the facts that `inspect` reports."""

import math
from collections.abc import Iterator

from ..arithmetic.integers import Form
from ..arithmetic.primes import factor, squared_primes
from ..binary.inspection import say_matrix, say_shape
from ..description.field_facts import postpone_field, say_factors, say_field, say_splitting
from ..description.findings import InspectionResult
from ..description.snippets import snippets
from ..notation.phrases import as_code
from . import forms
from .maximal import fails_at, maximal_at, splitting_type
from .reduction import reduce
from .shapes import shape


def _kind(form: Form, disc: int, irreducible: bool) -> str:
    """A phrase that says what kind of ring the form stands for."""
    if irreducible:
        return f"an order in a {'totally real' if disc > 0 else 'complex'} cubic field"
    if disc:
        return "reducible: f has a rational root, so the ring has zero divisors"
    reason = "f has a repeated root" if any(form) else "f is 0"
    return f"degenerate: {reason}, so the ring has nilpotent elements"


def inspect(form: Form) -> Iterator[InspectionResult]:
    """Yield the findings on a form as they grow: quick facts, then reduction, then factoring."""
    disc = forms.discriminant(*form)
    irreducible = forms.is_irreducible(form)
    found = InspectionResult(forms.levi_table(form))
    found.say_form("form", "form", form, forms.phrase(form))
    found.say_integer("discriminant", "discriminant", disc)
    found.say("irreducible", "ring", irreducible, _kind(form, disc, irreducible))
    found.snippets = snippets(found, form, forms.monic(form) if irreducible else None)
    if not irreducible:
        yield found
        return

    signature, symmetries = 3 if disc > 0 else 1, forms.automorphisms(form)
    polynomial = as_code(forms.monic(form))
    found.say("signature", "signature", signature, str(signature))
    found.say("automorphisms", "automorphisms", symmetries, str(symmetries))
    found.say("polynomial", "polynomial of ω₁", polynomial, polynomial)
    found.postpone(reduced="canonical form", matrix="matrix to it", shape="lattice shape")
    say_splitting(found, lambda p: splitting_type(form, p))
    small_failure = any(fails_at(form, disc, p) for p in squared_primes(disc, 10**5))
    postpone_field(found, small_failure or math.gcd(*form) > 1)
    found.postpone(maximal_order="maximal order")
    factoring, found.working_on = found.working_on, "reducing the form"
    yield found

    reduced, matrix = reduce(form)
    found.say_form("reduced", "canonical form", reduced, forms.phrase(reduced))
    say_matrix(found, matrix)
    say_shape(found, "lattice shape", *shape(reduced))
    found.working_on = factoring
    yield found

    factors = factor(disc)
    largest, index = maximal_at(reduced, [p for p, exponent in factors if exponent > 1])
    largest = reduce(largest)[0]
    say_factors(found, disc, factors)
    say_field(found, 3, disc, index)
    found.say_form("maximal_order", "maximal order", largest, forms.phrase(largest))
    found.working_on = None
    yield found
