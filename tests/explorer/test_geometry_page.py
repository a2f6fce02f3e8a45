"""The Geometry page, and the ways to it."""

import json
import re
from pathlib import Path

import pytest
from driving import explorer
from textual import events

from cubic_tui.text.spelling import use_ascii

SIZES = [(80, 24), (120, 36), (200, 50)]


async def at_known_attempt(ui):
    ui.player.do(lambda: ui.player.visit_step(910))
    await ui.press("5")
    await ui.sees("attempt 910", "δ₂")


def sides(ui):
    return ui.dashboard.geometry.picture.exhibit.numbers["sides"]


async def drawn(ui):
    page = ui.dashboard.geometry
    await ui.settle()
    await ui.until(lambda: not (page.picture.feed.is_busy or page.patches.feed.is_busy))
    await ui.pilot.pause()


@pytest.mark.slow
async def test_the_box_builds_up_as_one_steps():
    async with explorer() as ui:
        await ui.press("5", "g", *"910", "enter", "full_stop")
        seen = []
        for _ in range(8):
            await drawn(ui)
            seen.append([text in ui.text for text in ("a = 0", "points in all", "δ₁ =", "(3, 2)")])
            await ui.press("full_stop")
        assert ui.place[0] == 910
        assert seen == sorted(seen)
        assert (seen[0][1:], seen[-1]) == ([False] * 3, [True] * 4)


@pytest.mark.slow
async def test_keys_and_mouse_move_the_box_and_leave_the_run_alone():
    async with explorer() as ui:
        await at_known_attempt(ui)
        place, before, picture = ui.place, ui.text, ui.dashboard.geometry.picture
        await ui.press("right", "right")
        await ui.sees("moved by hand")
        await drawn(ui)
        assert sides(ui) == [18, 68, 116, 88]
        ui.hammer(*["up"] * 60)
        await ui.sees("This is the cusp")
        await drawn(ui)
        assert (sides(ui)[0], ui.place) == (1, place)

        t = picture.pointer[0]
        await ui.pilot.mouse_down(offset=(40, 10))
        picture.post_message(events.MouseMove(picture, 30, 16, 0, 0, 1, False, False, False))
        await ui.until(lambda: picture.pointer[0] < t and sides(ui)[0] > 1)
        corner, inset = picture._views[1]
        await ui.pilot.click(offset=picture.content_region.offset + corner + (inset.margin + 1, 8))
        await ui.until(lambda: picture.pointer[0] < -0.4)
        await ui.press("escape")
        await ui.until(lambda: ui.text == before)


@pytest.mark.slow
async def test_a_point_of_the_slice_shows_its_form_and_its_end():
    async with explorer() as ui:
        await at_known_attempt(ui)
        await ui.press("v")
        await ui.sees("2,557", "5,407", "959", "◆")
        a, b, c, d = ui.session.cursor.trace.form
        await ui.press("right", "up", "up")
        await ui.sees(f"f = {(a, b, c + 1, d + 2)}".replace("-", "−"))
        await ui.click_on("wrong sign ")
        await ui.pilot.click(offset=(55, 17))
        await ui.sees("This point ends as “wrong sign”", "other sign")


@pytest.mark.slow
@pytest.mark.parametrize("size", SIZES)
async def test_two_patches_fold_to_the_same_total_and_a_cyclic_one_to_a_third(size):
    async with explorer(size, bound=300) as ui:
        await ui.press("5", "b")
        await ui.sees("disc 148", "disc 229")
        await ui.press("right", "right")
        await ui.sees("so far", "piece B")
        ui.hammer(*["right"] * 9)
        await ui.sees("same chance")
        assert re.findall(r"in all.*?(\d\.\d+)", ui.text) == ["1.034", "1.034"]
        ui.hammer(*["up"] * 9)
        await ui.sees("disc 49", "0.345", "three automorphisms")
        await ui.press("b")
        await ui.until(lambda: "disc 49" not in ui.text)


