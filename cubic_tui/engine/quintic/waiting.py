"""The warning that quintic rings take many attempts where T is small."""

import math
from itertools import pairwise

from ..conditions.maximality import Maximality
from ..conditions.symmetry import UNIFORM
from ..sampling.parameters import Parameters

# By signature: measured pairs of log₁₀ T and log₁₀ of the attempts for one ring.
_ATTEMPTS = {
    5: ((4.1, 6.7), (5, 5.85), (8, 4.2), (12, 3.5), (16, 3.1), (20, 2.9)),
    3: ((3.6, 5.9), (5, 4.5), (6, 4.0), (8, 3.5), (12, 2.9)),
    1: ((3.2, 5.7), (5, 4.2), (8, 3.4), (12, 2.9)),
}
# Measured too. A ring that is to be tested for maximality is built in full, which takes long.
_ATTEMPTS_A_SECOND, _ATTEMPTS_A_SECOND_IF_TESTED = 40_000, 20_000
_MOST_ATTEMPTS_WITHOUT_WARNING = 1000


def _rings_for_a_field(size: float) -> float:
    """Roughly how many rings there are for each maximal one, if log₁₀ T is `size`."""
    return min(max(1 + (size - 6) / 4, 1), 3.4)


def waiting_cautions(parameters: Parameters) -> list[str]:
    """A sentence on the expected wait, if one ring takes over 1,000 attempts. Otherwise none."""
    size = math.log10(parameters.bound)
    for (left, high), (right, low) in pairwise(_ATTEMPTS[parameters.signature]):
        if size < right:
            power = high + (low - high) * (size - left) / (right - left)
            attempts = 10**power * (5 if parameters[UNIFORM] else 1)
            if attempts <= _MOST_ATTEMPTS_WITHOUT_WARNING:
                break
            if Maximality().is_set(parameters):
                return [
                    _sentence(attempts * _rings_for_a_field(size), _ATTEMPTS_A_SECOND_IF_TESTED)
                ]
            return [_sentence(attempts, _ATTEMPTS_A_SECOND)]
    return []


def _sentence(attempts: float, rate: float) -> str:
    count, seconds = (float(f"{x:.1g}") for x in (attempts, attempts / rate))
    return (
        f"Quintic rings are rare at a small T. Here one takes about {count:,.0f} attempts, or "
        f"{seconds:g} s flat out on one core."
    )
