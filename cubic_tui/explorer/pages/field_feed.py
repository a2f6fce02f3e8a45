"""The class groups of the session's fields, measured in order while their chart is shown."""

from collections.abc import Callable
from dataclasses import replace

from textual.widget import Widget

from ...engine.conditions.maximality import ONLY_MAXIMAL
from ...engine.family import FIELDS
from ...engine.fields.survey import no_chart
from ...engine.settings import Settings
from ...engine.statistics.comparison import alone, compared_means
from ...engine.statistics.report import Chart
from ...figures.spec import FigureSpec
from ...jobs.measuring import Measuring
from ...jobs.sources import Run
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
        self.feed = Feed(owner, self._request, self._fetch)
        # By their runs' settings: how far each run has been measured, and its chart.
        self._measured: dict[Settings, tuple[Measuring, Chart]] = {}

    @property
    def needs_fields(self) -> bool:
        """Whether the run draws rings that need not be maximal."""
        session = self._player.session
        return not (session.saved or session.settings[ONLY_MAXIMAL])

    @property
    def chart(self) -> Chart:
        session = self._player.session
        if first := self._measured.get(session.settings):
            if not (second := session.second):
                return first[1]
            if other := self._measured.get(second.settings):
                return compared_means(first[1], other[1], second.names)
            is_coming = second.settings[ONLY_MAXIMAL]
            return alone(
                first[1], f"run B {'has no field yet' if is_coming else 'draws no fields'}"
            )
        if self._no_pari:
            return no_chart(as_sentence(self._no_pari))
        if self.needs_fields:
            return no_chart("This run draws rings. For class groups it must draw fields: press h.")
        return no_chart("Waiting for the first field…")

    def forget(self) -> None:
        self.feed.stop()
        self._measured = {}

    def _measuring(self, source: analysis.Source) -> Measuring | None:
        return self._measured[source.settings][0] if source.settings in self._measured else None

    def figure(self) -> FigureSpec:
        """The figure of the fields that have been measured."""
        session = self._player.session
        spec, measuring = session.figure(FIELDS), self._measuring(session.source)
        last = measuring.last_attempt if measuring else 0
        return replace(spec, attempts=max(last - spec.first + 1, 0))

    def _request(self) -> tuple[int, analysis.Source] | None:
        """Of the runs with fields to measure, the one that is behind, after its count so far."""
        if not self._is_shown() or self.needs_fields or self._no_pari:
            return None
        session = self._player.session
        sources = [session.source]
        if (second := session.second) and second.settings[ONLY_MAXIMAL]:
            sources.append(
                Run(second.settings, session.first, second.tally.attempts, second.tally.accepted)
            )
        counts = ((x.done if (x := self._measuring(source)) else 0, source) for source in sources)
        wanted = ((done, source) for done, source in counts if done < source.sample_count)
        return min(wanted, key=lambda request: request[0], default=None)

    async def _fetch(self, request: tuple[int, analysis.Source]) -> float:
        source = request[1]
        measuring = await self._child.call(analysis.next_fields, source, self._measuring(source))
        self._measured[source.settings] = measuring, measuring.survey.chart()
        self._redraw()
        return 0
