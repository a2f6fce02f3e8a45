"""The family of orders in quartic fields with the group S₄ or A₄."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..bell.glossary import NO_BALL
from ..binary.radius import RADIUS
from ..conditions.common import COMMON_CONDITIONS
from ..conditions.maximality import MAXIMAL_BELOW, ONLY_MAXIMAL
from ..conditions.symmetry import ONLY_TRIV_AUT, UNIFORM
from ..family import Family, Signature, View
from ..notation.notation import Homogeneous, Notation
from ..sampling.parameters import REDUCE, Parameters
from .coefficients import NAMES
from .glossary import GLOSSARY

if TYPE_CHECKING:
    from ..pictures.draw_plane import DrawPlane
    from .conics import QuarticGeometry
    from .description import QuarticDescription
    from .listing import QuarticListing
    from .predictions import QuarticPredictions
    from .sampler import QuarticSampler


class QuarticFamily(Family):
    """The family of orders in S₄ and A₄ quartic fields: its options, and its parts on demand."""

    name, noun, nouns = "quartic", "ring", "rings"
    coefficients, card_rows = NAMES, 9
    notation = Notation(
        name,
        NAMES,
        tuple(Homogeneous(x, ("X", "Y", "Z"), 2) for x in "AB"),
        of_polynomial="0 0 -1 1 0 0  f0 f1 0 f2 f3 f4",
    )
    field_degree = 4
    signatures = {
        2: Signature("mixed", 283),
        4: Signature("totally real", 1957),
        0: Signature("totally complex", 229),
    }
    default_bound, pace, scope = 10**9, 1000, "S₄ and A₄ only"
    glossary, views = GLOSSARY, (View("conics"),)
    conditions = COMMON_CONDITIONS
    own_options = (ONLY_MAXIMAL, REDUCE, MAXIMAL_BELOW)
    topics = ("funnel", "uniformity", "count", "sizes", "splitting")
    no_meaning = {
        RADIUS: NO_BALL,
        UNIFORM: "an order in an S₄ or A₄ field has no symmetry, so all are equally likely already",
        ONLY_TRIV_AUT: "no order in an S₄ or A₄ field has an automorphism but the identity",
    }

    def sampler(self, parameters: Parameters) -> QuarticSampler:
        from .sampler import QuarticSampler  # spares start-up time

        return QuarticSampler(parameters, self.conditions)

    def description(self) -> QuarticDescription:
        from .description import QuarticDescription  # spares start-up time

        return QuarticDescription()

    def draw_plane(self, parameters: Parameters) -> DrawPlane:
        from .plane import DRAW_PLANE  # spares start-up time

        return DRAW_PLANE

    def geometry(self, parameters: Parameters) -> QuarticGeometry:
        from .conics import QuarticGeometry  # spares start-up time

        return QuarticGeometry(self.sampler(parameters))

    def listing(self, parameters: Parameters) -> QuarticListing:
        from .listing import QuarticListing  # spares start-up time

        return QuarticListing(self.sampler(parameters))

    def predictions(self, parameters: Parameters) -> QuarticPredictions:
        from .predictions import QuarticPredictions  # spares start-up time

        return QuarticPredictions(self, parameters, self.listing(parameters))


QUARTIC = QuarticFamily()
