"""Answers and places are kept from one visit to the next."""

import json
from pathlib import Path

import pytest
from driving import explorer

from cubic_tui.explorer.preferences import Folder, Memory, data_folder
from cubic_tui.lessons.loader import load_lesson, parse_lesson
from cubic_tui.playback.progress import Progress

EXERCISES = load_lesson("exercises")


def lesson(*numbers):
    scenes = (
        f'[[scene]]\nsay = "S{n}"\nask = "Q{n}"\nnumber = {n}\nanswer = "A"\n' for n in numbers
    )
    return parse_lesson(f'title = "T"\n{"".join(scenes)}'.encode())


async def on_the_list(ui):
    await ui.press("4")
    ui.dashboard.lessons._menu.highlighted = ui.dashboard.lessons._menu.get_option_index(
        "exercises"
    )
    await ui.settle()


@pytest.mark.slow
async def test_a_student_goes_on_another_day_and_a_lecturer_starts_afresh():
    right = [scene.check.solution.replace("−", "-") for scene in EXERCISES.scenes]
    async with explorer((80, 24), app_options={"lesson": EXERCISES}) as ui:
        await ui.sees("1 of 12")
        await ui.press(*right[0], "enter", "enter", *"999", "enter", "enter")
        await ui.sees("3 of 12")
    async with explorer((80, 24)) as ui:
        await on_the_list(ui)
        await ui.sees("(exercises)  1 of 12 right, at scene 3")
        await ui.press("v")
        await ui.sees("1 of 12 right, 10 skipped.", "✗  2  A determinant: 999", "A size: skipped")
        await ui.press("enter", "enter")
        await ui.sees("3 of 12")
    async with explorer((80, 24), app_options={"lesson": EXERCISES}) as ui:
        await ui.sees("1 of 12", f"Your answer so far: {right[0]}")
        ui.hammer("enter", "enter", *(key for x in right[1:] for key in (*x, "enter", "enter")))
        await ui.sees("12 of 12 right.")
        await ui.press("backspace")
        ui.main.lessons.go_to(0)
        ui.hammer(*["enter"] * 24)  # looking back erases nothing
        await ui.sees("12 of 12 right.")
        await ui.press("enter")
        await on_the_list(ui)
        await ui.sees("✓ done, 12 of 12 right")
        assert ui.notices == ""
        await ui.press("r")
        await ui.sees("has 12 of your answers")
        await ui.press("enter")
        assert len(Progress(data_folder(), EXERCISES).answers()) == 12
        await ui.press("r", "down", "enter")
        await ui.sees("1 of 12")
        assert Progress(data_folder(), EXERCISES).answers() == {}


def test_a_changed_lesson_keeps_the_answers_whose_questions_stay():
    store = Memory()
    progress = Progress(store, lesson(1, 2, 3, 3))
    for index, text in enumerate("abcd"):
        progress.keep_answer(index, str(ord(text)))
    progress.keep_scene(1)
    changed = Progress(store, lesson(9, 3, 8, 2))
    assert (changed.answers(), changed.scene) == ({1: "99", 3: "98"}, 3)
    assert Progress(store, lesson(7)).scene == 0


@pytest.mark.parametrize(
    "damage",
    [
        b"",
        b"{",
        b"\xff",
        b"[]",
        b'{"version": 2, "text": "1"}',
        b'{"version": 1, "text": 1}',
        b'{"version": 1, "text": "x"}',
    ],
)
def test_two_windows_and_a_damaged_record_lose_nothing_else(damage):
    one, other = (Progress(Folder(Path("store")), lesson(1, 2, 3)) for _ in range(2))
    one.keep_answer(0, "1")
    one.keep_scene(2)
    spoilt = list(Path("store").iterdir())
    other.keep_answer(1, "2")
    one.keep_answer(2, "3")
    assert other.answers() == {0: "1", 1: "2", 2: "3"}
    for path in spoilt:
        path.write_bytes(damage)
    assert (one.answers(), one.scene) == ({1: "2", 2: "3"}, None)


def test_a_store_that_cannot_be_written_is_noticed():
    Path("file").touch()
    assert not Progress(Folder(Path("file/store")), lesson(1)).keep_answer(0, "1")


def test_the_records_keep_their_names_and_their_form():
    Progress(Folder(Path("store")), lesson(1)).keep_answer(0, "1/1")
    (path,) = Path("store").iterdir()
    assert (path.name, json.loads(path.read_text())) == (
        "progress-7461ce2285a92f93c56c6f63",
        {"version": 1, "text": "1/1"},
    )
