"""A whole condition on one page: a lower bound on |disc|, which says nothing of the statistics."""

from cubic_tui.engine.errors import InputError
from cubic_tui.engine.sampling.condition import Condition
from cubic_tui.engine.sampling.parameters import Option
from cubic_tui.engine.sampling.trace import Cause, StepKind

PAST = Option("past", "only |disc| > L", "past", int, types=(int,), metavar="L", selects=True)


class LowerBound(Condition):
    options, cause = (PAST,), Cause("too_small", "too small", colour=2)

    def step(self, parameters):
        formula = "|disc| = {size} {is} L = {least}"
        return StepKind(
            "past", "large", "", formula, "Large.", "Too small.", self.cause, (">", "≤")
        )

    def require(self, it, form, rings):
        size, least = abs(rings.discriminant(form)), rings.parameters[PAST]
        it.begin(self.step(rings.parameters), size=size, least=least)
        it.require(size > least)

    def chances(self, forms, rings):
        return abs(rings.discriminants(forms)) > rings.parameters[PAST]

    def check(self, parameters):
        if parameters[PAST] >= parameters.bound:
            raise InputError("--past must be below T")
