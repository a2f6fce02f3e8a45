"""What is on screen when a scene has come to rest."""

import pytest

from cubic_tui.widgets.charts.chart import ChartPanel
from cubic_tui.widgets.pictures.exhibit import ExhibitPanel

OWN = """title = "[b]Mine"

[[scene]]
say = "First [/x]."
settings = { signature = 1, bound = "10^9" }
attempts = 50

[[scene]]
say = "Second."
show = "splitting"
prime = 7
play = "1,000 attempts/s"
"""


async def at_rest(ui):
    page = ui.dashboard.scene

    def is_calm():
        panels = page.shown
        feeds = [
            page.patches.feed,
            page.reports.feed,
            page.fields.feed,
            *(p.feed for p in page.pictures),
        ]
        feeds += [page.study_picture.feed] if page.study_picture else []
        return (
            all(panel.size and panel.region in page.region for panel in panels)
            and all(p.exhibit for p in panels if isinstance(p, ExhibitPanel))
            and all(p.chart for p in panels if isinstance(p, ChartPanel))
            and not any(feed.is_busy for feed in feeds)
            and bool(ui.session.forecast)
        )

    before = None
    while before != ui.text:
        before = ui.text
        await ui.settle()
        ui.dashboard.redraw()
        await ui.until(is_calm)
        await ui.pilot.pause()
    return before


class Seen:
    def __init__(self, ui):
        session, panels = ui.session, ui.dashboard.scene.shown
        self.text, self.cursor, self.tally = ui.text, session.cursor, session.tally
        self.counts = {cause.name: n for cause, n in session.tally.counts.items()}
        self.step, self.trace = self.cursor.step, self.cursor.trace
        self.precisions = session.precisions
        self.cusp = session.draw_plane and session.draw_plane.plane.layers[-1]
        self.ending = self.cursor.iteration.precision, self.step.kind.name, self.step.status
        self.chart = next((p.chart for p in panels if isinstance(p, ChartPanel)), None)
        self.exhibits = [p.exhibit for p in panels if isinstance(p, ExhibitPanel)]
        self.numbers = [exhibit.numbers for exhibit in self.exhibits]

    def share(self, name):
        return self.counts[name] / sum(self.counts.values())

    @property
    def judgement(self):
        return self.chart.verdict.judgement

    @property
    def hits(self):
        return [row.observed for row in self.chart.rows]

    def each(self, key):
        return [numbers[key] for numbers in self.numbers]

    def values(self, name):
        return next(step.values for step in self.cursor.iteration.steps if step.kind.name == name)


def about(value, target, tolerance=0.15):
    return value == pytest.approx(target, rel=tolerance)
