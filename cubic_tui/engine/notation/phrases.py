"""Phrases, which are rows of words and numbers, and sums and polynomials written as phrases."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from typing import TypeAlias

from ..arithmetic.balls import Ball
from ..arithmetic.integers import decimal
from .superscripts import superscript

# Words and numbers in a row. Numbers stay numbers, so that a panel can shorten them to fit.
Phrase: TypeAlias = tuple[str | int | Ball, ...]


@dataclass(frozen=True)
class Compared(Ball):
    """A ball that is printed with enough digits to tell it from its `rival` in a comparison."""

    rival: Ball


def about_to_round(ball: Ball) -> Compared:
    """A ball with the nearest integer as its rival."""
    below = ball.upper.to_integral_value(ROUND_FLOOR)
    integer = below if below >= ball.lower else ball.upper.to_integral_value()
    return Compared(ball.lower, ball.upper, Ball(integer, integer))


def listed(items: Iterable[Phrase]) -> Phrase:
    """The items as one phrase with commas between them, or "none" if there are no items."""
    return tuple(piece for item in items for piece in (", ", *item))[1:] or ("none",)


def signed_sum(terms: Iterable[tuple[int, str]], times: str = "") -> Phrase:
    """A linear combination, without its zero terms and its coefficients 1.

    >>> in_full(signed_sum([(-1, "x"), (0, "y"), (-3, "z"), (1, "")]))
    '−x − 3z + 1'
    """
    pieces: list[str | int] = []
    for coefficient, symbol in terms:
        if coefficient:
            plus, minus = (" + ", " − ") if pieces else ("", "−")
            pieces.append(minus if coefficient < 0 else plus)
            if abs(coefficient) != 1 or not symbol:
                pieces += [abs(coefficient), times if symbol else ""]
            pieces.append(symbol)
    return tuple(pieces) or (0,)


def polynomial_phrase(coefficients: Sequence[int]) -> Phrase:
    """The polynomial in x with these coefficients, which run from the highest power down."""
    powers = [f"x{superscript(n)}" for n in range(len(coefficients) - 1, 1, -1)] + ["x", ""]
    return signed_sum(zip(coefficients, powers, strict=True))


def in_full(phrase: Phrase) -> str:
    """A phrase of words and integers as text, with every digit."""
    return "".join(decimal(x).replace("-", "−") if isinstance(x, int) else str(x) for x in phrase)


def as_code(coefficients: Sequence[int]) -> str:
    """A polynomial in x, from its highest coefficient down, as algebra systems read it."""
    degree = len(coefficients) - 1
    powers = [f"x^{n}" for n in range(degree, 1, -1)] + ["x", ""]
    return in_full(signed_sum(zip(coefficients, powers, strict=True), "*")).replace("−", "-")
