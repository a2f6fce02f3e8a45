"""The statistics of the samples so far, which are recomputed only when the samples change."""

from collections.abc import Callable

from textual.widget import Widget

from ...engine.settings import Settings
from ...engine.statistics.report import Report
from ...playback.player import Player
from ...worker import analysis
from ..resources import Resources
from .feed import Feed

_REST_SECONDS = 0.1
_Request = tuple[analysis.Source, Settings | None]  # with the run beside it


class ReportFeed:
    """The latest statistical `Report` on the session's samples, kept up to date by a `Feed`."""

    def __init__(
        self, owner: Widget, player: Player, resources: Resources, redraw: Callable[[], None]
    ) -> None:
        self._player, self._resources, self._redraw = player, resources, redraw
        self.feed = Feed(owner, lambda: self._wanted if owner.display else None, self._fetch)
        self.report: Report | None = None
        self._covered: _Request | None = None

    @property
    def _wanted(self) -> _Request:
        return self._player.session.source, self._player.session.beside

    @property
    def is_complete(self) -> bool:
        """Whether the report covers all of the session's samples."""
        return self._covered == self._wanted

    def forget(self) -> None:
        self.feed.stop()
        self.report = self._covered = None

    async def _fetch(self, request: _Request) -> float:
        self.report, caught_up = await self._resources.analyst.call(analysis.examine, *request)
        self._covered = request if caught_up else None
        if not caught_up:
            self.feed.again()
        self._redraw()
        return _REST_SECONDS if caught_up else 0
