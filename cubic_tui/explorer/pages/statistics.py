"""The Statistics page: theory beside the samples so far."""

import asyncio

from textual import events, work
from textual.app import ComposeResult
from textual.geometry import Region
from textual.widget import Widget

from ...engine.errors import InputError, WorkError
from ...engine.statistics.report import PRIMES, TOPICS, Report
from ...playback.player import Player
from ...widgets.chart import ChartPanel
from ...widgets.chart_tabs import ChartTabs
from ...widgets.key_hints import Hint
from ...worker import jobs
from ..services import Services
from .page import Page

_REST_SECONDS = 0.1
_ALL_CHARTS_FROM = (190, 44)  # columns and rows
_UPPER_ROW = 3  # charts


class StatisticsPage(Page):
    def __init__(self, player: Player, services: Services) -> None:
        super().__init__(player, services)
        self.tabs = ChartTabs()
        self.charts = {topic: ChartPanel(id=topic) for topic in TOPICS}
        self.report: Report | None = None
        self.is_complete = False
        self._prime = PRIMES[0]
        self._followed: jobs.Source | None = None
        self._is_following = False

    def compose(self) -> ComposeResult:
        yield from (self.tabs, *self.charts.values())

    @property
    def _fits_all(self) -> bool:
        return self.size.width >= _ALL_CHARTS_FROM[0] and self.size.height >= _ALL_CHARTS_FROM[1]

    def hints(self) -> list[Hint]:
        return [
            Hint("← →", "chart", "sideways(1)"),
            *[Hint("m", "restore" if self.maximised else "maximise", "maximise")] * self._fits_all,
            Hint("+ -", "speed", "speed(1)", 1),
            Hint("x", "experiment", "ask_experiment", 2),
            Hint("s", "settings", "settings", 1),
            Hint("e", "export", "export", 3),
        ]

    def fit(self) -> None:
        top, rest = self.size.region.split_horizontal(1)
        chosen, all_shown = self.charts[self.tabs.topic], self._fits_all and not self.maximised
        regions: dict[Widget, Region] = {self.tabs: top, chosen: rest}
        if all_shown:
            panels = list(self.charts.values())
            rows = (panels[:_UPPER_ROW], panels[_UPPER_ROW:])
            for row, region in zip(rows, rest.split_horizontal(rest.height // 2), strict=True):
                for i, panel in enumerate(row):
                    regions[panel], region = region.split_vertical(region.width // (len(row) - i))
        for panel in self.charts.values():
            panel.set_class(all_shown and panel is chosen, "-watched")
        self.place(regions)

    def choose(self, topic: str, prime: int | None = None) -> None:
        self.tabs.topic, self._prime = topic, prime or self._prime
        self.maximised = self.maximised and self.charts[topic]
        self.fit()

    def next_chart(self, steps: int) -> None:
        self.choose(TOPICS[(TOPICS.index(self.tabs.topic) + steps) % len(TOPICS)])

    def next_prime(self) -> None:
        steps = self.charts["splitting"].display
        self.choose("splitting", PRIMES[(PRIMES.index(self._prime) + steps) % len(PRIMES)])

    def toggle_maximised(self) -> None:
        self.maximised = (
            self.charts[self.tabs.topic] if self._fits_all and not self.maximised else None
        )
        self.fit()

    def on_click(self, event: events.Click) -> None:
        if isinstance(panel := self.clicked(event), ChartPanel):
            self.choose(str(panel.id))
            if event.chain == 2:
                self.toggle_maximised()

    def move(self, rows: int) -> None:
        self.charts[self.tabs.topic].turn(rows)

    def leave(self) -> None:
        super().leave()
        self._followed, self._is_following = None, False

    def forget(self) -> None:
        super().forget()
        self.report, self.is_complete = None, False

    def redraw(self) -> None:
        source = self.player.session.source
        if self.display and not self._is_following and source != self._followed:
            self._is_following, self.is_complete = True, False
            self._follow()
        self.tabs.report, self.tabs.samples = self.report, source.count
        for topic, panel in self.charts.items():
            panel.family = source.settings.family
            panel.chart = self.report.chart(topic, self._prime) if self.report else None
        super().redraw()

    @work(exclusive=True)
    async def _follow(self) -> None:
        """Examine samples until none is left. A page at rest costs nothing."""
        session = self.player.session
        try:
            while not self.is_complete:
                source = self._followed = session.source
                self.report, caught_up = await self.services.analyst.call(jobs.examine, source)
                self.redraw()
                await asyncio.sleep(_REST_SECONDS * caught_up)
                self.is_complete = caught_up and source == session.source
        except (InputError, WorkError) as error:
            self.services.tell(str(error), "error")
        self._is_following = False
