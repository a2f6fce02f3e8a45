"""The explorer is right whether a new task starts at once, as from Python 3.12 on, or later."""

import asyncio

import pytest
from driving import REAL_TASK_FACTORY, explorer

from cubic_tui.engine.families import make_settings
from cubic_tui.explorer.app import Explorer
from cubic_tui.lessons.opening import Opening
from cubic_tui.playback.player import Player
from cubic_tui.playback.session import Session


@pytest.mark.slow
def test_the_pilot_has_the_scheduler_of_the_real_app():
    async def look(pilot):
        pilot.app.exit(asyncio.get_running_loop().get_task_factory())

    async def look_in_the_pilot():
        async with explorer():
            return asyncio.get_running_loop().get_task_factory()

    app = Explorer(Session(make_settings()), Opening(is_paused=True))
    loop = asyncio.new_event_loop()
    try:
        real = app.run(headless=True, auto_pilot=look, loop=loop)
    finally:
        loop.close()
    assert real is asyncio.run(look_in_the_pilot())


def test_a_move_may_end_before_its_worker_is_returned():
    class HastyHost:
        def run_sampler(self, moves):
            with pytest.raises(StopIteration):
                moves().send(None)
            return lambda: None

        def session_changed(self):
            pass

    async def move():
        made.append(player.is_busy)

    made, player = [], Player(Session(make_settings()), None, HastyHost())
    for _ in range(3):
        player.do(move)
    assert (made, player.is_busy) == ([True] * 3, False)


@pytest.mark.parametrize("task_factory", list(dict.fromkeys([None, REAL_TASK_FACTORY])))
async def test_steps_and_predictions_under_each_scheduler(task_factory):
    async with explorer(task_factory=task_factory) as ui:
        await ui.press("right", "right", "left")
        assert ui.place == (1, 2, "cusp")
        await ui.until(lambda: ui.session.forecast)
        before = ui.session
        await ui.press("r")
        await ui.until(lambda: ui.session is not before and ui.session.forecast)
