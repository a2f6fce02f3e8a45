"""Counting repeated samples. Independent draws repeat at a known rate, and copied rows do not.

Nothing here depends on the order of the samples, as people sort their tables.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arithmetic.arrays import Array, Forms, modulo
from .evidence import THRESHOLD, odds_text
from .report import Judgement, Verdict

# Of a hash that scatters neighbours. Python divides four times as fast by a number below 2³⁰.
_PRIME, _MULTIPLIER = 2**30 - 35, 663_608_921
_MOST_KEPT, _MOST_KEPT_BITS = 2**15, 2**27
_PART_COST = 16  # each part counts as this many more samples, so that empty parts do not pile up
_LEAST_LOG_CHANCE = -500.0  # keeps a chance from underflowing to 0


@dataclass(frozen=True)
class Chances:
    """Bounds for the chance that a sample is one of k given objects, for each k from 0 on."""

    least: Array
    most: Array

    @staticmethod
    def of(shares: Array) -> "Chances":
        """The bounds for objects whose chances are `shares`."""
        ordered = np.sort(shares)
        return Chances(*(np.append(0, np.cumsum(x)) for x in (ordered, ordered[::-1])))

    @staticmethod
    def between(log_least: float, log_most: float, count: int) -> "Chances":
        """The bounds for k up to `count`, from bounds for the log of one object's chance."""
        k = np.arange(count + 1)
        most = math.exp(min(max(log_most, _LEAST_LOG_CHANCE), 0))
        return Chances(np.minimum(k * math.exp(min(log_least, 0)), 1), np.minimum(k * most, 1))


def judge_repeats(samples: int, distinct: int, chances: Chances, nouns: str) -> Verdict | None:
    """A refuting verdict if the samples repeat too often or too rarely, and otherwise None.

    A sample repeats with the total chance of the objects seen before it. So the number of repeats
    has Poisson's tails, about a mean that lies between sums of `chances`.
    """
    repeats, least = samples - distinct, float(chances.least[:distinct].sum())
    most = float(chances.most[:distinct].sum() + repeats * chances.most[distinct])
    if least <= repeats <= most or not samples:
        return None
    mean = least if repeats < least else most
    surprise = repeats * math.log(max(repeats, 1) / mean) - repeats + mean
    # Both tails, at every size of the sample, share the chance 1/THRESHOLD.
    log_odds = surprise - math.log(2 * samples * (samples + 1))
    if log_odds < math.log(THRESHOLD):
        return None
    usual = "none" if mean < 0.01 else f"{'at least' if repeats < least else 'at most'} {mean:,.0f}"
    reason = f"{repeats:,} of {samples:,} {nouns} repeat another, where chance gives {usual}"
    reason += f" ({odds_text(log_odds)})"
    return Verdict(Judgement.REFUTED, reason, log_odds=log_odds, is_list=repeats < least)


class _Seen(NamedTuple):
    """The samples that `Repeats` has stored, as parallel arrays.

    Each entry has its discriminant's hash, its form, how often it was seen, and whether the form
    has already been through `identify`.
    """

    hashes: Array
    forms: Forms
    counts: Array
    are_identified: Array

    def select(self, index: Array) -> "_Seen":
        return _Seen(*(values.take(index, -1) for values in self))


class Repeats:
    """A counter of repeated samples that needs only bounded memory.

    It watches only the samples whose discriminants have a small hash. Equal objects have equal
    discriminants, so they are kept or dropped together.
    """

    def __init__(self, identify: Callable[[Forms], Forms], bound: int) -> None:
        self._identify = identify
        self._room = max(min(_MOST_KEPT, _MOST_KEPT_BITS // bound.bit_length()), 64)
        self._limit = _PRIME
        self._parts: list[_Seen] = []
        self._unmerged = 0

    def add(self, forms: Forms, discriminants: Array) -> None:
        hashes = modulo(modulo(discriminants, _PRIME) * _MULTIPLIER, _PRIME)
        (watched,) = (hashes < self._limit).nonzero()
        counts, are_identified = np.ones(len(watched), np.int64), np.zeros(len(watched), bool)
        self._parts.append(_Seen(hashes[watched], forms[:, watched], counts, are_identified))
        self._unmerged += len(watched) + _PART_COST
        if self._unmerged > self._room:
            self._merge()

    def count(self) -> tuple[int, int, float]:
        """The number of watched samples, how many are distinct, and the share of hashes watched."""
        if self._unmerged:
            self._merge()
        samples = sum(int(part.counts.sum()) for part in self._parts)
        return samples, sum(len(part.counts) for part in self._parts), max(self._limit, 1) / _PRIME

    def _merge(self) -> None:
        """Join the stored parts into one, with a single entry for each object."""
        seen = _Seen(*map(np.hstack, zip(*self._parts, strict=True)))
        seen = seen.select(seen.hashes.argsort())
        is_first = np.diff(seen.hashes, prepend=-1) != 0
        seen = self._below_limit(seen, seen.hashes[is_first])
        is_first = is_first[: len(seen.hashes)]
        # Most hashes are never met again, so that their forms need not be reduced.
        is_shared = ~(is_first & np.roll(is_first, -1))
        if is_shared.any():
            parts = seen.select(np.flatnonzero(~is_shared)), self._merged_by_object(seen, is_shared)
            seen = _Seen(*map(np.hstack, zip(*parts, strict=True)))
            seen = seen.select(seen.hashes.argsort())
        self._parts, self._unmerged = [self._below_limit(seen, seen.hashes)], 0

    def _below_limit(self, seen: _Seen, hashes: Array) -> _Seen:
        """Lower the limit on hashes until `hashes` fit, and return the part of `seen` below it.

        Both arguments must be in order of the hash.
        """
        while hashes.searchsorted(self._limit) > self._room:
            self._limit //= 2
        return seen.select(np.arange(seen.hashes.searchsorted(self._limit)))

    def _merged_by_object(self, seen: _Seen, which: Array) -> _Seen:
        """The entries that the mask `which` picks, with those of one object merged into one."""
        hashes, forms, counts, are_identified = seen.select(np.flatnonzero(which))
        new = self._identify(forms[:, ~are_identified])
        forms = forms.astype(np.result_type(forms, new))
        forms[:, ~are_identified] = new
        order = np.lexsort(forms)
        forms = forms.take(order, 1)
        (firsts,) = np.append(True, (forms[:, 1:] != forms[:, :-1]).any(axis=0)).nonzero()
        counts = np.add.reduceat(counts[order], firsts)
        return _Seen(hashes[order[firsts]], forms[:, firsts], counts, np.ones(len(firsts), bool))
