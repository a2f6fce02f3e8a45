"""The line above the charts: which one is chosen, and how many samples they cover."""

from ...engine.statistics.report import Report
from ...text.numbers import clipped, count_text
from ..drawing.lines import Line, Span, length, padded
from ..drawing.panel import Drawing


class ChartTabs(Drawing):
    """The line of tabs above the charts, with the number of samples or a warning of bad rows."""

    topics: tuple[str, ...] = ()
    topic = ""
    report: Report | None = None
    samples = 0

    def draw(self, width: int, height: int) -> list[Line]:
        tabs = [
            Span(f" {topic} ", "reverse bold" if topic == self.topic else "", f"chart('{topic}')")
            for topic in self.topics
        ]
        if self.report is None:
            return [tabs]
        if self.report.misfits:
            warning = f" ✗ refuted by {self.report.misfits[0]}"
            start = tabs if length(tabs) + len(warning) <= width else []
            return [[*start, Span(clipped(warning, width), "error bold")]]
        examined = count_text(self.report.samples)
        texts = [f"{examined} samples ", f"n = {examined} "]
        if self.report.samples < 0.9 * self.samples:
            texts = [
                f"the first {examined} of {count_text(self.samples)} samples ",
                f"first {examined} ",
            ]
        text = next((text for text in texts if length(tabs) + len(text) <= width), "")
        return [[*padded(tabs, width - len(text)), Span(text, "dim")]]
