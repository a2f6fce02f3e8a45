"""The numbers in lines of ASCII text that all follow one pattern, found by array operations."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...engine.arithmetic.arrays import Array
from ...engine.arithmetic.limbs import DIGITS, joined
from .table import SHORT_DIGITS

_MINUS, _ZERO, _APOSTROPHE = b"-0'"
# Entry k keeps the values of the last k digits in a word of eight bytes, which is one limb.
_LAST_DIGITS = np.array([0x0F0F0F0F0F0F0F0F >> 8 * n << 8 * n for n in range(DIGITS, -1, -1)], "u8")
_MARGIN = b" " * DIGITS  # gives every number a full word to its left


@dataclass(frozen=True)
class Slot:
    """A run of digits that varies from line to line."""

    before: bytes  # all the text since the last slot, or since the start of the line
    run: int  # how many runs of digits precede it, those in that text included
    is_fraction: bool = False  # it follows a point: it has no sign, and may begin with zeros
    may_be_marked: bool = False  # an apostrophe may precede it, to mark it as text


@dataclass(frozen=True)
class Column:
    """The numbers that fill one slot: where they end in each line, their lengths and signs."""

    codes: Array
    ends: Array
    lengths: Array
    negative: Array

    def integers(self) -> Array:
        signs = 1 - 2 * self.negative.view(np.int8)
        return joined([signs * self._limb(skip) for skip in range(0, self.lengths.max(), DIGITS)])

    def _limb(self, skip: int) -> Array:
        """The value of the eight digits before the last `skip` digits of each number; 0 if none."""
        word = _windows(self.codes, DIGITS)[np.maximum(self.ends - (skip + DIGITS), 0)].view("<u8")
        word &= _LAST_DIGITS.take(self.lengths - skip, mode="clip")
        # Neighbours join into numbers of two digits, then four, then eight.
        word = (word * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FF
        word = (word * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFF
        return np.asarray(word * (10_000 << 32 | 1) >> 32).view(np.int64)


def find_columns(
    lines: bytes, line_ends: Array, slots: Sequence[Slot], tail: bytes
) -> list[Column] | None:
    """A `Column` for each slot, or None unless every line fits the pattern byte for byte.

    Every number must also be short, and written as JSON demands, which is the strictest format.
    `tail` is the text after the last slot, and includes the line's end.
    """
    codes, line_ends = np.frombuffer(_MARGIN + lines, np.uint8), line_ends + len(_MARGIN)
    last_ends = np.append(len(_MARGIN), line_ends[:-1])
    tail_starts = line_ends - len(tail)
    if not ((tail_starts > last_ends).all() and _all_have(codes, tail_starts, tail)):
        return None
    is_digit = codes - _ZERO < 10
    _windows(is_digit, len(tail))[tail_starts] = np.void(len(tail))
    edges = np.flatnonzero(is_digit[1:] != is_digit[:-1])
    if len(edges) != 2 * len(line_ends) * (slots[-1].run + 1):
        return None
    runs = edges.reshape(len(line_ends), -1, 2)
    columns = []
    for slot in slots:
        starts, ends = runs[:, slot.run, 0] + 1, runs[:, slot.run, 1] + 1
        lengths, negative = ends - starts, codes.take(starts - 1) == _MINUS
        has_zero_first = (codes.take(starts) == _ZERO) & (lengths > 1)
        gaps = starts - negative - last_ends
        if slot.may_be_marked:
            gaps -= codes.take(starts - negative - 1) == _APOSTROPHE
        if (
            (negative if slot.is_fraction else has_zero_first).any()
            or lengths.max() >= SHORT_DIGITS
            or (gaps != len(slot.before)).any()
            or not _all_have(codes, last_ends, slot.before)
        ):
            return None
        columns.append(Column(codes, ends, lengths, negative))
        last_ends = ends
    return columns if np.array_equal(last_ends, tail_starts) else None


def _all_have(codes: Array, starts: Array, text: bytes) -> bool:
    """Whether `text` stands in the bytes `codes` at every one of `starts`."""
    if len(text) < 2:
        return not text or bool((codes.take(starts) == text[0]).all())
    return _windows(codes, len(text))[starts].tobytes() == text * len(starts)


def _windows(codes: Array, width: int) -> Array:
    """A view of `codes` in which entry i is the `width` bytes from i on."""
    return np.ndarray(len(codes) - width + 1, f"V{width}", codes, strides=(1,))
