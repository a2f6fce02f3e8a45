"""Themes, colour, ASCII and sizes."""

import re
from itertools import combinations

import numpy as np
import pytest
from driving import explorer
from processes import COMMAND, Terminal, posix_only

from cubic_tui.engine.cubic.family import CUBIC
from cubic_tui.explorer.pages.arrangement import arrange
from cubic_tui.palettes import PALETTES
from cubic_tui.text.spelling import spell, use_ascii
from cubic_tui.widgets.drawing.themes import THEMES

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISION = {
    "normal": np.eye(3),
    "protanopia": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
    "deuteranopia": [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritanopia": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]])


def xyz(colour, vision="normal"):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)
    return TO_XYZ @ np.clip(VISION[vision] @ linear, 0, 1)


def lab(colour, vision):
    x, y, z = np.cbrt(xyz(colour, vision))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISION)
@pytest.mark.parametrize("theme", ["dark", "light"])
@pytest.mark.parametrize("use", ["", "fill-"], ids=["text", "areas"])
def test_the_common_outcomes_stay_apart_under_colour_blindness(theme, vision, use):
    roles = [*(f"cause{i}" for i in range(7)), "accepted"]
    colours = [PALETTES[theme].colour(use + role) for role in roles]
    distances = [
        np.linalg.norm(lab(a, vision) - lab(b, vision)) for a, b in combinations(colours, 2)
    ]
    assert min(distances) > 12


@pytest.mark.parametrize("vision", VISION)
def test_accepted_stands_out_among_light_fills(vision):
    light = PALETTES["light"]
    accepted = lab(light.colour("fill-accepted"), vision)[0]
    for i in range(len(light.causes)):
        assert lab(light.colour(f"fill-cause{i}"), vision)[0] > accepted + 12


@pytest.mark.parametrize("theme", THEMES[:2], ids=lambda theme: theme.name)
def test_every_colour_of_text_stands_out(theme):
    palette = PALETTES[theme.name]
    for colour in {*palette.causes, *palette.roles.values()} - {palette.roles["faint"]}:
        dark, light = sorted(xyz(c)[1] + 0.05 for c in (colour, theme.background))
        assert light / dark > 3, colour


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_text_can_be_read_on_every_fill(theme):
    palette = PALETTES[theme]
    for role in ["accepted", *(f"cause{i}" for i in range(11)), *(f"part{i}" for i in range(12))]:
        colours = [palette.colour(f"{use}fill-{role}") for use in ("", "on-")]
        dark, light = sorted(xyz(colour)[1] + 0.05 for colour in colours)
        assert light / dark > 4, role


@pytest.mark.slow
async def test_the_theme_is_remembered():
    seen = []
    for _ in range(4):
        async with explorer() as ui:
            seen.append(ui.app.theme)
            await ui.press("t")
    assert seen == ["dark", "light", "16-colour", "dark"]


@pytest.mark.slow
@pytest.mark.parametrize("family", ["cubic", "quadratic"])
async def test_ascii_on_every_screen(family):
    use_ascii(True)
    async with explorer((80, 24), family=family, bound=1000) as ui:

        async def check(*keys, shows):
            await ui.press(*keys)
            await ui.sees(shows)
            assert ui.text.isascii()
            assert not re.search(r"\?[^ ]|[^ ](?<!New here)\?", ui.text), ui.text

        await ui.run_to(50_000)
        await check("a", shows="|disc| <= 1,000")
        await check("v", shows="sigma")
        await check("2", shows="discriminant")
        await ui.until(ui.dashboard.samples.selected_form)
        await check("i", shows="Lattice Z + Zz")
        await check("escape", "3", shows="chi^2")
        for topic in CUBIC.topics[1:]:
            chart = (await ui.report()).chart(topic)
            await check("right", shows=(chart.summary or chart).title)
        await check("?", "g", shows="maximal order")
        assert spell(ui.app.screen.text).isascii()
        await check("escape", "s", shows="uniform")


@pytest.mark.parametrize("second_view", [False, True])
def test_panels_tile_a_window_of_any_size(second_view):
    for width in range(80, 260, 9):
        for height in range(13, 70):
            regions = arrange(width, height, second_view, None, CUBIC).values()
            assert sum(region.area for region in regions) == width * height
            assert not any(a.overlaps(b) for a, b in combinations(regions, 2))
            assert all(region.width >= 20 and region.height >= 6 for region in regions)


@pytest.mark.slow
async def test_resizing_in_mid_run():
    async with explorer(app_options={"paused": False}) as ui:
        for size, shows in (
            ((200, 50), "line 16"),
            ((60, 20), "needs 80×24"),
            ((80, 24), "v more"),
        ):
            await ui.pilot.resize_terminal(*size)
            await ui.sees(shows)
            before = ui.session.tally.attempts
            await ui.until(lambda before=before: ui.session.tally.attempts > before)


def output_of(*arguments, **environment):
    with Terminal([*COMMAND, "--seed", "7", *arguments], **environment) as terminal:
        terminal.wait_for("#Aut")
        terminal.type("q")
        assert terminal.status() == 0
        return terminal.output


def colour_codes(output):
    codes = {code for run in re.findall(rb"\x1b\[([0-9;]+)m", output) for code in run.split(b";")}
    return {int(code) for code in codes if int(code) >= 30} - {39, 49}


@pytest.mark.terminal
@posix_only
def test_no_color_and_sixteen_colours_in_a_real_terminal():
    assert colour_codes(output_of(NO_COLOR="1")) == set()
    sixteen = colour_codes(output_of("--theme", "16-colour"))
    assert sixteen
    assert not sixteen & {38, 48}


@pytest.mark.terminal
@posix_only
def test_a_locale_that_is_not_utf8_gets_ascii():
    assert output_of(LC_ALL="C").isascii()


@pytest.mark.terminal
@posix_only
def test_a_run_that_is_chosen_before_the_first_frame_stays():
    with Terminal([*COMMAND, "--seed", "7"], (100, 30)) as terminal:
        terminal.type("h")
        terminal.wait_for("10,000")
        terminal.wait_for("●")
        terminal.type("q")
        assert terminal.status() == 0
        assert b"--only-maximal" in terminal.output.rpartition(b"cubic-tui sample")[2]
