"""A step's working, the equations behind its result, broken into lines."""

import re
import textwrap
from collections.abc import Sequence

from ..engine.notation.phrases import Phrase
from ..engine.sampling.working import Worked
from .numbers import phrase_text
from .spelling import spell

_OPERAND_ROOM, _RESULT_ROOM = 16, 34
_WIDEST_ALIGNED = 5
# Lines break before a sign between terms, or else before a factor; never inside a number.
_TERM = re.compile(r"(?= [+−-] )")
_FACTOR = re.compile(r"(?=[·*/]\()")


def working_blocks(working: Sequence[Worked], width: int, in_full: bool = False) -> list[list[str]]:
    """For each equation of a working, its lines of at most `width` characters.

    With `in_full`, each equation is one line, and its numbers have all their digits. The stage that
    repeats earlier numbers inside the formula is then left out.
    """
    symbols = [spell(line.symbol) for line in working]
    column = max((len(s) for s in symbols if len(s) <= _WIDEST_ALIGNED), default=0)
    blocks = []
    for symbol, line in zip(symbols, working, strict=True):
        stages, head = _stages(line, in_full), symbol.ljust(column)
        blocks.append([" ".join([head, *stages])] if in_full else _broken(head, stages, width))
    return blocks


def _stages(line: Worked, in_full: bool) -> list[str]:
    """The stages of an equation from its formula to its result, each beginning with = or ≈."""

    def text(phrase: Phrase, room: int) -> str:
        return phrase_text(phrase, None if in_full else room)

    stages = [
        spell(line.formula),
        "" if in_full else text(line.numbers, _OPERAND_ROOM),
        text(line.rounded, _OPERAND_ROOM),
    ]
    result, about = "?" if line.is_open else text(line.result, _RESULT_ROOM), spell("≈")
    last = f"{about} {result[1:]}" if result.startswith(about) else f"= {result}"
    written = [f"= {stage}" for stage in stages if stage]
    return [*written, last] if result else written


def _broken(head: str, stages: list[str], width: int) -> list[str]:
    """An equation as lines of at most `width` characters, beginning with its symbol `head`.

    A stage follows the one before it if it fits there whole, and otherwise starts below the =.
    """
    margin = " " * min(len(head), _WIDEST_ALIGNED)
    lines = [head]
    for stage in stages:
        first, *others = _parts(stage[2:], max(width - len(margin) - 3, 1))
        start = f" {stage[:2]}{first}"
        if len(lines[-1] + (start if lines == [head] else f" {stage}")) > width:
            lines.append(margin)
        lines[-1] += start
        for part in others:
            if len(lines[-1] + part) > width:
                lines.append(f"{margin}   {part.lstrip()}")
            else:
                lines[-1] += part
    return lines


def _parts(stage: str, room: int) -> list[str]:
    """A stage cut into pieces of at most `room` characters, between terms if possible."""
    return [
        part
        for term in _TERM.split(stage)
        for factor in ([term] if len(term) <= room else _FACTOR.split(term))
        for part in textwrap.wrap(factor, room, break_on_hyphens=False, drop_whitespace=False)
    ]
