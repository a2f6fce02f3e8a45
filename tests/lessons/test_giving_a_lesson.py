"""A lesson's keys, and teachers' own files."""

from pathlib import Path

import pytest
from driving import explorer
from watching import OWN, at_rest

from cubic_tui.engine.cubic.family import CUBIC
from cubic_tui.lessons.lesson import sights
from cubic_tui.lessons.loader import load_lesson, parse_lesson

LEANING = b"""title = "Each scene leans on the one before"
[[scene]]
say = "One."
settings = { signature = 1, bound = 100 }
attempts = 300_000
show = "uniformity"
[[scene]]
say = "Two."
[[scene]]
say = "Three."
attempt = 77
at = "box"
show = "domain"
[[scene]]
say = "Four."
show = "digits"
[[scene]]
say = "Five."
settings = { signature = 1, bound = 100, without = "ball" }
attempts = 100_000
show = "recent"
[[scene]]
say = "Six."
show = ["ring", "count"]
"""


@pytest.mark.slow
async def test_a_scene_looks_the_same_whatever_was_pressed(monkeypatch):
    async with explorer(app_options={"lesson": parse_lesson(LEANING)}) as ui:
        calm = [await at_rest(ui)]
        for _ in range(5):
            await ui.pilot.press("enter")
            calm.append(await at_rest(ui))
        assert len(set(calm)) == 6

        monkeypatch.setattr("cubic_tui.playback.teaching._COUNTING_SECONDS", 0.4)
        index = 5
        for keys in (
            ["backspace"] * 4,
            ["enter", "enter"],
            ["a", "d", "plus", "space", "backspace"],
            ["backspace", "enter", "enter", "n", "enter"],
            ["r", "3", "right", "enter"],
        ):
            for key in keys:
                await ui.pilot.press(key)
            index += keys.count("enter") - keys.count("backspace")
            assert await at_rest(ui) == calm[index], keys


@pytest.mark.slow
@pytest.mark.parametrize("way_out", [["escape"], ["enter"] * 6 + ["3"]])
async def test_leaving_restores_what_was_there(way_out):
    async with explorer(bound=500) as ui:
        await ui.run_to(3000)
        await ui.press("right", "3")
        await ui.report()
        before, place = ui.session, ui.place
        ui.main.lessons.start(parse_lesson(LEANING))
        await ui.sees("One.")
        await ui.pilot.press(*way_out)
        await ui.sees("Where attempts end", "|disc| ≤ 500")
        await ui.settle()
        assert (ui.session, ui.place, ui.session.tally.attempts) == (before, place, 3000)
        assert ("NOT EXACT" in ui.text, "leans" in ui.text) == (False, False)


@pytest.mark.slow
async def test_a_question_the_index_and_the_whole_explorer():
    async with explorer(app_options={"lesson": load_lesson("attempt")}) as ui:
        await ui.press("l", "down", "down", "down", "enter")
        await ui.sees("4 of 11", "Question:", "enter reveal")
        assert "keeps its" not in ui.text
        await ui.press("enter")
        await ui.sees("4 of 11", "keeps its")
        await ui.press("right")
        await ui.sees("moved by hand")
        await ui.press("z")
        await ui.sees("slice  patch", "keeps its")
        await ui.press("1")
        await ui.sees("Digits needed", "keeps its")
        await ui.press("z")
        await ui.click_on("  A ring  ")
        await ui.sees("10 of 11")
        await ui.press("enter", "enter", "enter")
        await ui.sees("Results · ")
        await ui.press("enter")
        await ui.sees("A course")
        assert ui.session.settings.bound == 10**6
        await ui.press("enter")
        await ui.sees("Why it is uniform · 1 of")


@pytest.mark.slow
async def test_a_scene_can_show_any_sight_with_nothing_else_said():
    scenes = "".join(f'[[scene]]\nsay = "{x}"\nshow = "{x}"\n' for x in sights(CUBIC))
    scenes = scenes.replace('show = "board"', 'board = "A board needs words."')
    lesson = parse_lesson(f'title = "All"\n{scenes}'.encode())
    async with explorer((80, 24), app_options={"lesson": lesson}) as ui:
        for sight in sights(CUBIC):
            body = "".join((await at_rest(ui)).splitlines()[3:-5])
            assert sum(c.isalnum() or c in "•●" for c in body) > 10, sight
            assert not any(x in ui.text for x in ("Outcomes of 0", "None yet", "No samples")), sight
            assert not ui.notices
            await ui.pilot.press("enter")


@pytest.mark.slow
async def test_a_teachers_lesson_by_its_path_and_one_from_the_list():
    Path("mine.toml").write_text(OWN, encoding="utf-16")
    async with explorer() as ui:
        await ui.press("4", "tab", *"mine", "enter")
        assert "neither a file nor" in ui.notices
        await ui.pilot.press(*".toml", "enter")
        await ui.sees("[b]Mine", "First [/x].", "complex cubic rings")
        await ui.pilot.press("pagedown")
        await ui.sees("Splitting at p = 7", "playing")
        await ui.until(lambda: ui.session.tally.attempts > 50)
        await ui.press("backspace")
        assert ui.session.tally.attempts == 50
        await ui.press("escape", "4", "down", "enter")
        await ui.sees("A draw is an ellipse · 1 of")
