"""A figure's file, or its pixels for a terminal, made in a child process."""

from collections.abc import Generator, Sequence

from ..figures.cells import PictureOnCells, Pixelation, Tile
from ..figures.files import figure_pieces
from ..figures.spec import FigureSpec
from ..palettes import PALETTES


def figure(spec: FigureSpec, ending: str) -> Generator[tuple[bytes, float], None, None]:
    """Yield a figure's file piece by piece, each with the share of the work that is done."""
    yield from figure_pieces(spec, ending)


def sixel_tiles(
    pictures: Sequence[PictureOnCells], theme: str, pixelation: Pixelation
) -> list[Tile]:
    """The pictures as sixel images, in a theme's colours."""
    from ..figures.drawing.sixel import tiles  # spares start-up time

    palette = PALETTES[theme if PALETTES[theme].paper else "dark"]
    return [tile for picture in pictures for tile in tiles(picture, palette, pixelation)]
