"""The panel that shows an exhibit: a picture with its legend and its story, at any size."""

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from textual.geometry import Offset, Region

from ...engine.pictures.exhibit import COMPANION_GAP, Exhibit, split_for_companion
from ...engine.pictures.geometry import Touch
from ...engine.pictures.picture import Grid
from ...figures.cells import PictureOnCells
from ...text.numbers import fitted
from ..drawing.inks import Inks
from ..drawing.lines import Line, beside, centred, exactly, wrapped
from .legend import notes
from .picture import PictureView, tick_margin
from .sharp_panel import SharpPanel

_MARGIN = 6  # for the ticks
_LONGEST_STORY = 190
_STORY_WIDTH = 110
_INSET_FROM = 7  # rows
_LOW = 20  # rows; in a lower panel, notes below the picture keep to a bar and a fact


class _Parts(NamedTuple):
    """The regions of a panel for the picture, the notes (legend, gauges, facts) and the story."""

    picture: Region
    notes: Region
    story: Region


def _inset(notes: Region) -> Region:
    """The part of the notes' region that the inset gets: empty if there is too little room."""
    if notes.x:
        rows = min(notes.height - 14, notes.width * 2 // 5)
        return notes.split_horizontal(notes.height - rows)[1] if rows >= _INSET_FROM else Region()
    columns = min(notes.width - 34, 4 * notes.height)
    fits = notes.height >= _INSET_FROM and columns >= 20
    return notes.split_vertical(notes.width - columns)[1] if fits else Region()


class ExhibitPanel(SharpPanel, can_focus=False):
    """A panel that draws an `Exhibit`, with the notes beside the picture or below it."""

    exhibit: Exhibit | None = None
    redo: Callable[[Grid], Awaitable[Exhibit]] | None = None  # works it out for another grid
    tells = True  # whether the panel shows the story; two panels side by side share one
    most_notes = 12  # the most rows for the notes, where they stand below the picture
    has_companion = False  # its exhibits have two pictures, and a single line of notes below them
    remark = ""  # the subtitle in the frame
    _drawn_for: object = None
    _lines: list[Line] = []
    _views: list[tuple[Offset, PictureView]] = []  # the picture, then the inset or the companion

    @property
    def _parts(self) -> _Parts:
        """The panel's regions. They do not depend on the exhibit, so a new one moves nothing."""
        width, height = self.size
        rows = -(-_LONGEST_STORY // (min(width, _STORY_WIDTH) - 4))
        if height > 30:
            rows += 1  # for a blank line above the story
        story_top = height - rows if self.tells else height
        upper, story = Region(0, 0, width, height).split_horizontal(story_top)
        if self.has_companion:
            return _Parts(*upper.split_horizontal(upper.height - 1), story)
        if width < max(70, 3 * upper.height):
            below = min(upper.height * 2 // 5, 2 if height < _LOW else self.most_notes)
            return _Parts(*upper.split_horizontal(upper.height - below), story)
        picture, side = upper.split_vertical(width - min(max(width * 3 // 10, 27), 48) - 2)
        return _Parts(picture, side.shrink((0, 0, 0, 2)), story)

    @property
    def grid(self) -> Grid:
        """The resolution at which to work out a picture for this panel."""
        region = self._parts.picture
        return Grid(max(region.width - _MARGIN, 8), max(region.height - 1, 3))

    def touch_at(self, offset: Offset) -> Touch | None:
        """The point of the picture or the inset under a cell of the panel, or None elsewhere."""
        for i, (corner, view) in enumerate(self._views):
            if point := view.point_at(*(offset - corner)):
                return Touch(point, on_inset=bool(i))
        return None

    def draw(self, width: int, height: int) -> list[Line]:
        exhibit = self.exhibit
        self.caption(fitted(exhibit.title, width - 4) if exhibit else "", self.remark)
        if exhibit is None or exhibit.picture is None:
            self._views = []
            return centred(exhibit.story if exhibit else "Drawing…", width, height)
        state = (exhibit, width, height, self.app.theme, self.tells)
        if state != self._drawn_for:
            self._lines, self._drawn_for = self._laid_out(exhibit), state
            if self.is_covered:  # the cells may be the same, while the pixels are not
                self.refresh()
        return self._lines

    @property
    def picture_state(self) -> object:
        return self._drawn_for if self.exhibit and self.exhibit.picture and self.redo else None

    async def pictures(self, detail: int) -> list[PictureOnCells]:
        assert self.redo
        return self._placed(await self.redo(self.grid._replace(detail=detail)))

    def _placed(self, exhibit: Exhibit) -> list[PictureOnCells]:
        """The exhibit's picture, and then its companion or its inset if there is room for one."""
        assert exhibit.picture
        columns, rows, _ = self.grid
        room = Region(0, 0, columns + _MARGIN, rows + 1)
        if exhibit.companion:
            first, second = room.split_vertical(_MARGIN + split_for_companion(self.grid)[0].columns)
            return [
                PictureOnCells(exhibit.picture, *second, COMPANION_GAP),
                PictureOnCells(exhibit.companion, *first, _MARGIN),
            ]
        placed = [PictureOnCells(exhibit.picture, *room, _MARGIN)]
        if exhibit.inset and (inset := _inset(self._parts.notes)):
            placed.append(PictureOnCells(exhibit.inset, *inset, tick_margin(exhibit.inset)))
        return placed

    def _view(self, placed: PictureOnCells, inks: Inks) -> list[Line]:
        view = PictureView(placed.picture, placed.columns, placed.rows, inks, placed.margin)
        self._views.append((Offset(placed.column, placed.row), view))
        view.draw(placed.picture.layers)
        return view.lines()

    def _laid_out(self, exhibit: Exhibit) -> list[Line]:
        inks, self._views = Inks.of(self.app.theme), []
        (_, side, story), (main, *others) = self._parts, self._placed(exhibit)
        lines = self._view(main, inks)
        if exhibit.companion:
            lines = beside(self._view(others.pop(), inks), main.column, lines)
        inset = _inset(side) if others else Region()
        width, height = side.size - (
            (0, inset.height) if side.x else (inset.width + (2 if inset else 0), 0)
        )
        words = exactly(notes(exhibit, inks, width, height), height)
        if others:
            small = self._view(others[0], inks)
            words = words + small if side.x else beside(words, inset.x, small)
        lines = beside(lines, side.x, words) if side.x else lines + words
        weight = "bold" if story.width > 150 else ""
        story_lines = wrapped(exhibit.story, min(story.width, _STORY_WIDTH), weight)
        gap: list[Line] = [[]] if story.height > len(story_lines) and self.size.height > 30 else []
        return [*exactly(lines, story.y), *gap, *story_lines][: story.bottom]
