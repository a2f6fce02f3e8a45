"""Every control of the Explore page."""

import pytest
from driving import counts_of, explorer

from cubic_tui import sample
from cubic_tui.engine.conditions.symmetry import UNIFORM
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import trace
from cubic_tui.engine.sampling.trace import ACCEPTED
from cubic_tui.text.numbers import integer_text
from cubic_tui.text.speeds import SPEEDS

RINGS = list(sample(3, signature=3, bound=10**6, seed=7))


def places(session, attempt):
    record = trace(session.settings.sampler, DigitStream(7), attempt)
    found, decided = [], 0
    for iteration in record.iterations:
        found += [(attempt, iteration.precision, s.kind.name) for s in iteration.steps[decided:]]
        decided = len(iteration.steps) - 1
    return found


@pytest.mark.slow
async def test_it_starts_playing_fills_every_panel_and_says_how_to_pause():
    async with explorer(app_options={"paused": False}) as ui:
        await ui.sees("Press space to pause", "disc =", "ω₂", "●", "%", "thinned", "2 digits")
        await ui.press("space")
        await ui.sees("paused")
        assert list(ui.session.tally.counts.values()) == counts_of(ui.session)
        paused_at = ui.session.tally.attempts
        await ui.pilot.press("space")
        await ui.until(lambda: ui.session.tally.attempts > paused_at)


@pytest.mark.slow
async def test_steps_forward_and_back_count_each_attempt_once():
    async with explorer() as ui:
        path = places(ui.session, 1) + places(ui.session, 2)[:1]
        assert ui.session.tally.attempts == 0
        for expected in path[1:]:
            await ui.press("right")
            assert ui.place == expected
        for expected in path[-2:-5:-1]:
            await ui.press("left")
            assert ui.place == expected
        await ui.press("n")
        assert (ui.place, ui.session.tally.attempts) == (path[-2], 1)


@pytest.mark.slow
async def test_one_iteration_and_one_attempt():
    async with explorer() as ui:
        await ui.press("p")
        await ui.sees("Nothing is guessed")
        await ui.press("p")
        assert (ui.place[:2], ui.session.cursor.ends_iteration) == ((1, 4), True)
        await ui.press("n", "n", "n")
        assert (ui.place, ui.session.tally.attempts) == (places(ui.session, 3)[-1], 3)


@pytest.mark.slow
@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
async def test_the_next_ring_is_on_the_first_screen_with_its_table(size):
    async with explorer(size) as ui:
        for ring in RINGS[:2]:
            await ui.press("a")
            assert ui.place[0] == ui.session.tally.attempts == ring.attempt
            square, mixed = (
                ring.multiplication_table()[2][2][0],
                ring.multiplication_table()[1][2][0],
            )
            await ui.sees(
                f"disc = {ring.discriminant}", "X³", integer_text(square), integer_text(mixed)
            )


@pytest.mark.slow
async def test_until_a_chosen_cause():
    async with explorer() as ui:
        await ui.press("u", "down", "down", "down", "enter")
        assert ui.session.cursor.trace.outcome.name == "zero_leading"
        assert ui.session.tally.counts[ui.session.cursor.trace.outcome] == 1


@pytest.mark.slow
async def test_a_search_that_never_ends_gives_way_to_another_key():
    async with explorer(bound=10**100) as ui:
        await ui.pilot.press("u", "enter")
        await ui.sees("until: in the cusp")
        await ui.press("n")
        assert list(ui.session.tally.counts.values()) == counts_of(ui.session)


@pytest.mark.slow
async def test_going_to_a_far_attempt_leaves_the_tallies_alone():
    async with explorer() as ui:
        await ui.press("n", "g", *"0", "enter")
        await ui.sees("must be positive")
        await ui.press("backspace", *"1e15", "enter", "n", "a")
        await ui.sees("not counted")
        assert (ui.place[0] > 10**15, ui.session.cursor.trace.outcome) == (True, ACCEPTED)
        assert ui.session.tally.attempts == 1


@pytest.mark.slow
async def test_revisiting_and_then_passing_the_end_counts_only_what_is_new():
    async with explorer() as ui:
        await ui.run_to(RINGS[1].attempt + 1)
        await ui.press("g", "1", "enter", "a", "a", "a")
        assert (ui.session.tally.attempts, ui.session.tally.accepted) == (RINGS[2].attempt, 3)
        assert ui.session.precisions.total() <= ui.session.tally.attempts


@pytest.mark.slow
async def test_reset():
    async with explorer() as ui:
        await ui.press("a", "r")
        assert (ui.place, ui.session.tally.attempts, ui.session.last_accepted) == (
            (1, 2, "draw"),
            0,
            None,
        )


