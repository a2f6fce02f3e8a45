"""The glossary, the welcome, and symbols that mean one thing."""

import re
import textwrap

import pytest
from driving import explorer

from cubic_tui.engine.families import make_settings
from cubic_tui.lessons.loader import load_lesson

WELCOME = "New here? Press 4 for a short course."
BARE_P = re.compile(r"(?<!Splitting at )\bp [=<>≤≥]|\bp doubles|Reg/ω")
SHARED = ("orbit", "discriminant", "lattice shape", "fundamental domain", "thinning", "p-value")
OWN = {"cubic": ("cubic ring", "automorphism"), "quadratic": ("ideal class", "regulator", "CM")}


@pytest.mark.slow
@pytest.mark.parametrize("family", OWN)
async def test_the_glossary_is_one_key_into_help_and_has_its_own_family_only(family):
    async with explorer((80, 24), family=family) as ui:
        await ui.press("?")
        await ui.sees("g glossary", "Play or pause")
        await ui.press("end", "g")
        await ui.sees(OWN[family][0], "maximal order")
        dialog = ui.app.screen
        assert set(SHARED) <= {entry.label for entry in dialog.view.entries}
        for name, words in OWN.items():
            assert all((word in dialog.text) == (name == family) for word in words)
        await ui.press("right")
        await ui.sees("drag the box")
        await ui.press("tab")
        await ui.sees("Gundlach")
        await ui.press("left", "left")
        await ui.sees("maximal order")
        await ui.click_on("Keys")
        await ui.sees("Play or pause")


@pytest.mark.slow
@pytest.mark.parametrize("family", OWN)
async def test_p_is_a_prime_on_every_screen(family):
    async with explorer((200, 50), family=family, bound=60) as ui:
        await ui.run_to(30_000)
        screens = []
        for key, sign in (("a", "digits"), ("w", "digits decide"), ("f", " 2 digits")):
            await ui.press(key)
            await ui.until(lambda s=sign: s in getattr(ui.app.screen, "text", ui.text))
            screens.append(ui.text)
            await ui.press("escape")
        await ui.press("3")
        await ui.report()
        await ui.sees("p-value", "Splitting at p = 2")
        for key in ("3", "2", "5", "?", "g", "end", "right", "right"):
            await ui.press(key)
            screens.append(ui.text)
        assert [line for text in screens for line in text.split("\n") if BARE_P.search(line)] == []


@pytest.mark.parametrize("family", OWN)
def test_the_steps_explain_their_hard_words_and_fit_the_smallest_panel(family):
    steps = make_settings(family=family, seed=1).sampler.steps()
    for text in (text for step in steps for text in (step.passed, step.failed)):
        assert len(text) <= 168
        assert len(textwrap.wrap(text, 44)) <= 4, text
    for word, gloss in (
        ("lattice shape", "up to turning and scaling"),
        ("fundamental domain", "each shape just once"),
        ("discriminant", "measures the size"),
        ("orbit", "in all its bases"),
    ):
        assert gloss in next(step.passed for step in steps if word in step.passed)


@pytest.mark.slow
@pytest.mark.parametrize("paused", [True, False])
async def test_the_first_screen_says_where_to_start_until_another_page_is_seen(paused):
    async with explorer((80, 24), app_options={"paused": paused}) as ui:
        await ui.sees(WELCOME)
        ui.player.stop()
        await ui.press("4")
        await ui.sees("A course: ")
        await ui.press("1")
        await ui.sees("─ Attempt")
        assert WELCOME not in ui.text


@pytest.mark.slow
async def test_the_welcome_outlasts_a_few_steps_but_not_many():
    async with explorer() as ui:
        await ui.press("right", "right")
        await ui.sees(WELCOME)
        ui.hammer(*["right"] * 9)  # too fast for each step to be drawn
        await ui.until(lambda: WELCOME not in ui.text)
        assert "─ Attempt" in ui.text


@pytest.mark.slow
async def test_a_lesson_has_no_welcome():
    async with explorer(app_options={"lesson": load_lesson("attempt")}) as ui:
        await ui.settle()
        assert WELCOME not in ui.text
