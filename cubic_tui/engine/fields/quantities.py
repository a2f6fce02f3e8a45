"""What is averaged over fields, with its limit as T → ∞. See docs/class-groups.md."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from itertools import combinations_with_replacement

import numpy as np

from ..arithmetic.primes import primes_below
from .invariants import Invariants

THEOREM, CONJECTURE = "theorem", "conjecture"
# Dummit and Voight's chances, by the degree, the number of real places and the signature rank.
_SIGNATURE_RANKS = {
    (3, 3, 1): 0.019097,
    (3, 3, 2): 0.61830,
    (3, 3, 3): 0.36260,
    (5, 5, 5): 0.30457,
    (5, 3, 3): 0.65105,
}
_TERMS = 60


@dataclass(frozen=True)
class Quantity:
    """A number that each field has. For a share it is 0 or 1. NaN stands for an unknown value."""

    name: str
    label: str
    of: Callable[[Invariants], float]
    limit: float | None = None
    status: str | None = None  # of the limit
    is_share: bool = False
    variance: float = 0.0  # as predicted; a small sample misses the rare fields that make it up
    least: float | None = 0.0  # the least value that a field can have


def _two_rank(field: Invariants, group: str = "class_group") -> int:
    return sum(order % 2 == 0 for order in getattr(field, group))


def _two_torsion(group: str, field: Invariants) -> int:
    return 1 << _two_rank(field, group)


def _signature_rank(field: Invariants) -> int:
    index = math.prod(field.narrow_class_group) // math.prod(field.class_group)
    return field.real_places - (index.bit_length() - 1)


def _residue(degree: int, field: Invariants) -> float:
    """The residue of the field's zeta function at 1, by the class number formula."""
    places = 2**field.real_places * (2 * math.pi) ** ((degree - field.real_places) // 2)
    size = field.roots_of_unity * math.sqrt(abs(field.discriminant))
    return float(places * math.prod(field.class_group) * field.regulator / size)


def _own_value(field: Invariants) -> float:
    with suppress(ValueError, ZeroDivisionError, OverflowError):
        text = field.value.replace(" ", "")
        value = float(Fraction(text)) if "/" in text else float(text)
        return value if abs(value) < 1e90 else math.nan  # its cube must be a float too
    return math.nan


def rank_chance(rank: int, units: int) -> float:
    """Malle's chance that the class group has this 2-rank, given the rank of the units."""
    below = math.prod(1 - 2.0**-i for i in range(1, rank + 1))
    above = math.prod(1 + 2.0**-i for i in range(units + 1, _TERMS))
    return float(2.0 ** (-rank * (rank + 1) / 2 - rank * units) / below / above)


@cache
def residue_moment(degree: int, power: int) -> float:
    """The limit of the mean of a power of the residue: a product over the primes.

    At each prime the Euler factor is averaged over the ways to split, with Bhargava's masses.
    """
    x = 1 / np.array(primes_below(10**5), float)
    kinds = [(e, f) for e in range(1, degree + 1) for f in range(1, degree // e + 1)]
    total, weighted = np.zeros_like(x), np.zeros_like(x)
    for count in range(1, degree + 1):
        for primes in combinations_with_replacement(kinds, count):
            if sum(e * f for e, f in primes) == degree:
                repeats = math.prod(map(math.factorial, Counter(primes).values()))
                mass = (
                    x ** sum((e - 1) * f for e, f in primes)
                    / math.prod(f for _, f in primes)
                    / repeats
                )
                total += mass
                weighted += mass * ((1 - x) / math.prod(1 - x**f for _, f in primes)) ** power
    return float(np.prod(weighted / total))


def _known(degree: int, real_places: int) -> Iterator[Quantity]:
    """All quantities with their limits, before those are taken away that do not apply."""
    pairs = (degree - real_places) // 2
    units, proved = real_places + pairs - 1, THEOREM if degree == 3 else CONJECTURE
    torsion = 1 + 2.0**-units
    variance = sum(4**rank * rank_chance(rank, units) for rank in range(20)) - torsion**2
    at_two = partial(Quantity, status=CONJECTURE, is_share=True)
    yield Quantity(
        "two_torsion",
        "mean #Cl[2]",
        partial(_two_torsion, "class_group"),
        torsion,
        proved,
        variance=variance,
        least=1,
    )
    narrow = 2.0**-pairs + 2.0 ** (1 - degree)  # the variance in Dummit and Voight's model
    if degree % 2 == 0:  # which is for odd degrees, so the cubic figures stand in
        narrow = 1.25 if real_places > 1 else variance
    yield Quantity(
        "narrow_two_torsion",
        "mean #Cl⁺[2]",
        partial(_two_torsion, "narrow_class_group"),
        1 + 2.0**-pairs,
        proved,
        variance=narrow,
        least=1,
    )
    for rank in range(3):
        yield at_two(
            f"two_rank_{rank}",
            f"2-rank {rank}",
            partial(_has, _two_rank, rank),
            rank_chance(rank, units),
        )
    for rank in range(1, real_places + 1) if real_places > 1 else ():
        limit = _SIGNATURE_RANKS.get((degree, real_places, rank))
        yield at_two(
            f"signature_rank_{rank}",
            f"signature rank {rank}",
            partial(_has, _signature_rank, rank),
            limit,
        )


def _has(number: Callable[[Invariants], int], value: int, field: Invariants) -> bool:
    return number(field) == value


def _class_number_mod(p: int, field: Invariants) -> int:
    return math.prod(field.class_group) % p


def quantities(degree: int, real_places: int, has_own: bool = False) -> list[Quantity]:
    """What is averaged over the fields of this degree and signature.

    Genus theory spoils the predictions at 2 for quartic fields, and at 5 for quintic ones.
    """
    found = [
        x if x.limit and degree % 2 else replace(x, limit=None, status=None)
        for x in _known(degree, real_places)
    ]
    units = (degree + real_places) // 2 - 1
    limit: float | None
    for name, p in [("three", 3)] * (degree == 4) + [("five", 5)]:
        limit = 1 - math.prod(1 - float(p) ** -i for i in range(units + 1, _TERMS))
        limit, status = (None, None) if p == degree else (limit, CONJECTURE)
        divides = partial(_has, partial(_class_number_mod, p), 0)
        found.append(
            Quantity(f"{name}_divides_h", f"{p} divides h", divides, limit, status, is_share=True)
        )
    mean, status = residue_moment(degree, 1), THEOREM if degree == 3 else CONJECTURE
    variance = residue_moment(degree, 2) - mean**2
    found.append(
        Quantity(
            "residue",
            "mean residue of ζ",
            partial(_residue, degree),
            mean,
            status,
            variance=variance,
        )
    )
    return found + [Quantity("value", "mean of --gp", _own_value, least=None)] * has_own
