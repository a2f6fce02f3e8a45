"""What a panel offers, so that its pictures can be shown in true pixels."""

from ...figures.cells import PictureOnCells
from ..drawing.panel import Panel


class SharpPanel(Panel):
    """A panel that draws its pictures in cells, and can also hand them over in more detail."""

    is_covered = False  # by its pictures in true pixels

    @property
    def picture_state(self) -> object:
        """A value that changes whenever the pictures do. None if there is no picture."""
        raise NotImplementedError

    async def pictures(self, detail: int) -> list[PictureOnCells]:
        """The pictures with their places in the panel, and `detail` pixels across each cell."""
        raise NotImplementedError
