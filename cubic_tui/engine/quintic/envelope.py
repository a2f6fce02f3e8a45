"""The envelope M ≥ F, a simple law from which the stretches are drawn, and its table of boxes.

F is the law that the stretches must have: see docs/quintic.md. Changing the table, or the order of
its rows, would change the samples of every seed. scripts/verify_envelope.py proves that F ≤ M.
"""

import csv
import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, lru_cache
from importlib.resources import files
from itertools import accumulate

from flint import arb

from ..arithmetic.balls import TooFewDigits, Undecided, accurately, less, working_precision
from .coefficients import NAMES, PLACES


class Kind(IntEnum):
    """What a stratum demands of one coefficient: to be 0, not to be 0, or nothing."""

    ZERO, NONZERO, FREE = range(3)


@dataclass(frozen=True)
class Row:
    """One row of envelope.csv: a stratum, a box for x and Λ, and the constants of M on that box.

    The limits and the constants are in hundredths. A `low` of 0 stands for x₀ = ½·log ¾, and a
    `high` of None for ∞.
    """

    number: int
    kinds: tuple[Kind, ...]
    low: tuple[int, ...]  # of x₁ … x₇, and then of Λ
    high: tuple[int | None, ...]
    c: int
    delta: int
    r: tuple[int, ...]
    q: tuple[int, ...]


def hundredths(n: int) -> arb:
    return arb(n) / 100


def _kinds(nonzero: list[str]) -> tuple[Kind, ...]:
    """The kind of each coefficient in the stratum whose named coefficients must not be 0."""
    corners = [PLACES[NAMES.index(name)] for name in nonzero]

    def kind(place: tuple[int, ...]) -> Kind:
        is_above = any(all(map(int.__ge__, place, corner)) for corner in corners)
        return Kind.NONZERO if place in corners else Kind.FREE if is_above else Kind.ZERO

    return tuple(map(kind, PLACES))


@cache
def _table() -> list[Row]:
    lines = files(__package__).joinpath("envelope.csv").read_text(encoding="ascii").splitlines()
    return [
        Row(
            number,
            _kinds(cells["nonzero"].split()),
            tuple(int(cells[f"low{k}"]) for k in "1234567L"),
            tuple(int(text) if (text := cells[f"high{k}"]) else None for k in "1234567L"),
            int(cells["c"]),
            int(cells["delta"]),
            *(tuple(int(cells[f"{letter}{k}"]) for k in range(1, 8)) for letter in "rq"),
        )
        for number, cells in enumerate(csv.DictReader(lines), 1)
    ]


def log_scale(bound: int) -> arb:
    """Λ = log(0.53·√(2π)) + (log T)/40, the logarithm of the size of a typical bell."""
    return (hundredths(53) * (2 * arb.pi()).sqrt()).log() + arb(bound).log() / 40


@lru_cache(maxsize=8)
def _rows_for(bound: int) -> list[Row]:
    """The rows whose boxes contain Λ. Λ lies on no box's edge, so some precision decides this."""
    bits = 64
    while True:
        try:
            with working_precision(bits):
                size = 100 * log_scale(bound)
                rows = (row for row in _table() if less(arb(row.low[-1]), size))
                return [x for x in rows if x.high[-1] is None or less(size, arb(x.high[-1]))]
        except Undecided:
            bits *= 2


class Box:
    """One row of the table at a given Λ, with the integrals of M that drawing from it needs.

    For each stretch, `horns` holds the integral of its factor of M over the negative values, and
    `sides` holds the integral from the lower limit to ∞. `mass` is the integral of M itself.
    """

    def __init__(self, row: Row, size: arb) -> None:
        self.row, least = row, (arb(3) / 4).log() / 2
        self.r, self.q = list(map(hundredths, row.r)), list(map(hundredths, row.q))
        self.log_height = hundredths(row.c) - hundredths(row.delta) * size
        axes = list(zip(self.r, self.q, row.low, strict=False))
        self.horns = [arb(0) if low else (1 - (q * least).exp()) / q for _, q, low in axes]
        tails = ((-r * hundredths(low)).exp() / r for r, _, low in axes)
        self.sides = [horn + tail for horn, tail in zip(self.horns, tails, strict=True)]
        self.mass = math.prod(self.sides, start=self.log_height.exp())


class Envelope:
    """The envelope for one bound T: the boxes that apply, and the running sums of their masses."""

    def __init__(self, bound: int) -> None:
        self.log_scale = log_scale(bound)
        self.boxes = [Box(row, self.log_scale) for row in _rows_for(bound)]
        self.sums = list(accumulate(box.mass for box in self.boxes))
        self.total = self.sums[-1]  # Z


@lru_cache(maxsize=32)
def envelope_for(bound: int, bits: int) -> Envelope:
    """The envelope for the bound T, with its total mass accurate to at least `bits` bits."""

    def checked() -> Envelope:
        envelope = Envelope(bound)
        if envelope.total.rel_accuracy_bits() < bits:
            raise TooFewDigits
        return envelope

    return accurately(bits + 48, checked)  # Λ may be near 2¹⁹, and 275 masses are added
