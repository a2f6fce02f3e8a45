"""No order of keys ends the explorer. `benchmarks/random_keys.py` goes on for longer."""

from pathlib import Path

import pytest
from driving import explorer
from monkey import STARTS, play

from cubic_tui.engine.families import make_settings
from cubic_tui.explorer.pages.attempt_picture import AttemptPicture
from cubic_tui.widgets.run.outcomes import OutcomesPanel

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("start", STARTS)
async def test_random_keys_and_sizes(start):
    await play(start, 0, 20)


async def test_a_picture_follows_the_theme_at_once():
    async with explorer() as ui:
        await ui.press("5")
        await ui.until(lambda: "Drawing…" not in ui.text and "░" not in ui.text)
        ui.hammer("t", "t")
        await ui.sees("░")
        assert ui.app.theme == "16-colour"


@pytest.mark.parametrize("keys", ["left up up", "right right up i"])
async def test_a_chart_with_no_rows_cannot_be_scrolled(keys):
    async with explorer() as ui:
        await ui.press("3")
        await ui.report()
        await ui.press(*keys.split())
        assert ui.dashboard.statistics.selected_form() is None


async def test_a_panel_that_fails_says_so_is_logged_and_fails_a_test(monkeypatch):
    monkeypatch.setenv("CUBIC_TUI_LOG", "log.txt")
    monkeypatch.setattr(OutcomesPanel, "draw", lambda *_: 1 / 0)

    async def go_on():
        async with explorer() as ui:
            await ui.sees("This panel could not be drawn", "ZeroDivisionError")
            await ui.press("a", "a")
            assert ui.session.tally.accepted == 2

    with pytest.raises(ZeroDivisionError):
        await go_on()
    assert Path("log.txt").read_text().count("Traceback") == 1


async def test_paging_through_a_list_that_has_no_room_does_nothing():
    async with explorer((40, 10)) as ui:
        ui.hammer("4", "pagedown", "pageup")
        await ui.settle()
        await ui.pilot.resize_terminal(80, 24)
        await ui.sees("A course")


async def test_a_picture_asks_for_nothing_once_its_family_has_none():
    async with explorer((200, 50)) as ui:
        picture = ui.dashboard.explore.query_one(AttemptPicture)
        assert picture._request()
        ui.session.settings = make_settings("quintic")
        assert picture._request() is None
        ui.session.settings = make_settings(seed=7)