@pytest.mark.slow
async def test_speeds_run_from_one_step_a_second_to_flat_out():
    async with explorer() as ui:
        await ui.press(*"-" * len(SPEEDS))
        await ui.sees("1 step/s")
        await ui.pilot.press("space")
        await ui.until(lambda: ui.place == (1, 2, "cusp"))
        await ui.pilot.press(*"+" * len(SPEEDS))
        await ui.sees("flat out")
        await ui.until(lambda: ui.session.tally.attempts > 10**5)
        await ui.press("space")
        assert list(ui.session.tally.counts.values()) == counts_of(ui.session)
        assert ui.session.cursor.trace == trace(
            ui.session.settings.sampler, DigitStream(7), ui.place[0]
        )
        await ui.sees("sample of")


@pytest.mark.slow
async def test_a_recent_attempt_is_replayed_by_keys_or_by_a_click():
    async with explorer((80, 24)) as ui:
        await ui.run_to(20)
        await ui.press("down", "down", "down", "enter")
        assert ui.place == (18, 2, "draw")
        await ui.click_on("  13 ")
        assert (ui.place, ui.session.tally.attempts) == ((13, 2, "draw"), 20)


@pytest.mark.slow
async def test_a_chosen_draw_stays_out_of_the_tallies():
    async with explorer() as ui:
        await ui.press("c", "tab", *"00001", "enter", "n")
        await ui.sees("Chosen draw", "not counted")
        assert (ui.session.cursor.trace.outcome.name, ui.session.tally.attempts) == ("cusp", 0)
        plot = ui.dashboard.explore.panels["domain"]
        await ui.pilot.click(plot, offset=(plot.size.width // 2 + 4, plot.size.height - 1))
        await ui.press("n")
        assert (ui.session.cursor.trace.outcome.name, ui.session.tally.attempts) == (
            "outside_domain",
            0,
        )
        await ui.press("n")
        assert (ui.place[0], ui.session.tally.attempts) == (1, 1)


@pytest.mark.slow
async def test_settings_are_checked_as_one_types():
    async with explorer() as ui:
        await ui.press("a", "s", *"48")
        await ui.sees("below 49")
        await ui.press("enter", *"[b]")
        await ui.sees("'48[b]'")
        await ui.press("ctrl+u", *"10^30", "tab", *"9", "tab", "tab", "tab", "space")
        await ui.click_on("Apply")
        settings = ui.session.settings
        assert (settings.bound, settings.seed, settings[UNIFORM]) == (10**30, 9, True)
        assert ui.session.tally.attempts == 0


@pytest.mark.slow
async def test_the_other_family_through_the_settings():
    async with explorer((80, 24)) as ui:
        await ui.press("s", "shift+tab", "enter", "down", "down", "enter", "tab", "enter", "a")
        await ui.sees("imaginary quadratic classes", "order = ℤ[ω]", "ideal = (")
        await ui.press("s", "tab", "tab", "tab", "tab", "space")
        await ui.sees("no meaning")


@pytest.mark.slow
async def test_an_experiment_is_marked_on_every_page():
    async with explorer((80, 24)) as ui:
        await ui.press("x", "enter", "a")
        for key in "123i":
            await ui.press(key)
            await ui.sees("NOT EXACT: without ball")
        await ui.press("escape", "x", "end", "enter")
        assert ui.session.settings.without is None


@pytest.mark.slow
async def test_help_the_palette_and_the_mouse():
    async with explorer() as ui:
        await ui.press("?")
        await ui.sees("Play or pause", "One precision iteration")
        await ui.press("escape", "ctrl+p", *"next accepted")
        await ui.sees("key: a")
        await ui.press("enter")
        await ui.until(lambda: ui.session.tally.accepted == 1)
        await ui.click_on("n attempt")
        assert ui.session.tally.attempts == RINGS[0].attempt + 1
        await ui.click_on("outside ball")
        assert ui.session.cursor.trace.outcome.name == "outside_ball"
        await ui.click_on("Statistics")
        assert ui.dashboard.page is ui.dashboard.statistics


@pytest.mark.slow
async def test_every_panel_can_be_maximised():
    async with explorer((200, 50)) as ui:
        await ui.press("a")
        page = ui.dashboard.explore
        for panel in page.panels.values():
            panel.focus()
            await ui.press("m")
            assert (panel.region, sum(p.display for p in page.panels.values())) == (page.region, 1)
            await ui.press("escape")
        await ui.click_on("X³", times=2)
        assert page.maximised is page.panels["ring"]


@pytest.mark.slow
async def test_a_huge_ring_is_shortened_and_one_key_from_its_digits():
    async with explorer((80, 24), bound=2**200000, seed=1) as ui:
        await ui.press("a")
        await ui.sees("(60,206 digits)")
        await ui.press("f")
        await ui.sees("The last accepted ring")
        ring = next(sample(1, signature=3, bound=2**200000, seed=1))
        assert integer_text(ring.discriminant) in ui.app.screen.text
        await ui.sees(integer_text(ring.form.a)[:50])
