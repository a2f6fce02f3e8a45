"""The inspection of one binary quadratic form: all the facts that `inspect` reports."""

from collections.abc import Iterator

from flint import arb

from ..arithmetic.balls import working_precision
from ..arithmetic.integers import Form, decimal, is_square
from ..arithmetic.primes import factor, squared_primes
from ..binary.action import compose
from ..binary.inspection import say_matrix, say_shape
from ..description.field_facts import postpone_field, say_factors, say_field, say_splitting
from ..description.findings import InspectionResult
from ..description.snippets import snippets
from ..notation.phrases import as_code, in_full
from . import forms, reduction

_MOST_MATRIX_STEPS = 2000  # a matrix gains about half a digit with each step


def _kind(form: Form, disc: int) -> str:
    """A phrase that says what kind of ideal or ring the form stands for."""
    if disc == 0:
        return "degenerate: the discriminant is 0, so the ring has nilpotent elements"
    if is_square(disc):
        return "reducible: the discriminant is a square, so the ring has zero divisors"
    order = f"an order in {'a real' if disc > 0 else 'an imaginary'} quadratic field"
    if forms.content(form) > 1:
        return f"imprimitive: an ideal that is not invertible, of {order}"
    return f"an invertible ideal class of {order}"


def inspect(form: Form) -> Iterator[InspectionResult]:
    """Yield the findings on a form as they grow: quick facts, then reduction, then factoring."""
    disc = forms.wide_discriminant(form)
    irreducible, primitive = not is_square(disc), forms.content(form) == 1
    found = InspectionResult(forms.order_table(form))
    found.say_form("form", "form", form, forms.phrase(form))
    found.say_integer("discriminant", "discriminant", disc)
    found.say("irreducible", "stands for", irreducible, _kind(form, disc))
    found.say("primitive", "primitive", primitive, "yes" if primitive else "no")
    order = in_full(forms.order_phrase(disc))
    found.say("order", "order", order, order)
    found.snippets = snippets(found, form, forms.monic(form) if irreducible else None)
    if not irreducible:
        yield found
        return

    signature, polynomial = 2 if disc > 0 else 0, as_code(forms.monic(form))
    generators = [decimal(n) for n in forms.ideal(form)]
    found.say("ideal", "ideal", generators, in_full(forms.ideal_phrase(form)))
    found.say("signature", "signature", signature, str(signature))
    found.say("polynomial", "polynomial", polynomial, polynomial)
    found.postpone(reduced="canonical form", matrix="matrix to it")
    say_splitting(found, lambda p: forms.splitting_type(disc, p))
    postpone_field(found, any(forms.fails_at(disc, p) for p in squared_primes(disc, 10**5)))
    factoring, found.working_on = found.working_on, "reducing the form"
    yield found

    yield from _reduce(found, form, disc)
    found.working_on = factoring
    yield found

    factors = factor(disc)
    say_factors(found, disc, factors)
    say_field(found, 2, disc, forms.conductor_at(disc, [p for p, _ in factors]))
    found.working_on = None
    yield found


def _reduce(found: InspectionResult, form: Form, disc: int) -> Iterator[InspectionResult]:
    """Add the canonical form and its matrix to `found`, and yield progress along a real cycle."""
    if disc > reduction.MOST_REAL_DISCRIMINANT:
        found.say("reduced", "canonical form", None, "unknown: out of reach past disc = 10^14")
        return
    start, matrix = reduction.reduce(form)
    least = start
    if disc < 0:
        a, b, _ = start
        say_matrix(found, matrix)
        with working_precision(64):
            say_shape(found, "CM point", -b / (2 * a), arb(-disc).sqrt() / (2 * a))
    else:
        for steps, least in reduction.search_cycle(start):  # noqa: B007 - the last one is kept
            found.working_on = f"going round the cycle of reduced forms: {steps:,} so far"
            yield found
        found.say("cycle_length", "reduced forms", steps, f"{steps:,} in the class")
        if onward := reduction.matrix_along_cycle(start, least, _MOST_MATRIX_STEPS):
            say_matrix(found, compose(onward, matrix))
        else:
            found.say("matrix", "matrix to it", None, "too long to print")
    found.say_form("reduced", "canonical form", least, forms.phrase(least))
