"""A form as a student handles it: steering an ellipse over it, or substituting in it.

This is the state that keys change. A family's `Geometry.study` draws it.
"""

import math
import re
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from ..arithmetic.integers import Form
from ..errors import InputError, quoted
from ..study_views import ARC, ELLIPSE, MOVES, RAIN
from .picture import Point

# The tasks that a lesson can set, each with the picture in which it is done.
TASKS = {"fit": ELLIPSE, "match": MOVES, "reduce": ARC}

MOST_MOVES = 200
MOST_AMOUNT = 1000
_STEP, _STRETCH_STEP = 0.1, 2**0.25
_BLEND_STEP = 0.125
_MOVE = re.compile(r"(shear|stretch)\s+(?:by\s+)?([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))|(swap)")


class Move(NamedTuple):
    """A substitution of determinant ±1: a shear or a stretch by an amount, or the swap."""

    name: str
    amount: float = 0.0

    def __str__(self) -> str:
        return self.name if self.name == "swap" else f"{self.name} {self.amount:z.10g}"


SWAP = Move("swap")


def parse_moves(text: str) -> tuple[Move, ...]:
    """The moves that a text lists, from left to right.

    >>> ", ".join(map(str, parse_moves("stretch 2,swap, shear −0.5")))
    'stretch 2, swap, shear -0.5'
    """
    moves = []
    for words in filter(None, map(str.strip, text.lower().replace("−", "-").split(","))):
        if not (match := _MOVE.fullmatch(words)):
            raise InputError(f"a move is 'shear K', 'stretch K' or 'swap', not {quoted(words)}")
        move = SWAP if match[3] else Move(match[1], float(match[2]))
        if move.name == "stretch" and not 1 / MOST_AMOUNT <= move.amount <= MOST_AMOUNT:
            raise InputError(f"a stretch is by a number from {1 / MOST_AMOUNT} to {MOST_AMOUNT}")
        if abs(move.amount) > MOST_AMOUNT:
            raise InputError(f"a shear is by at most {MOST_AMOUNT}")
        moves.append(move)
    if len(moves) > MOST_MOVES:
        raise InputError(f"there can be at most {MOST_MOVES} moves")
    return tuple(moves)


def parse_draw(text: str, what: str) -> Point:
    """The point (t, y = s²) of a draw that is written "t s". `what` names it in an error."""
    try:
        t, s = map(float, text.replace(",", " ").replace("−", "-").split())
    except ValueError:
        t = s = math.nan
    if not (abs(t) <= MOST_AMOUNT and 1 / MOST_AMOUNT <= s <= MOST_AMOUNT):
        raise InputError(
            f"{what} takes t and a positive s, such as -0.25,1.5. "
            f"None of |t|, s and 1/s may exceed {MOST_AMOUNT}"
        )
    return t, s * s


@dataclass(frozen=True)
class Study:
    """One of the pictures above, with the form and all that has been done to it."""

    view: str
    form: Form | None = None  # None stands for the smallest typical object
    other: Form | None = None  # a second form, whose patch is shown for comparison
    point: Point | None = None  # (t, y) before any move; None leaves the choice to the picture
    moves: tuple[Move, ...] = ()
    shows_patch: bool = True
    visited: tuple[Point, ...] = ()  # where the ellipse has been, while the patch is hidden
    blend: float = 1.0  # how far the rain's upright axis has turned from y into σ

    @property
    def has_companion(self) -> bool:
        """Whether the view is two pictures side by side."""
        return self.view in (ELLIPSE, ARC, RAIN)

    def nudged(self, right: int, up: int) -> Self:
        """The study after an arrow key. For the ellipse, `point` must be known by now."""
        if self.view == ELLIPSE and self.point:
            t, y = self.point
            step = _STEP * max(1, round(y / 3))  # so that a high patch is crossed as quickly
            t, y = (round(x / _STEP) * _STEP for x in (t, y))
            return self.steered((t + right * step, y + up * step))
        if self.view == MOVES:
            move = Move("stretch", _STRETCH_STEP**up) if up else Move("shear", right * _STEP)
            return self.moved(move)
        if self.view == ARC and right:
            return self.moved(Move("shear", right))
        if self.view == RAIN:
            return replace(self, blend=min(max(self.blend + right * _BLEND_STEP, 0), 1))
        return self

    def steered(self, point: Point) -> Self:
        """The study with its point put somewhere else, and so with no moves."""
        t, y = round(point[0], 6), round(max(point[1], _STEP), 6)
        trail = (*self.visited, self.point) if self.point and not self.shows_patch else ()
        return replace(self, point=(t, y), moves=(), visited=trail[-MOST_MOVES:])

    def moved(self, move: Move) -> Self:
        """The study after one more move, which merges with a last move of the same kind."""
        moves = list(self.moves)
        if moves and moves[-1].name == move.name:
            last = moves.pop().amount
            amount = last * move.amount if move.name == "stretch" else round(last + move.amount, 9)
            move = move._replace(amount=amount)
            if move.name == "swap" or math.isclose(amount, 1 if move.name == "stretch" else 0):
                return replace(self, moves=tuple(moves))
        size = max(move.amount, 1 / move.amount) if move.name == "stretch" else abs(move.amount)
        if len(moves) >= MOST_MOVES or size > MOST_AMOUNT:
            return self
        return replace(self, moves=(*moves, move))

    def undone(self) -> Self:
        return replace(self, moves=self.moves[:-1])
