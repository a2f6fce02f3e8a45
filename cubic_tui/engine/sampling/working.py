"""A step's working: symbol = formula = formula with this attempt's numbers = result.

Formulas keep to one notation, so that they can be translated sign by sign. Every product has its ·,
so two or more Latin letters in a row are a name or a word. A power is a superscript or ^(m/n).
√ and / apply to the one symbol, number or bracket that follows, with its power.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from string import Formatter
from typing import NamedTuple, TypeAlias

from flint import arb, fmpz

from ..arithmetic.balls import Ball
from ..notation.phrases import Phrase, about_to_round

Quantity: TypeAlias = arb | fmpz | int | Ball | Phrase
Known: TypeAlias = Mapping[str, int | Ball | Phrase]

# Past this size a number says nothing that its floor does not.
_MOST_UNROUNDED = 10**9


def unrounded(name: str) -> str:
    """The name of the real whose floor or ceiling has this name."""
    return f"unrounded {name}"


@dataclass(frozen=True)
class Equation:
    """One equation of a step, as a template into which an attempt's numbers are filled.

    `formula` names its values as {symbol}, or as {name:symbol} where the two differ. `rounded` is a
    later stage of a formula that takes a floor or a ceiling.
    """

    symbol: str
    formula: str
    result: str  # the name of the resulting value; empty if the line ends without one
    rounded: str = ""

    @cached_property
    def names(self) -> frozenset[str]:
        fields = Formatter().parse(self.formula + self.rounded)
        return frozenset({self.result, *(name for _, name, _, _ in fields if name)})


class Worked(NamedTuple):
    """An equation with an attempt's numbers filled in, as the stages of one line.

    A stage is empty if it is not known, or would repeat its neighbour.
    """

    symbol: str
    formula: str
    numbers: Phrase
    rounded: Phrase
    result: Phrase
    is_open: bool  # the digits did not suffice to get this far


def worked(equation: Equation, known: Known) -> Worked:
    """Fill the `known` values into an equation."""
    fields = Formatter().parse(equation.formula)
    formula = "".join(words + (symbol or name or "") for words, name, symbol, _ in fields)
    numbers = _filled(equation.formula, known)
    result = _filled(f"{{{equation.result}}}", known) if equation.result else ()
    rounded = _filled(equation.rounded, known)
    balls = [piece for piece in rounded if isinstance(piece, Ball)]
    if result and any(ball.upper.copy_abs() > _MOST_UNROUNDED for ball in balls):
        rounded = ()
    return Worked(
        equation.symbol,
        formula,
        () if numbers == (formula,) else numbers,
        tuple(about_to_round(piece) if isinstance(piece, Ball) else piece for piece in rounded),
        result,
        bool(equation.result and not result),
    )


def _filled(formula: str, known: Known) -> Phrase:
    """The formula with each name replaced by its value; empty if any value is not known."""
    pieces: list[str | int | Ball] = []
    for words, name, _, _ in Formatter().parse(formula):
        if words:
            pieces.append(words)
        if name:
            if name not in known:
                return ()
            value = known[name]
            pieces += value if isinstance(value, tuple) else [value]
    return tuple(pieces)


class Explanation(NamedTuple):
    """The equations of some steps, by step name, and the values in them that no step records."""

    equations: Mapping[str, tuple[Equation, ...]]
    values: Mapping[str, Quantity]
