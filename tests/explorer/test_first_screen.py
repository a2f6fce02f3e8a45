"""What a lecturer sees before touching anything, and after one key."""

import re

import pytest
from driving import explorer

from cubic_tui import sample
from cubic_tui.engine.families import FAMILIES, make_settings
from cubic_tui.text.numbers import integer_text

pytestmark = pytest.mark.slow
SIZES = [(80, 24), (80, 40), (92, 29), (100, 30), (116, 29), (120, 24), (120, 36), (200, 50)]


@pytest.mark.slow
@pytest.mark.parametrize("size", SIZES, ids=str)
async def test_the_seven_things_that_were_asked_for_are_in_view_at_once(size):
    ring = next(sample(1, signature=3, bound=10**6, seed=7))
    table = [integer_text(x) for x in ring.multiplication_table()[2][2][:1]]
    async with explorer(size) as ui:
        # No key is pressed, so the introduction still takes its row.
        await ui.player.visit_step(1)
        await ui.sees("at random", "t = 0.3720…  s = 0.9957…", "─ accepted ─", "16 digits")
        await ui.player.visit_step(2)
        await ui.sees(f"rejected: {ui.session.cursor.trace.outcome.label}", "t = ", "s = ")
        await ui.sees("−3X³ − 26X²Y − 25XY² + 9Y³", f"disc = {ring.discriminant}", *table)
        assert re.search(r"[24] \? →|[24] (digits )?\? \w", ui.text)
        for cause in ui.session.sampler.possible_outcomes:
            assert re.search(f"{re.escape(cause.label)} [^│]*%", ui.text)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
async def test_one_line_says_what_the_program_does_until_the_first_key(family):
    async with explorer((80, 24), family=family) as ui:
        await ui.sees(f"{family} {FAMILIES[family].nouns} at random", "or rejected.")
        ring = ui.dashboard.explore.panels["ring"].region
        await ui.press("right")
        assert "at random" not in ui.text
        assert ui.dashboard.explore.panels["ring"].region == ring


@pytest.mark.slow
@pytest.mark.parametrize("size", [(100, 30), (116, 29), (120, 36)], ids=str)
async def test_a_middling_window_shows_the_formulas(size):
    async with explorer(size, bound=10_000, seed=1) as ui:
        await ui.player.visit_step(198, step="offsets")
        await ui.sees("δ₄ = ⌊Δ₄·l₄′⌋")


@pytest.mark.slow
async def test_a_large_window_has_counts_beside_their_bars_and_earlier_formulas():
    async with explorer((200, 50)) as ui:
        await ui.run_to(5000)
        await ui.press("a")
        await ui.sees("earlier: ball", "limit = R²·√|disc|", "sample of")
        for cause in ui.session.sampler.possible_outcomes:
            count = ui.session.tally.counts[cause]
            assert re.search(f"{re.escape(cause.label)} [^│\n]*% +{count:,} ", ui.text)
        assert not re.search("traced|deciding", ui.text)


def test_a_cause_has_one_colour_in_all_families_and_its_own_in_each():
    colours = {}
    for family in FAMILIES:
        causes = make_settings(family).sampler.causes
        assert len({cause.colour for cause in causes}) == len(causes)
        for cause in causes:
            for word in (cause.name, cause.label):
                assert colours.setdefault(word, cause.colour) == cause.colour


@pytest.mark.slow
async def test_quintic_rings_offer_no_geometry_and_account_for_all_coefficients():
    async with explorer(family="quintic", seed=1) as ui:
        await ui.player.visit_step(2518, step="quadruple")
        await ui.sees("narrow")
        counts = re.search(r"(\d+) zeros, (\d+) narrow, (\d+) wide", ui.text).groups()
        assert sum(map(int, counts)) == 40
        assert not re.search("Geometry|stratum|resolvent|F/M[^ ]", ui.text)
        await ui.press("5")
        assert (ui.dashboard.page_name, "no pictures" in ui.notices) == ("explore", True)
        await ui.press("?")
        assert "The patch" not in ui.app.screen.text


@pytest.mark.slow
async def test_a_change_of_family_leaves_a_page_that_it_lacks():
    async with explorer() as ui:
        await ui.press("5")
        ui.main._apply(make_settings("quintic"))
        await ui.sees("quintic", "Outcomes")
