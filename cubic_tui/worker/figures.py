"""A figure's file, made in a child process."""

from collections.abc import Generator

from ..figures.files import figure_pieces
from ..figures.spec import FigureSpec


def figure(spec: FigureSpec, ending: str) -> Generator[tuple[bytes, float], None, None]:
    """Yield a figure's file piece by piece, each with the share of the work that is done."""
    yield from figure_pieces(spec, ending)
