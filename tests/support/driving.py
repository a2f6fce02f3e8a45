"""Drive the explorer with Textual's pilot."""

import asyncio
from contextlib import asynccontextmanager
from unittest.mock import patch

from evaluators import batch_of
from kept_children import borrow
from processes import PATIENCE_SECONDS
from textual import events

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.batch import count_outcomes
from cubic_tui.explorer.app import Explorer
from cubic_tui.explorer.surroundings import Surroundings
from cubic_tui.lessons.opening import Opening
from cubic_tui.playback.session import Session
from cubic_tui.widgets.drawing import panel


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app, self.main = pilot, pilot.app, pilot.app.main
        self.dashboard = self.main.dashboard
        self.player = self.main.player

    @property
    def session(self):
        return self.main.session

    @property
    def place(self):
        """The attempt, the precision and the step on screen."""
        cursor = self.session.cursor
        return cursor.trace.attempt, cursor.iteration.precision, cursor.step.kind.name

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def notices(self):
        return " ".join(notice.message for notice in self.app._notifications)

    async def until(self, condition):
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not condition():
                await asyncio.sleep(0.01)

    async def sees(self, *texts):
        try:
            await self.until(lambda: all(text in self.text for text in texts))
        except TimeoutError:
            raise AssertionError(f"{texts} never appeared in\n{self.text}") from None

    async def settle(self):
        await self.pilot.pause()
        await self.until(lambda: not self.player.is_busy and self.dashboard._redrawing is None)
        await self.pilot.pause()

    async def press(self, *keys):
        """Press keys, and after each wait for the move that it starts to end."""
        for key in keys:
            await self.pilot.press(key)
            await self.until(lambda: not self.player.is_busy)
        await self.settle()

    def hammer(self, *keys):
        """Keys in a burst, as from a real keyboard. The pilot would wait for calm after each."""
        for key in keys:
            self.app.post_message(events.Key(key, key if len(key) == 1 else None))

    async def run_to(self, attempts):
        self.player.do(lambda: self.player.count_to(attempts))
        await self.settle()

    async def click_on(self, text, times=1):
        await self.sees(text)
        y, line = next((y, line) for y, line in enumerate(self.lines) if text in line)
        await self.pilot.click(offset=(line.index(text), y), times=times)
        await self.settle()

    async def report(self):
        reports = self.dashboard.page.reports
        await self.until(lambda: reports.is_complete)
        return reports.report


# What `App.run` installs from Python 3.12 on, and `run_test` does not: a task starts at once.
REAL_TASK_FACTORY = getattr(asyncio, "eager_task_factory", None)


@asynccontextmanager
async def explorer(
    size=(120, 36),
    session=None,
    app_options=None,
    task_factory=REAL_TASK_FACTORY,
    surroundings=None,
    run_options=None,
    **settings,
):
    """A paused explorer. Its children are kept ones, unless `surroundings` are given."""
    surroundings = surroundings or Surroundings(borrow)
    session = session or Session(make_settings(**{"seed": 7, **settings}))
    options = dict(app_options or {})
    theme, is_paused = options.pop("theme", None), options.pop("paused", True)
    opening = options.pop("opening", None) or Opening(is_paused, **options)
    app = Explorer(session, opening, theme, surroundings=surroundings)
    asyncio.get_running_loop().set_task_factory(task_factory)
    # A panel that fails to draw lets the app go on, so it must be made to fail the test.
    with patch.object(panel, "log_failure", wraps=panel.log_failure) as logged:
        async with app.run_test(size=size, **(run_options or {})) as pilot:
            driver = Driver(pilot)
            await pilot.pause()
            await driver.until(
                lambda: driver.session.cursor if session.can_run else session.forecast
            )
            yield driver
    if logged.called:
        raise logged.call_args_list[0].args[0]


def counts_of(session):
    """What the tally must be, from one fresh evaluation."""
    batch = batch_of(session.settings, session.first, session.tally.attempts)
    return count_outcomes(batch.outcomes, session.sampler)
