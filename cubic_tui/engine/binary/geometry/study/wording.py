"""Numbers, forms and moves in the words of the proof's pictures."""

from collections.abc import Sequence

from ....notation.phrases import Phrase, signed_sum
from ....notation.superscripts import superscript
from ....pictures.study import Move
from .real_form import RealForm

_MOST_LISTED = 4


def signed(x: float, places: int = 2) -> str:
    """A number with a true minus sign, and in scientific notation if it is very large."""
    return (f"{x:z.{places}f}" if abs(x) < 1e6 else f"{x:.3g}").replace("-", "−")


def form_words(form: RealForm) -> Phrase:
    """The form before any move, as a polynomial in X and Y."""

    def power(letter: str, n: int) -> str:
        return "" if n == 0 else letter if n == 1 else letter + superscript(n)

    degree = len(form.start) - 1
    return signed_sum((x, power("X", degree - i) + power("Y", i)) for i, x in enumerate(form.start))


def move_text(move: Move) -> str:
    return move.name if move.name == "swap" else f"{move.name} {move.amount:.4g}".replace("-", "−")


def move_words(moves: Sequence[Move]) -> str:
    """The last few moves, in the order in which they were made."""
    texts = ["…"] if len(moves) > _MOST_LISTED else []
    return ", ".join([*texts, *map(move_text, moves[-_MOST_LISTED:])]) or "no move yet"
