"""The family of cubic rings."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from ..binary.family import BinaryFamily
from ..binary.radius import RADIUS
from ..conditions.common import COMMON_CONDITIONS
from ..conditions.symmetry import Coin, NoSymmetry
from ..family import Signature
from ..sampling.parameters import Parameters
from ..sampling.trace import Real
from .forms import SPACE
from .glossary import GLOSSARY
from .objects import NOTATION

if TYPE_CHECKING:
    from .description import CubicDescription
    from .geometry import CubicGeometry
    from .listing import CubicListing
    from .predictions import CubicPredictions
    from .sampler import CubicSampler


class CubicFamily(BinaryFamily):
    """The family of orders in cubic fields, which are drawn as binary cubic forms."""

    name, noun, nouns = "cubic", "ring", "rings"
    space, coefficients = SPACE, SPACE.names
    glossary, notation = GLOSSARY, NOTATION
    field_degree = 3
    conditions = (
        NoSymmetry(3, range(148), "every totally real cubic order"),
        Coin(3, Real(7, "coin", "u"), is_spared=True),
        *COMMON_CONDITIONS,
    )
    signatures = {
        3: Signature("totally real", 49, {RADIUS: Fraction(5, 4)}),
        1: Signature("complex", 23, {RADIUS: Fraction(7, 4)}),
    }

    def sampler(self, parameters: Parameters) -> CubicSampler:
        from .sampler import CubicSampler  # spares start-up time

        return CubicSampler(parameters, self.conditions)

    def description(self) -> CubicDescription:
        from .description import CubicDescription  # spares start-up time

        return CubicDescription()

    def geometry(self, parameters: Parameters) -> CubicGeometry:
        from .geometry import CubicGeometry  # spares start-up time

        return CubicGeometry(self, parameters)

    def listing(self, parameters: Parameters) -> CubicListing:
        from .listing import CubicListing  # spares start-up time

        return CubicListing(self.sampler(parameters))

    def predictions(self, parameters: Parameters) -> CubicPredictions:
        from .predictions import CubicPredictions  # spares start-up time

        return CubicPredictions(self, parameters)


CUBIC = CubicFamily()
