"""One chart of the Statistics page: the plot, the verdict, and how to read it."""

from textual import events
from textual.geometry import Region

from ...engine.arithmetic.integers import Form
from ...engine.statistics.report import Chart, ChartKind, Judgement
from ...text.numbers import clipped
from ...text.spelling import spell
from ...text.statistics import verdict_text
from ..drawing.bars import INTERVAL_SIGN, mark_sign
from ..drawing.lines import Line, Span, beside, centred, exactly, length, wrapped
from ..drawing.panel import Panel
from .bar_chart import bar_chart, lines_per_row
from .paired_bars import paired_bars
from .plots import estimate_plot, marked_curve_plot, overview_plot, picture_plot

_VERDICT_ROLES = {
    Judgement.CONSISTENT: "accepted",
    Judgement.REFUTED: "error bold",
    Judgement.DOUBTFUL: "warning bold",
    Judgement.NONE: "dim",
}
_READING_FROM = 15  # rows; there are fewer only under a lesson, which says how to read the chart
_TWO_PLOTS_FROM = 110  # columns
_CURVES = {ChartKind.ESTIMATE: estimate_plot, ChartKind.CURVE: marked_curve_plot}


class ChartPanel(Panel):
    """The panel that draws one chart with its verdict, and lets a user scroll and choose rows."""

    chart: Chart | None = None
    has_patches = False
    _top = 0  # the first row in view
    _chosen: int | None = None
    _is_listing = False  # the bars are shown, where there is no room for the overview beside them
    _takes_turns = False
    _bars = Region()  # where the rows were last drawn
    _spacing = 1

    @property
    def selected_form(self) -> Form | None:
        """The form of the chosen row, or else of the first row in view; None if it has none."""
        rows = self.chart.rows if self.chart else ()
        index = self._top if self._chosen is None else self._chosen
        return rows[index].form if index < len(rows) else None

    def forget(self) -> None:
        """Clear the chosen row, and scroll back to the top."""
        self._top, self._chosen, self._is_listing = 0, None, False

    def move(self, rows: int) -> None:
        """Choose another row if the rows are objects, and otherwise scroll."""
        if self.chart is None or self.selected_form is None or self.chart.beside:
            self._top = max(self._top + rows, 0)
        elif self._takes_turns and rows < 0 and not (self._chosen or self._top):
            self.forget()
        else:
            chosen = self._top if self._chosen is None else self._chosen + rows
            self._chosen, self._is_listing = min(max(chosen, 0), len(self.chart.rows) - 1), True
        self.redraw()

    def choose_clicked(self, event: events.Click) -> bool:
        """Choose the object whose row was clicked, and return whether there was one."""
        place = event.screen_offset - self.content_region.offset
        if self.selected_form is None or not self._bars.contains(*place):
            return False
        self._chosen = self._top + (place.y - self._bars.y) // self._spacing
        self._is_listing = True
        self.redraw()
        return True

    def _scroll(self, rows: int) -> None:
        if self._takes_turns and not self._top and self._is_listing == (rows < 0):
            self._chosen, self._is_listing = None, rows > 0
        else:
            self._top = max(self._top + rows, 0)
        # The choice moves with the scrolling, to stay in view.
        if self._chosen is not None and self.chart:
            shown = self._bars.height // self._spacing
            self._top = max(min(self._top, len(self.chart.rows) - shown), 0)
            self._chosen = min(max(self._chosen, self._top), self._top + shown - 1)
        self.redraw()

    def on_mouse_scroll_down(self, _: events.MouseScrollDown) -> None:
        self._scroll(3)

    def on_mouse_scroll_up(self, _: events.MouseScrollUp) -> None:
        self._scroll(-3)

    def draw(self, width: int, height: int) -> list[Line]:
        chart, self._bars = self.chart, Region()
        if chart is None:
            self.caption("")
            return centred("Working out the predictions…", width, height)
        if not chart.rows:
            self.caption(chart.title)
            return centred(" ".join(chart.notes), width, height)

        words = [line for note in chart.notes for line in wrapped(note, width, "bold")]
        if chart.beside:
            words += _verdicts_of_both(chart, chart.beside, width)
        elif chart.verdict:
            verdict = wrapped(
                verdict_text(chart.verdict), width, _VERDICT_ROLES[chart.verdict.judgement]
            )
            # A longer verdict must not move the plot.
            words += exactly(verdict, 2 if width < 116 and height >= _READING_FROM else 1)
        if height >= _READING_FROM and not chart.beside:
            is_only_listed = self._is_listing and width < _TWO_PLOTS_FROM
            reading = (chart if is_only_listed else chart.summary or chart).reading
            words += wrapped(reading, width, "dim")
        gap = 1 if height > 22 else 0  # a blank line under the plot
        room = max(height - len(words) - gap, min(6, height))
        return [*exactly(self._plot(chart, width, room), room + gap), *words]

    def _plot(self, chart: Chart, width: int, height: int) -> list[Line]:
        if chart.kind in _CURVES:
            self.caption(chart.title)
            return _CURVES[chart.kind](chart, width, height)

        if chart.beside:
            hidden = max(len(chart.rows) - height + 1, 0)
            self._top, self._chosen = min(self._top, hidden), None
            keys = ["↑ ↓ scroll"] * bool(hidden) + ["p next prime"] * bool(chart.prime)
            self._write_captions(chart.title, legend_of(chart, chart.beside), keys, width)
            return paired_bars(chart, width, height, self._top)

        shown = min(max(height - 2, 1), len(chart.rows))
        hidden = len(chart.rows) - shown
        if self._chosen is not None:
            self._top = min(max(self._top, self._chosen - shown + 1), self._chosen)
        self._top = min(max(self._top, 0), hidden)
        has_overview = bool(chart.summary or (chart.overview and hidden))
        # Where the bars need all the width, the overview comes before the first of them.
        self._takes_turns = has_overview and width < _TWO_PLOTS_FROM
        patch = ["o patch"] if self.has_patches else []
        if self._takes_turns and not self._is_listing:
            legend = legend_of(chart.summary) if chart.summary else []
            self._write_captions(
                (chart.summary or chart).title, legend, ["↓ lists them", *patch], width
            )
            return self._overview(chart, width, height)

        keys = []
        if chart.rows[0].form:
            keys += ["↑ ↓ choose", *patch]
        elif hidden:
            keys.append("↑ ↓ scroll")
        if chart.prime:
            keys.append("p next prime")
        plot, room, charts = picture_plot, 0, [chart]
        if chart.picture:
            room = min(width - 44, 3 * height)
            if room < 20:
                self.caption(chart.title)
                return plot(chart, width, height)
        elif has_overview and not self._takes_turns:
            plot, room = self._overview, width // 2 if chart.summary else width * 2 // 5
            charts += [chart.summary] if chart.summary else []
        self._write_captions(chart.title, legend_of(*charts), keys, width)
        self._spacing = lines_per_row(chart, height)
        self._bars = Region(room, 1, width - room, shown * self._spacing)
        bars = bar_chart(chart, width - room, height, self._top, self._chosen)
        return beside(plot(chart, room - 3, height), room, bars) if room else bars

    def _overview(self, chart: Chart, width: int, height: int) -> list[Line]:
        if chart.summary:
            return bar_chart(chart.summary, width, height)
        return overview_plot(chart, width, height)

    def _write_captions(self, title: str, legend: list[str], keys: list[str], width: int) -> None:
        """Write the title, legend and keys on the frame. Legend entries that do not fit are cut."""
        while legend and len(spell(" · ".join(legend + keys))) > width - 2:
            legend = legend[:-1]
        self.caption(title, " · ".join(legend + keys))


def _verdicts_of_both(first: Chart, second: Chart, width: int) -> list[Line]:
    """For each run one line, which names it and gives its own verdict."""
    lines = []
    for tag, chart in zip("AB", (first, second), strict=True):
        name = Span(clipped(f"{tag}: {chart.run}  ", width), "bold")
        verdict, room = chart.verdict, width - length([name])
        said = (
            [Span(clipped(verdict_text(verdict), room), _VERDICT_ROLES[verdict.judgement])]
            if verdict and room > 0
            else []
        )
        lines.append([name, *said])
    return lines


def legend_of(*charts: Chart) -> list[str]:
    """The legend's entries for the kinds of mark and interval that these charts have."""
    kinds = {row.kind for chart in charts for row in chart.rows if row.predicted is not None}
    names = ["predicted"] if "approximate" in kinds else sorted(kinds - {"limit"})
    marks = [f"{mark_sign(True)} {charts[0].marks_are or name}" for name in names]
    if kinds & {"limit", "two terms"}:
        marks.append(f"{mark_sign(False)} limit as T → ∞")
    if any(row.high is not None for chart in charts for row in chart.rows):
        marks.append(f"{INTERVAL_SIGN} 95%")
    return marks
