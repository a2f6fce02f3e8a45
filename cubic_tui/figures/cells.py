"""Pictures and images with their places among a terminal's cells."""

from typing import NamedTuple

from ..engine.pictures.picture import Picture


class Pixelation(NamedTuple):
    """How a terminal shows sixel graphics."""

    cell: tuple[int, int]  # its width and height in pixels
    colours: int  # the most that one image may have


class PictureOnCells(NamedTuple):
    """A picture, and the rectangle of cells that it takes with its ticks."""

    picture: Picture
    column: int
    row: int
    columns: int
    rows: int
    margin: int  # columns for the ticks on the left; with none, there is no row for ticks either


class Tile(NamedTuple):
    """A sixel image, and the cell of its top left corner."""

    column: int
    row: int
    sixel: str
