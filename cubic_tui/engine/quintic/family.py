"""The family of orders in quintic fields."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

from ..bell.glossary import NO_BALL
from ..binary.radius import RADIUS
from ..conditions.maximality import MAXIMAL_BELOW, ONLY_MAXIMAL
from ..conditions.symmetry import ONLY_TRIV_AUT, UNIFORM
from ..errors import InputError
from ..family import Family, Signature
from ..notation.notation import Alternating, Notation
from ..sampling.parameters import REDUCE, Parameters
from .coefficients import MATRIX_NAMES, NAMES
from .conditions import CONDITIONS
from .glossary import GLOSSARY
from .waiting import waiting_cautions

if TYPE_CHECKING:
    from .description import QuinticDescription
    from .predictions import QuinticPredictions
    from .sampler import QuinticSampler

_NO_CANONICAL_FORM = "no canonical quadruple is known"


class QuinticFamily(Family):
    """The family of orders in quintic fields: its options, and its parts on demand."""

    name, noun, nouns = "quintic", "ring", "rings"
    coefficients, card_rows = NAMES, 16
    notation = Notation(
        name,
        NAMES,
        tuple(Alternating(x, 5) for x in MATRIX_NAMES),
        of_polynomial="0 0 1 0 f0 0 0 0 0 0  0 0 0 1 f1 1 0 0 0 0 "
        " f4 -f3 0 0 f2 0 1 1 0 0  f5 0 0 0 0 0 0 0 1 0",
    )
    field_degree = 5
    signatures = {
        3: Signature("signature-3", 4511),
        5: Signature("totally real", 14641),
        1: Signature("signature-1", 1609),
    }
    default_bound, pace, glossary = 10**20, 1000, GLOSSARY
    conditions = CONDITIONS
    own_options = (UNIFORM, ONLY_MAXIMAL, ONLY_TRIV_AUT, MAXIMAL_BELOW)
    no_meaning = {RADIUS: NO_BALL, REDUCE: _NO_CANONICAL_FORM}
    topics, contrasts = ("funnel", "uniformity", "count", "sizes", "splitting"), ("dimensions",)

    def sampler(self, parameters: Parameters) -> QuinticSampler:
        from .sampler import QuinticSampler  # spares start-up time

        return QuinticSampler(parameters, self.conditions)

    def description(self) -> QuinticDescription:
        from .description import QuinticDescription  # spares start-up time

        return QuinticDescription()

    def predictions(self, parameters: Parameters) -> QuinticPredictions:
        from .predictions import QuinticPredictions  # spares start-up time

        return QuinticPredictions(self, parameters, None)

    def listing(self, parameters: Parameters) -> NoReturn:
        raise InputError(f"quintic rings cannot be listed: {_NO_CANONICAL_FORM}")

    def cautions(self, parameters: Parameters) -> list[str]:
        return super().cautions(parameters) + waiting_cautions(parameters)


QUINTIC = QuinticFamily()
