"""The alternating matrices of a card, next to each other."""

from collections.abc import Sequence
from itertools import product

from ...engine.description.description import Card
from ...text.numbers import ROOMS, phrase_text
from ...text.spelling import spell
from ..drawing.lines import Line, Span, length

Texts = Sequence[Sequence[str]]


def side_by_side(card: Card, width: int, height: int) -> list[Line]:
    """A card's matrices as lines: whole if there is room, or else their upper triangles.

    Returns no lines if the triangles do not fit either.
    """
    texts = [[[phrase_text((x,), ROOMS[-1]) for x in row] for row in m] for m in card.matrices]
    named = [(name, matrix) for (name, _), matrix in zip(card.facts, texts, strict=False)]
    for is_whole, across in product((True, False), (len(named), len(named) // 2)):
        # Matrices that stand above each other share the widths of their columns.
        blocks = [_block(*x, texts[i % across :: across], is_whole) for i, x in enumerate(named)]
        bands = [blocks[start : start + across] for start in range(0, len(blocks), across)]
        spacing = (width - sum(length(block[0]) for block in bands[0])) // (across - 1)
        rows = len(bands) * len(blocks[0])
        if spacing >= 1 and rows <= height:
            lines: list[Line] = []
            gap = Span(" " * min(spacing, 3))
            for band in bands:
                if lines and rows + 1 < height:
                    lines.append([])
                for row in zip(*band, strict=True):
                    lines.append([span for line in row for span in (gap, *line)][1:])
            return lines
    return []


def _block(name: str, matrix: Texts, alike: Sequence[Texts], is_whole: bool) -> list[Line]:
    """The lines of one matrix with its name, in columns wide enough for all matrices in `alike`.

    The entries below the diagonal follow from those above it, so they are faint, or left out.
    """
    rows = columns = range(len(matrix))
    if not is_whole:  # the last row and the first column have nothing above the diagonal
        rows, columns = rows[:-1], columns[1:]

    def cell(i: int, j: int) -> Span:
        widest = max(len(other[k][j]) for other in alike for k in (rows if is_whole else range(j)))
        text = matrix[i][j] if is_whole or j > i else ""
        cell_width = widest + 1 if j > columns[0] else widest
        return Span(text.rjust(cell_width), "accepted bold" if j > i else "dim")

    bar = Span(spell("│"), "faint")
    labels = (Span(name if i == rows[-1] // 2 else " " * len(name), "accent bold") for i in rows)
    return [[x, bar, *(cell(i, j) for j in columns), bar] for i, x in enumerate(labels)]
