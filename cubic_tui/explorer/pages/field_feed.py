"""The class groups of the session's fields, measured in order while their chart is shown."""

from collections.abc import Callable
from dataclasses import replace

from textual.widget import Widget

from ...engine.conditions.maximality import ONLY_MAXIMAL
from ...engine.family import FIELDS
from ...engine.fields.survey import no_chart
from ...engine.statistics.comparison import NO_SECOND_FIELDS, alone
from ...engine.statistics.report import Chart
from ...figures.spec import FigureSpec
from ...jobs.measuring import Measuring
from ...playback.player import Player
from ...text.sentences import as_sentence
from ...worker import analysis
from ..resources import Resources
from ..surroundings import Feature
from .feed import Feed


class FieldFeed:
    """The chart of class groups, kept up to date by a `Feed` with a child process of its own."""

    def __init__(
        self,
        owner: Widget,
        player: Player,
        resources: Resources,
        is_shown: Callable[[], bool],
        redraw: Callable[[], None],
    ) -> None:
        self._player, self._is_shown, self._redraw = player, is_shown, redraw
        self._no_pari = resources.surroundings.lacks.get(Feature.PARI)
        if resources.surroundings.tab:
            self._no_pari = f"{self._no_pari}. Their lesson's handout has the charts: press #"
        self._child = resources.new_child()
        self.feed: Feed[tuple[analysis.Source, int]] = Feed(owner, self._request, self._fetch)
        self._measuring: Measuring | None = None
        self._chart: Chart | None = None

    @property
    def needs_fields(self) -> bool:
        """Whether the run draws rings that need not be maximal."""
        session = self._player.session
        return not (session.saved or session.settings[ONLY_MAXIMAL])

    @property
    def chart(self) -> Chart:
        if self._chart:
            return (
                alone(self._chart, NO_SECOND_FIELDS) if self._player.session.second else self._chart
            )
        if self._no_pari:
            return no_chart(as_sentence(self._no_pari))
        if self.needs_fields:
            return no_chart("This run draws rings. For class groups it must draw fields: press h.")
        return no_chart("Waiting for the first field…")

    def forget(self) -> None:
        self.feed.stop()
        self._measuring = self._chart = None

    def figure(self) -> FigureSpec:
        """The figure of the fields that have been measured."""
        spec = self._player.session.figure(FIELDS)
        last = self._measuring.last_attempt if self._measuring else 0
        return replace(spec, attempts=max(last - spec.first + 1, 0))

    def _request(self) -> tuple[analysis.Source, int] | None:
        if not self._is_shown() or self.needs_fields or self._no_pari:
            return None
        source, done = self._player.session.source, self._measuring.done if self._measuring else 0
        return (source, done) if done < source.sample_count else None

    async def _fetch(self, request: tuple[analysis.Source, int]) -> float:
        self._measuring = await self._child.call(analysis.next_fields, request[0], self._measuring)
        self._chart = self._measuring.survey.chart()
        self._redraw()
        return 0
