"""Lays sixel images over the pictures that are drawn in cells, once those stand still.

The cells are always drawn, and Textual knows nothing of the images. So the app reports each of its
updates here: an image that was painted over is written again, and one that is outdated is erased.
"""

import asyncio
from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.app import App
from textual.geometry import Region
from textual.widgets._toast import Toast

from ..figures.cells import Pixelation, Tile
from ..text.spelling import ascii_only
from ..widgets.pictures.sharp_panel import SharpPanel
from ..worker.figures import sixel_tiles
from .dashboard import Dashboard
from .graphics import (
    ASK_FOR_FEATURES,
    ASK_FOR_PIXELATION,
    CLEAR_SCREEN,
    Answer,
    Graphics,
    is_in_multiplexer,
)
from .pages.feed import Feed
from .too_small import TooSmall

_STILL_SECONDS = 0.06  # longer than the pause between the repeats of a held key
_PIXELS_PER_POINT = 2.5  # of the screen, for each pixel of a raster


class _View(NamedTuple):
    """All on which the images depend."""

    panels: tuple[tuple[SharpPanel, Region, object], ...]  # each with its place and its state
    theme: str
    pixelation: Pixelation


def _erasure(region: Region) -> str:
    return "".join(f"\x1b[{y + 1};{region.x + 1}H\x1b[{region.width}X" for y in region.line_range)


def _drawing(tiles: Sequence[Tile]) -> str:
    return "".join(f"\x1b[{tile.row + 1};{tile.column + 1}H{tile.sixel}" for tile in tiles)


class SharpPictures:
    """The sixel images on screen. `mode` is one of the values of --pictures."""

    def __init__(
        self, app: App[None], dashboard: Dashboard, write: Callable[[str], None], mode: str
    ) -> None:
        self._app, self._dashboard, self._write, self.mode = app, dashboard, write, mode
        self._graphics, self._has_asked = Graphics(), False
        self._painter = dashboard.resources.new_child()
        self._feed = Feed(dashboard, self._wanted, self._paint)
        self._warm_up = Feed(dashboard, lambda: self.is_on or None, self._load_painter)
        self._shown: _View | None = None
        self._images = ""  # what writes those that are shown
        self._regions: list[Region] = []  # that hold an image, or what is left of one

    @property
    def is_on(self) -> bool:
        """Whether pictures are shown in true pixels."""
        return self.mode == "sixel" or (self.mode == "auto" and self._graphics.has_sixel)

    def _ask(self) -> None:
        """Ask the terminal once what it has, if that matters. Nothing waits for the answer."""
        is_plain = is_in_multiplexer() or ascii_only() or self._app.no_color
        if not self._has_asked and (self.mode == "sixel" or (self.mode == "auto" and not is_plain)):
            self._has_asked = True
            self._write(ASK_FOR_FEATURES)

    def take(self, answer: Answer) -> None:
        self._graphics.take(answer)
        if answer.kind == "c":
            self.measure()
            self._warm_up.poll()
        self._feed.poll()

    def measure(self) -> None:
        """Ask for the size of a cell, which changes with the size of the type."""
        if self._graphics.has_sixel:
            self._write(ASK_FOR_PIXELATION)

    def _wanted(self) -> _View | None:
        """What should be shown in true pixels now, if anything."""
        if not self._app.screen_stack:  # the explorer is closing
            return None
        screen, page = self._app.screen, self._dashboard.page
        if not (self.is_on and page.has_sharp_pictures and screen is self._dashboard.screen):
            return None
        if self._dashboard.player.activity:  # the picture would flicker between the two kinds
            return None
        # This runs at each update, so it walks as few widgets as it can.
        layers = [x for x in screen.children if x is not self._dashboard and x.display]
        covers = [toast.region for layer in layers for toast in layer.walk_children(Toast)]
        covers += [layer.region for layer in layers if isinstance(layer, TooSmall)]
        panels = tuple(
            (panel, panel.content_region, panel.picture_state)
            for panel in page.children
            if isinstance(panel, SharpPanel)
            and panel.display
            and panel.picture_state
            and not any(map(panel.region.overlaps, covers))
        )
        return _View(panels, self._app.theme, self._graphics.pixelation) if panels else None

    async def _load_painter(self, _: bool) -> float:
        """Have Matplotlib loaded while the first picture is still being worked out."""
        await self._painter.call(sixel_tiles, [], self._app.theme, self._graphics.pixelation)
        return 0

    async def _paint(self, view: _View) -> float:
        await asyncio.sleep(_STILL_SECONDS)
        pictures, detail = [], max(round(view.pixelation.cell[0] / _PIXELS_PER_POINT), 2)
        for panel, (x, y, *_), _ in view.panels:
            if self._wanted() == view:
                found = await panel.pictures(detail)
                pictures += [p._replace(column=p.column + x, row=p.row + y) for p in found]
        if self._wanted() == view:
            tiles = await self._painter.call(sixel_tiles, pictures, view.theme, view.pixelation)
        if self._wanted() != view or (self._regions and self._shown is None):
            self._feed.again()
            return 0
        self._shown, self._images = view, _drawing(tiles)
        self._regions = [Region(p.column, p.row, p.columns, p.rows) for p in pictures]
        for panel, *_ in view.panels:
            panel.is_covered = True
        self._write(self._images)
        return 0

    def before_update(self, spans: Sequence[Region] | None) -> None:
        """Erase outdated images, as Textual is about to paint `spans`, or with None everything."""
        if self._shown and self._wanted() != self._shown:
            for panel, *_ in self._shown.panels:
                panel.is_covered = False
            self._shown = None
            self._feed.again()
        if self._shown or not self._regions:
            return
        if spans is None:
            self._write(CLEAR_SCREEN)
        elif all(_is_within(region, spans) for region in self._regions):
            self._write("".join(map(_erasure, self._regions)))
        else:  # to erase now would leave holes until the next update
            self._app.screen.refresh(*self._regions)
            return
        self._regions = []

    def after_update(self, spans: Sequence[Region] | None) -> None:
        """Restore the images that Textual has painted over, and start on new ones."""
        if self._dashboard.page.has_sharp_pictures:
            self._ask()
        if self._shown is None:
            self._feed.poll()
        elif spans is None or any(a.overlaps(b) for a in spans for b in self._regions):
            self._write(self._images)


def _is_within(region: Region, spans: Sequence[Region]) -> bool:
    """Whether spans, which are one row high, cover a region."""
    return all(
        any(span.y == y and span.x <= region.x and region.right <= span.right for span in spans)
        for y in region.line_range
    )
