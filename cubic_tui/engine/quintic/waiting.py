"""The warning that quintic rings take many attempts where T is small."""

import math
from itertools import pairwise

from ..rings.symmetry import UNIFORM
from ..sampling.parameters import Parameters

# By signature: measured pairs of log₁₀ T and log₁₀ of the attempts for one ring.
_ATTEMPTS = {
    5: ((4.1, 6.7), (5, 5.85), (8, 4.2), (12, 3.5), (16, 3.1), (20, 2.9)),
    3: ((3.6, 5.9), (5, 4.5), (6, 4.0), (8, 3.5), (12, 2.9)),
    1: ((3.2, 5.7), (5, 4.2), (8, 3.4), (12, 2.9)),
}
_ATTEMPTS_A_SECOND = 60_000
_MOST_ATTEMPTS_WITHOUT_WARNING = 1000


def waiting_cautions(parameters: Parameters) -> list[str]:
    """A sentence on the expected wait, if one ring takes over 1,000 attempts. Otherwise none."""
    size = math.log10(parameters.bound)
    for (left, high), (right, low) in pairwise(_ATTEMPTS[parameters.signature]):
        if size < right:
            power = high + (low - high) * (size - left) / (right - left)
            attempts = 10**power * (5 if parameters[UNIFORM] else 1)
            return [_sentence(attempts)] if attempts > _MOST_ATTEMPTS_WITHOUT_WARNING else []
    return []


def _sentence(attempts: float) -> str:
    count, seconds = (float(f"{x:.1g}") for x in (attempts, attempts / _ATTEMPTS_A_SECOND))
    return (
        f"Quintic rings are rare at a small T. Here one takes about {count:,.0f} attempts, or "
        f"{seconds:g} s flat out on one core."
    )
