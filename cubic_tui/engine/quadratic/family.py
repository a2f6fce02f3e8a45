"""The family of invertible ideal classes of quadratic orders."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from ..binary.family import BinaryFamily
from ..binary.radius import RADIUS
from ..conditions.symmetry import ONLY_TRIV_AUT, UNIFORM
from ..errors import InputError
from ..family import Signature
from ..sampling.parameters import REDUCE, Parameters
from .forms import SPACE
from .glossary import GLOSSARY
from .objects import NOTATION
from .reduction import MOST_REAL_DISCRIMINANT

if TYPE_CHECKING:
    from .description import QuadraticDescription
    from .geometry import QuadraticGeometry
    from .listing import QuadraticListing
    from .predictions import QuadraticPredictions
    from .sampler import QuadraticSampler


class QuadraticFamily(BinaryFamily):
    """The family of ideal classes of quadratic orders, drawn as binary quadratic forms."""

    name, noun, nouns = "quadratic", "class", "classes"
    space, coefficients = SPACE, SPACE.names
    glossary, notation = GLOSSARY, NOTATION
    signatures = {
        0: Signature("imaginary", 3, {RADIUS: Fraction(2)}),
        2: Signature("real", 5, {RADIUS: Fraction(5, 4)}),
    }
    no_meaning = {  # these stay among the options, as the stored format has their columns
        UNIFORM: "a class has the weight Reg/w, and no coin can cancel a regulator that is "
        "neither bounded nor quick to find",
        ONLY_TRIV_AUT: "every quadratic order has an automorphism, conjugation",
    }

    def sampler(self, parameters: Parameters) -> QuadraticSampler:
        from .sampler import QuadraticSampler  # spares start-up time

        return QuadraticSampler(parameters, self.conditions)

    def description(self) -> QuadraticDescription:
        from .description import QuadraticDescription  # spares start-up time

        return QuadraticDescription()

    def geometry(self, parameters: Parameters) -> QuadraticGeometry:
        from .geometry import QuadraticGeometry  # spares start-up time

        return QuadraticGeometry(self, parameters)

    def listing(self, parameters: Parameters) -> QuadraticListing:
        from .listing import QuadraticListing  # spares start-up time

        return QuadraticListing(self.sampler(parameters))

    def predictions(self, parameters: Parameters) -> QuadraticPredictions:
        from .predictions import QuadraticPredictions  # spares start-up time

        return QuadraticPredictions(self, parameters)

    def check(self, parameters: Parameters) -> None:
        super().check(parameters)
        if _walks_cycles(parameters) and parameters.bound > MOST_REAL_DISCRIMINANT:
            raise InputError(
                "the canonical form of a real class takes about √disc steps, so with signature 2 "
                "--reduce needs T ≤ 10^14"
            )

    def cautions(self, parameters: Parameters) -> list[str]:
        cautions = super().cautions(parameters)
        if _walks_cycles(parameters) and parameters.bound > 10**10:
            cautions.append("--reduce takes about √disc steps for each real class, so it is slow.")
        return cautions


def _walks_cycles(parameters: Parameters) -> bool:
    """Whether the run reduces real classes, which means going round a long cycle of forms."""
    return parameters[REDUCE] and parameters.signature == 2


QUADRATIC = QuadraticFamily()
