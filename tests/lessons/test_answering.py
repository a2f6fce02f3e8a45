"""Questions that take an answer, tasks, and a teacher's line breaks."""

import re
from pathlib import Path

import pytest
from driving import explorer
from textual import events
from watching import at_rest

from cubic_tui import InputError
from cubic_tui.lessons.loader import load_lesson, parse_lesson

QUIZ = '''title = "Quiz"
[[scene]]
say = """
Two things:
- first
- second"""
ask = "Which?"
choices = ["[b]More", "Fewer", "As <many>"]
right = 3
answer = "Rows slide."
[[scene]]
say = "A share."
ask = "How many per cent?"
number = 9.3
within = 0.1
answer = "By an integral."
'''


def quiz(old="", new=""):
    return parse_lesson(QUIZ.replace(old, new).encode())


@pytest.mark.slow
async def test_a_choice_and_a_number_are_judged_and_can_be_tried_again():
    async with explorer((80, 24), app_options={"lesson": quiz()}) as ui:
        await ui.sees("[b]More")
        assert [line[2:10] for line in ui.lines if line.startswith("│ - ")] == [
            "- first ",
            "- second",
        ]
        await ui.press("7")
        await ui.sees("choices are 1 to 3")
        await ui.press("2")
        await ui.sees("✗ You said “Fewer”", "As <many>", "Rows slide.")
        await ui.press("backspace")
        await ui.click_on("As <many>")
        await ui.sees("✓ Right")
        await ui.press("enter", *"9//", "enter")
        await ui.sees("not a number", "How many per cent?")
        await ui.press("backspace", "backspace", *".41", "enter")
        await ui.sees("✗ You said 9.41", "By an integral.")
        ui.hammer("backspace", *"47/5", "enter")
        await ui.sees("✓ Right: 9.3")
        await ui.press("enter")
        await ui.sees("Results · Quiz", "2 of 2 right.", "A share.: 47/5")


@pytest.mark.slow
async def test_enter_alone_reveals_and_judges_nobody():
    async with explorer(app_options={"lesson": quiz()}) as ui:
        await ui.press("enter")
        await ui.sees("Answer: As <many>")
        await ui.press("enter", "enter")
        await ui.sees("Answer: 9.3")
        assert not re.search("Right|You said", ui.text)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "scene", "almost", "last"),
    [
        ("ellipses", "6", ["down"] * 7 + ["right"] * 2, ["right"] * 6),
        ("moves", "9", ["up"] * 4 + ["right"] * 7, ["right"] * 3),
        ("arc", "2", ["left", "y", "left"], ["left"]),
    ],
)
async def test_a_task_is_recognised_when_it_is_done_and_not_before(name, scene, almost, last):
    async with explorer((80, 24), app_options={"lesson": load_lesson(name)}) as ui:
        await ui.press("l", scene, "enter")
        start = await at_rest(ui)
        ui.hammer(*almost)
        assert "Task:" in await at_rest(ui)
        assert ui.text != start
        ui.hammer(*last)
        await ui.sees("✓ Done")
        picture = ui.dashboard.scene.study_picture
        late = picture.Solved(picture)  # from an arrow that was pressed just before
        await ui.press("backspace")
        picture.post_message(late)
        assert await at_rest(ui) == start


@pytest.mark.slow
async def test_the_same_pictures_are_in_geometry_and_can_be_saved():
    async with explorer(signature=1) as ui:
        await ui.press("5")
        await ui.click_on("ellipse")
        await ui.sees(": fits")
        ui.hammer(*["up"] * 30)
        await ui.sees("too large")
        await ui.press("v")
        await ui.sees("its patch now")
        await ui.press("up", "y", "k", *"a.svg", "tab", "space", "up", "enter")
        await ui.until(lambda: "Saved" in ui.notices)
        assert re.search("stretch 1.189\\d*, swap.* --slide", Path("a.svg").read_text("utf-8"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("right = 3", "right = 4", "line 9, .* from 1 to 3"),
        ("right = 3", "", "line 8, .* needs right"),
        ("right = 3", "right = 3\nnumber = 1", "not both"),
        ('"Fewer"', "2", "line 8, .* a choice must be"),
        ("number = 9.3", 'number = "9.3"', "line 14, .* no quotes"),
        ("number = 9.3", "number = nan", "line 14, .* must be a number"),
        ("number = 9.3\nwithin = 0.1", 'task = "fit"', 'line 14, .* needs show = "ellipse"'),
        ("within = 0.1", 'show = "board"', "line 15, .* needs board"),
        ("within = 0.1", f'board = "{"x" * 77}"', "line 15, .* at most 76"),
        ("within = 0.1", 'moves = "turn"', "line 15, .* a move is"),
    ],
)
def test_a_mistake_in_a_question_is_reported_with_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        quiz(old, new)


def test_an_editors_line_breaks_are_not_kept():
    long = "A line that a text editor has wrapped, as it is much longer than sixty"
    assert quiz("Two things:\n", f"{long}\ncolumns.\n").scenes[0].say.split("\n") == [
        f"{long} columns.",
        "- first",
        "- second",
    ]


def test_the_sheet_has_the_choices_and_only_the_key_has_the_answers(cli):
    Path("quiz.toml").write_text(QUIZ, "utf-8")
    cli("handout quiz.toml -o sheet.html")
    cli("handout quiz.toml --answers -o key.html")
    sheet, key = (Path(f"{name}.html").read_text("utf-8") for name in ("sheet", "key"))
    assert (sheet.count("As &lt;many&gt;"), key.count("As &lt;many&gt;")) == (1, 2)
    assert [("9.3" in page, "Rows slide" in page) for page in (sheet, key)] == [
        (False, False),
        (True, True),
    ]


def exercises(scene, size=(80, 24)):
    return explorer(size, app_options={"lesson": load_lesson("exercises"), "scene": scene - 1})


@pytest.mark.slow
@pytest.mark.parametrize("size", [(80, 24), (120, 36)], ids=str)
async def test_the_field_takes_every_key_a_paste_and_a_click(size):
    async with exercises(3, size) as ui:
        await ui.click_on("Type a number")
        assert "Answer" not in ui.text
        ui.hammer(*"q=5 e?z", *["backspace"] * 4, "0", "enter")
        await ui.sees("✓ Right: 50")
        await ui.press("backspace")
        await ui.sees("Your answer so far: q=50")
        ui.app.post_message(events.Paste("4,9"))
        await ui.press("enter")
        await ui.sees("A comma only separates", "What is the size")
        assert ui.dashboard.course.answers == {2: "q=50"}
        await ui.press("escape", "l", "1", "enter")
        await ui.press("escape", "l", "3", "enter")
        await ui.sees("4,9")  # what was typed is not lost either
        await ui.press("backspace", "backspace", *"0+10", "enter")
        await ui.sees("✓ Right: 50")
        assert ui.dashboard.course.answers == {2: "40+10"}


@pytest.mark.slow
async def test_a_choices_verdict_is_seen_even_if_another_key_comes_with_it(monkeypatch):
    monkeypatch.setattr("cubic_tui.explorer.lesson_runner.VERDICT_SECONDS", 1000)
    async with explorer(app_options={"lesson": quiz()}) as ui:
        await ui.sees("Which?")
        ui.hammer("3", "3", "enter")
        await ui.settle()
        await ui.sees("✓ Right")
        monkeypatch.setattr("cubic_tui.explorer.lesson_runner.VERDICT_SECONDS", 0)
        await ui.press("2")
        assert (ui.dashboard.page_name, "✓ Right" in ui.text) == ("scene", True)