@pytest.mark.slow
async def test_hits_land_as_the_run_plays_and_an_experiment_shows_its_gain():
    async with explorer(signature=1, bound=60) as ui:
        await ui.press("o")
        await ui.sees("disc −23")
        for shown in ("predicted", "gained"):
            await ui.run_to(300_000)
            await ui.sees(shown)
            await drawn(ui)
            hits = re.search(r"hits: ([\d,]+), predicted ([\d,]+)", ui.text).groups()
            seen, predicted = (int(number.replace(",", "")) for number in hits)
            assert predicted > 100
            assert abs(seen - predicted) < 4 * predicted**0.5
            await ui.press("x", "enter")


@pytest.mark.slow
async def test_every_way_to_a_patch():
    async with explorer(bound=300) as ui:

        async def shows_patch_of(form):
            await ui.until(lambda: ui.dashboard.page is ui.dashboard.geometry)
            await ui.until(lambda: ui.dashboard.geometry.selected_form() == form)
            await ui.sees("Every draw in this patch")

        await ui.run_to(20_000)
        await ui.press("o")
        await shows_patch_of(ui.session.form)
        await ui.press("a")
        await shows_patch_of(ui.session.form)

        await ui.press("2", "down")
        await ui.until(ui.dashboard.samples.selected_form)
        row = ui.dashboard.samples.selected_form()
        await ui.press("o")
        await shows_patch_of(row)

        await ui.press("3", "right")
        await ui.report()
        await ui.press("down", "down")
        bar = ui.dashboard.statistics.selected_form()
        assert bar
        await ui.press("o")
        await shows_patch_of(bar)

        await ui.press("i", "i", "ctrl+u", "ctrl+k", *"2 1 3", "enter", "o")
        await shows_patch_of((2, 1, 3))
        await ui.sees("1.828")
        await ui.press("i", "i", "ctrl+u", "ctrl+k", *"1 0 0 1", "enter", "o")
        await ui.sees("it is reducible")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("family", "signature", "bound"),
    [("cubic", 1, "2^20000"), ("quadratic", 0, 10**40), ("quadratic", 2, 10**12)],
)
async def test_each_picture_in_ascii_at_the_least_size(family, signature, bound):
    use_ascii(True)
    async with explorer((80, 24), family=family, signature=signature, bound=bound) as ui:
        await ui.press("a", "5")
        for shown in ("the ball's shadow", "outside ball", "in all"):
            await ui.sees(shown)
            assert ui.text.isascii()
            assert not re.search(r"\?[^ ]|[^ ]\?", ui.text), ui.text
            await ui.press("v")


@pytest.mark.slow
async def test_without_colour_each_fate_has_a_texture_of_its_own():
    async with explorer(app_options={"theme": "16-colour"}) as ui:
        await at_known_attempt(ui)
        await ui.press("v")
        await ui.sees("2,557")
        swatches = re.findall(r"(\S)\1 \w[\w >]+ [\d,]+ +[\d.]+%", ui.text.replace("▇", "█"))
        assert len(set(swatches)) == 5
        assert all(ui.text.count(swatch) > 10 for swatch in swatches)


@pytest.mark.slow
async def test_a_wide_explore_page_has_the_picture_too_and_a_narrow_one_does_not_draw_it():
    async with explorer((200, 50)) as ui:
        await ui.sees("The box, seen in", "Outcomes", "Precision", "Digits needed", "Recent")
        await ui.press("a")
        await ui.sees("The box, sliced in", "Accepted ring")
    async with explorer() as ui:
        await ui.press("a")
        assert ui.dashboard.explore.picture.exhibit is None


@pytest.mark.slow
async def test_k_saves_what_is_on_screen():
    async with explorer(bound=300) as ui:

        async def saved(name):
            await drawn(ui)
            await ui.press("k", "ctrl+u", "ctrl+k", *f"{name}.json", "enter")
            await ui.until(Path(f"{name}.json").exists)
            await ui.until(lambda: ui.app.screen is ui.main)
            return json.loads(Path(f"{name}.json").read_text())

        await ui.run_to(2000)
        assert len((await saved("a"))["draws"]) == 2000
        await ui.press("5", "up", "up")
        assert (await saved("b"))["sides"] == list(map(str, sides(ui)))
        await ui.press("b", "right")
        assert "--fold 1" in (await saved("c"))["command"]
        await ui.press("3", "p", "p")
        assert "splitting" in (command := (await saved("d"))["command"])
        assert "--prime 3" in command
