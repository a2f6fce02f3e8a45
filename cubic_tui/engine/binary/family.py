"""What the cubic and the quadratic family declare in the same way."""

from __future__ import annotations

import math
from abc import abstractmethod
from typing import TYPE_CHECKING

from ..conditions.common import COMMON_CONDITIONS
from ..conditions.maximality import MAXIMAL_BELOW, ONLY_MAXIMAL
from ..conditions.symmetry import ONLY_TRIV_AUT, UNIFORM
from ..errors import InputError
from ..family import Family, Quantities, View
from ..sampling.parameters import REDUCE, Parameters
from ..sampling.trace import ACCEPTED
from ..study_views import ARC, ELLIPSE, MOVES, RAIN, UNSHEARED
from .radius import RADIUS
from .space import FormSpace

if TYPE_CHECKING:
    from ..pictures.draw_plane import DrawPlane
    from ..sampling.digits import DigitStream
    from .sampler import BinarySampler

_MOST_ATTEMPTS_A_SAMPLE = 10**15
_ATTEMPTS_A_YEAR = 10**6 * 365 * 24 * 3600


class BinaryFamily(Family):
    """A family whose objects are orbits of binary forms under GL₂(ℤ): cubic or quadratic."""

    space: FormSpace
    conditions = COMMON_CONDITIONS
    own_options = (UNIFORM, ONLY_MAXIMAL, ONLY_TRIV_AUT, REDUCE, MAXIMAL_BELOW, RADIUS)
    card_rows = 5
    experiments = ("ball", "arc", "thinning")
    topics = ("funnel", "uniformity", "count", "sizes", "splitting", "shapes", "radius")
    views = (
        View("box", "move (t, s)", drags=True),
        View("slice", "choose a point", first_step="discriminant"),
    )
    has_patches = draws_lattices = True
    studies = (ELLIPSE, MOVES, ARC, RAIN, UNSHEARED)
    contrasts = ("naive", "no-shear", "undecided")

    @abstractmethod
    def sampler(self, parameters: Parameters) -> BinarySampler: ...

    def draw_plane(self, parameters: Parameters) -> DrawPlane:
        from .geometry.plane import draw_plane  # spares start-up time

        return draw_plane(self.space, parameters)

    def quantities(self, parameters: Parameters, stream: DigitStream, attempt: int) -> Quantities:
        from ..sampling.reference import decide  # spares start-up time
        from .quantities import quantities

        ending = decide(self.sampler(parameters), stream, attempt, 32)
        return quantities(self.space, self.description(), parameters, stream, attempt, ending)

    def check(self, parameters: Parameters) -> None:
        super().check(parameters)
        space, signature = self.space, parameters.signature
        least = space.least_radius_power[signature]
        if parameters[RADIUS] ** space.disc_degree <= least:
            raise InputError(
                f"a ball of this radius holds no form of signature {signature}: R must exceed "
                f"({least})^(1/{space.disc_degree}), which is about "
                f"{space.least_radius(signature):.4f}"
            )
        # The forecast takes time, so it is made only for a radius very close to the least one.
        is_close = parameters[RADIUS] < space.least_radius(signature) * (1 + 1e-6)
        if is_close and parameters.without != "ball" and (known := self.predictions(parameters)):
            attempts = 1 / known.forecast[ACCEPTED].share if ACCEPTED in known.forecast else 0
            if attempts > _MOST_ATTEMPTS_A_SAMPLE:
                raise InputError(
                    f"with this radius one sample takes about 10^{math.log10(attempts):.0f} "
                    f"attempts, or 10^{math.log10(attempts / _ATTEMPTS_A_YEAR):.0f} years at a "
                    "million a second. The usual radius is "
                    f"{self.signature(signature).default(RADIUS)}"
                )

    def cautions(self, parameters: Parameters) -> list[str]:
        cautions = super().cautions(parameters)
        if not 1.002 < parameters[RADIUS] / self.space.least_radius(parameters.signature) < 20:
            usual = self.signature(parameters.signature).default(RADIUS)
            cautions.append(
                f"With this radius very few attempts are accepted. The usual one is {usual}."
            )
        return cautions
