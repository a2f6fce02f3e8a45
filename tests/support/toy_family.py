"""A family with no (t, s), no radius and no fast evaluator, which draws reals without limit."""

from itertools import count

import numpy as np
from flint import arb

from cubic_tui.engine.arithmetic.balls import less
from cubic_tui.engine.description.description import Card, Description
from cubic_tui.engine.family import Family, Signature
from cubic_tui.engine.rings.table import MultiplicationTable
from cubic_tui.engine.sampling.parameters import switch
from cubic_tui.engine.sampling.sampler import Sampler
from cubic_tui.engine.sampling.trace import Cause, Real, StepKind

ONLY_ODD = switch("only_odd", "only odd n", "only odd n")
TOO_LONG, EVEN = Cause("too_long", "too long"), Cause("even", "even", colour=1)
TOSS = StepKind("toss", "toss", "", "{coin} against 7/8", "The coin is tossed.")
LENGTH = StepKind("length", "length", "", "{n} tosses", "Short.", "Long.", TOO_LONG)
PARITY = StepKind("parity", "parity", "", "n = {n}", "Odd.", "Even.", EVEN)


class ToySampler(Sampler):
    """ℤ[√−n], where n counts the tosses until a coin with the chance 1/8 succeeds."""

    size, reals, own_causes = 1, (Real(0, "coin0", "u0"),), (TOO_LONG, EVEN)

    def own_steps(self):
        return TOSS, LENGTH, *[PARITY] * self.parameters[ONLY_ODD]

    def reference(self, iteration):
        for n in count(1):
            coin = iteration.real(Real(n - 1, f"coin{n - 1}", f"u{n - 1}"))
            iteration.begin(TOSS, coin=coin)
            if not less(coin, arb(7) / 8):
                break
        iteration.begin(LENGTH, n=n)
        iteration.require(4 * n <= self.parameters.bound)
        if self.parameters[ONLY_ODD]:
            iteration.begin(PARITY, n=n)
            iteration.require(n % 2 == 1)
        iteration.form = (n,)


class ToyDescription(Description):
    polynomial = "x^2 + {n}"

    def invariants_of(self, forms):
        return (-4 * forms[0],)

    def signatures_of(self, forms, discriminants):
        return np.where(discriminants < 0, 0, -1)

    def card(self, form):
        return Card(form, (("n", form),), MultiplicationTable(("ω",), (((-form[0], 0),),)))


class ToyFamily(Family):
    name, noun, nouns = "toy", "order", "orders"
    coefficients, signatures, own_options = ("n",), {0: Signature("imaginary", 4)}, (ONLY_ODD,)

    def sampler(self, parameters):
        return ToySampler(parameters, self.conditions)

    def description(self):
        return ToyDescription()


TOY = ToyFamily()
