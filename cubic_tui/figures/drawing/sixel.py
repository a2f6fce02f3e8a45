"""A `Picture` as sixel graphics, which lie exactly on a rectangle of a terminal's cells."""

import re
from collections.abc import Iterator

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image
from textual_image._sixel import SixelOptions, image_to_sixels

from ...palettes import Palette
from ..cells import PictureOnCells, Pixelation, Tile
from .picture import PicturePlot
from .sheet import SMALL, Sheet, styled

_TYPE_SHARE = 0.82  # the size of a terminal's type, against the height of its cell
_LONGEST_SIDE = 1000  # pixels; xterm cuts off a larger image
# textual-image 0.12, the last for Python 3.11, draws in a colour that it has only defined. WezTerm
# needs it to be selected too.
_UNSELECTED_COLOUR = re.compile(r"(#[0-9]+);2;[0-9]+;[0-9]+;[0-9]+(?![#0-9])")


def painted(placed: PictureOnCells, palette: Palette, cell: tuple[int, int]) -> Image.Image:
    """The picture in pixels. Its axes lie where those of the picture in cells do."""
    dpi = _TYPE_SHARE * cell[1] * 72 / SMALL
    column, row = cell[0] / dpi, cell[1] / dpi
    width, height = placed.columns * column, placed.rows * row
    left, below = placed.margin * column, row if placed.margin else 0
    with styled(palette):
        sheet = Sheet(width + 0.5 / dpi, height + 0.5 / dpi, palette)
        sheet.figure.set(dpi=dpi, facecolor=palette.colour("paper"))
        edge = 2 / dpi  # so that the frame is not cut
        size = width - left - edge, height - below - edge
        PicturePlot(sheet, placed.picture, left, edge, *size, is_cramped=True).draw()
        canvas = FigureCanvasAgg(sheet.figure)
        canvas.draw()  # type: ignore[no-untyped-call]
        pixels = np.asarray(canvas.buffer_rgba())  # type: ignore[no-untyped-call]
    return Image.fromarray(pixels[..., :3])


def tiles(placed: PictureOnCells, palette: Palette, pixelation: Pixelation) -> Iterator[Tile]:
    """The picture as one sixel image, or as several if it is too large for one."""
    (wide, high), options = pixelation.cell, SixelOptions(colors=pixelation.colours)
    image = painted(placed, palette, pixelation.cell)
    across, down = (max(_LONGEST_SIDE // side, 1) for side in pixelation.cell)
    for row in range(0, placed.rows, down):
        for column in range(0, placed.columns, across):
            right, bottom = min(column + across, placed.columns), min(row + down, placed.rows)
            # Sixel comes in bands of six pixels, and half a band would spill into the next row.
            height = (bottom - row) * high
            height -= height % 6 if bottom == placed.rows else 0
            part = image.crop((column * wide, row * high, right * wide, row * high + height))
            sixel = _UNSELECTED_COLOUR.sub(r"\g<0>\1", image_to_sixels(part, options))
            yield Tile(placed.column + column, placed.row + row, sixel)
