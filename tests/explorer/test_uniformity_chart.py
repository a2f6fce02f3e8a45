"""From the uniformity chart to one ring."""

from ast import literal_eval

import pytest
from driving import explorer
from textual import events


def highlighted(ui):
    """The forms that are shown in reverse video."""
    strips = ui.app.screen._compositor.render_strips()
    texts = [part.text for strip in strips for part in strip if part.style and part.style.reverse]
    return [literal_eval(text[text.index("(") :].strip()) for text in texts if "disc" in text]


@pytest.mark.slow
async def test_the_keys_lead_from_poissons_law_down_the_list_and_back():
    async with explorer((80, 24), signature=1, bound=2000) as ui:
        await ui.run_to(2000)
        await ui.press("3")
        page, rows = ui.dashboard.statistics, (await ui.report()).chart("uniformity").rows
        assert page.selected_form() is None
        assert "o patch" not in ui.text
        await ui.press("right")
        await ui.sees("Poisson's law", "log scale", "3 or more")
        assert ui.text.count("o patch") == 2
        assert page.selected_form() == rows[0].form

        await ui.press("down")
        assert highlighted(ui) == [page.selected_form()] == [rows[0].form]
        await ui.press("pagedown", "pagedown", "up")
        assert highlighted(ui) == [page.selected_form()] == [rows[19].form]
        assert rows[0].label not in ui.text
        await ui.press("pageup", "pageup", "up")
        await ui.sees("Poisson's law")


@pytest.mark.slow
async def test_the_mouse_chooses_a_ring_and_a_double_click_asks_for_its_patch():
    async with explorer(signature=1, bound=2000) as ui:
        await ui.run_to(2000)
        await ui.press("3", "right")
        page, rows = ui.dashboard.statistics, (await ui.report()).chart("uniformity").rows
        asked = []
        ui.main.action_patch = lambda: asked.append(page.selected_form())
        await ui.pilot._post_mouse_events([events.MouseScrollDown], offset=(90, 10))
        assert page.selected_form() == rows[3].form
        await ui.click_on(rows[7].label)
        assert highlighted(ui) == [page.selected_form()] == [rows[7].form]
        await ui.click_on("3 or more", times=2)
        assert asked == []
        await ui.click_on(rows[9].label, times=2)
        assert asked == [rows[9].form]
        await ui.press("r")
        await ui.until(lambda: page.selected_form() == rows[0].form)


@pytest.mark.slow
async def test_a_click_on_a_thick_bar_and_a_chart_with_no_rings():
    async with explorer(bound=200) as ui:
        await ui.press("3", "right")
        await ui.click_on("disc 148")
        assert highlighted(ui) == [ui.dashboard.statistics.selected_form()] == [(1, 1, -3, -1)]
    async with explorer(bound=10**9) as ui:
        await ui.press("3", "right", "down")
        await ui.sees("too many to list")
        assert ui.dashboard.statistics.selected_form() is None
