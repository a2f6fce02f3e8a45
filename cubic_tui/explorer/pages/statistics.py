"""The Statistics page: theory beside the samples so far."""

from dataclasses import replace

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region
from textual.widget import Widget
from textual.widgets import Static

from ...engine.arithmetic.integers import Form
from ...engine.families import FAMILIES
from ...engine.family import FIELDS
from ...engine.statistics.report import PRIMES
from ...figures.spec import FigureSpec
from ...playback.player import Player
from ...widgets.charts.chart import ChartPanel
from ...widgets.charts.chart_tabs import ChartTabs
from ...widgets.frame.key_hints import Hint, KeyHints
from ..resources import Resources
from .field_feed import FieldFeed
from .page import Page
from .report_feed import ReportFeed

_ALL_CHARTS_FROM = (190, 44)  # columns and rows
_UPPER_ROW = 3  # charts


class StatisticsPage(Page):
    """The page of charts that set the samples beside theory: one chart, or all if they fit."""

    compares_runs = True

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__(player, resources)
        self.tabs = ChartTabs()
        topics = dict.fromkeys(topic for family in FAMILIES.values() for topic in family.charts)
        self.charts = {topic: ChartPanel(id=topic) for topic in topics}
        self._nothing = Static("This family has no predictions, so there are no charts.")
        self._take_topics()
        self.reports = ReportFeed(self, player, resources, self.redraw)
        self.fields = FieldFeed(self, player, resources, self._shows_fields, self.redraw)
        self.prime = PRIMES[0]

    def compose(self) -> ComposeResult:
        yield from (self.tabs, *self.charts.values(), self._nothing)

    def _take_topics(self) -> None:
        tabs = self.tabs
        tabs.topics = self.player.session.settings.family.charts
        if tabs.topic not in tabs.topics:
            tabs.topic, self.maximised = next(iter(tabs.topics), ""), None

    @property
    def _fits_all(self) -> bool:
        return self.size.width >= _ALL_CHARTS_FROM[0] and self.size.height >= _ALL_CHARTS_FROM[1]

    def _shows_fields(self) -> bool:
        return self.display and self.tabs.topic == FIELDS

    def hints(self) -> list[Hint]:
        has_patches = self.player.session.settings.family.has_patches
        hints = [Hint("← →", "chart", "sideways(1)")]
        if self.tabs.topic == "uniformity" and has_patches:
            hints.append(Hint("o", "patch", "patch"))
        if (
            self.tabs.topic == FIELDS
            and self.fields.needs_fields
            and not self.resources.surroundings.tab
        ):
            hints.append(Hint("h", "draw fields", "draw_fields"))
        elif self._fits_all:
            hints.append(Hint("m", "restore" if self.maximised else "maximise", "maximise"))
        return [
            *hints,
            Hint("+ -", "speed", "speed(1)", 1),
            self.beside_hint(2),
            *self.experiment_hint(2),
            Hint("s", "settings", "settings", 1),
            Hint("k", "save", "figure", 3),
            Hint("e", "export", "export", 3),
        ]

    def fit(self) -> None:
        if not self.tabs.topics:
            self.place({self._nothing: self.size.region.shrink((1, 2, 1, 2))})
            return
        top, rest = self.size.region.split_horizontal(1)
        chosen, all_shown = self.charts[self.tabs.topic], self._fits_all and not self.maximised
        all_shown = all_shown and self.tabs.topic != FIELDS  # which computes while it is shown
        regions: dict[Widget, Region] = {self.tabs: top, chosen: rest}
        if all_shown:
            panels = [self.charts[topic] for topic in self.tabs.topics if topic != FIELDS]
            rows = (panels[:_UPPER_ROW], panels[_UPPER_ROW:])
            for row, region in zip(rows, rest.split_horizontal(rest.height // 2), strict=True):
                for i, panel in enumerate(row):
                    regions[panel], region = region.split_vertical(region.width // (len(row) - i))
        for panel in self.charts.values():
            panel.set_class(all_shown and panel is chosen, "-watched")
        self.place(regions)

    def choose(self, topic: str, prime: int | None = None) -> None:
        self.tabs.topic, self.prime = topic, prime or self.prime
        self.maximised = self.maximised and self.charts[topic]
        if topic == FIELDS:
            self.redraw()
        else:
            self.fields.feed.stop()
        self.fit()
        self.screen.query_one(KeyHints).redraw()  # the hints depend on the chart

    def sideways(self, direction: int) -> bool:
        if topics := self.tabs.topics:
            self.choose(topics[(topics.index(self.tabs.topic) + direction) % len(topics)])
        return True

    def next_prime(self) -> None:
        """Show the splitting chart, or its next prime if that chart is on screen already."""
        if "splitting" in self.tabs.topics:
            steps = 1 if self.charts["splitting"].display else 0
            self.choose("splitting", PRIMES[(PRIMES.index(self.prime) + steps) % len(PRIMES)])

    def toggle_maximised(self) -> None:
        self.maximised = (
            self.charts.get(self.tabs.topic) if self._fits_all and not self.maximised else None
        )
        self.fit()

    async def on_click(self, event: events.Click) -> None:
        if isinstance(panel := self.clicked(event), ChartPanel):
            self.choose(str(panel.id))
            is_on_row = panel.choose_clicked(event)
            if event.chain == 2 and is_on_row:
                await self.app.run_action("patch", self.screen)
            elif event.chain == 2:
                self.toggle_maximised()

    def move(self, rows: int) -> None:
        if panel := self.charts.get(self.tabs.topic):
            panel.move(rows)

    def figure(self) -> FigureSpec | None:
        topic = self.tabs.topic
        if topic == FIELDS:
            return self.fields.figure()
        return replace(self.player.session.figure(topic), prime=self.prime) if topic else None

    def selected_form(self) -> Form | None:
        panel = self.charts.get(self.tabs.topic)
        return panel.selected_form if panel else None

    def leave(self) -> None:
        self.reports.feed.stop()
        self.fields.feed.stop()

    def forget(self) -> None:
        self.reports.forget()
        self.fields.forget()
        for panel in self.charts.values():
            panel.forget()
        self._take_topics()
        self.fit()

    def redraw(self) -> None:
        self.reports.feed.poll()
        report = self.tabs.report = self.reports.report
        self.tabs.samples = self.player.session.source.sample_count
        if self._shows_fields():
            self.fields.feed.poll()
            self.charts[FIELDS].chart = self.fields.chart
        for topic in self.player.session.settings.family.topics:
            panel = self.charts[topic]
            panel.has_patches = self.player.session.settings.family.has_patches
            panel.chart = report.chart(topic, self.prime) if report else None
        super().redraw()
