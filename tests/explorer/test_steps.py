"""Stepping through the deciding iteration, and the workings on screen."""

import asyncio

import pytest
from driving import counts_of, explorer

from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import trace
from cubic_tui.text.speeds import SPEEDS

LESSON = {"bound": 10_000, "seed": 1}  # whose attempt 198 is accepted


def deciding_places(session, attempts):
    records = (trace(session.sampler, DigitStream(session.settings.seed), k) for k in attempts)
    return [(r.attempt, r.precision, s.kind.name) for r in records for s in r.iterations[-1].steps]


async def walk(ui, move, count):
    places = []
    for _ in range(count):
        await move()
        places.append(ui.place)
    return places


@pytest.mark.slow
async def test_a_doubling_is_one_event_after_which_the_walk_goes_on():
    async with explorer((80, 24), **LESSON) as ui:
        await ui.player.visit(198)
        places = [ui.place, *await walk(ui, ui.player.step, 4)]
        await ui.sees("digits doubled: 2 → 4", "iteration 2: 2 ? → 4 digits")
        places += await walk(ui, ui.player.step, 10)
        assert [place[1:] for place in places[:8]] == [
            *((2, "draw"), (2, "cusp"), (2, "arc")),
            *((2, "box"), (4, "box"), (8, "box"), (16, "box"), (16, "thinning")),
        ]
        assert ui.session.cursor.ends_attempt
        assert await walk(ui, ui.player.back, 14) == places[-2::-1]
        for precision in (2, 4, 8, 16):
            await ui.press("p")
            assert (ui.place[1], ui.session.cursor.ends_iteration) == (precision, True)


@pytest.mark.slow
async def test_steps_with_the_final_digits_only():
    async with explorer((80, 24), seed=5, bound=10_000) as ui:
        await ui.press("d", "r")
        await ui.sees("final digits only", "d show doublings")
        places = [ui.place, *await walk(ui, ui.player.step, 54)]
        assert places == deciding_places(ui.session, range(1, 13))[:55]
        assert places[-1][2] == "point"
        assert await walk(ui, ui.player.back, 54) == places[-2::-1]
        assert list(ui.session.tally.counts.values()) == counts_of(ui.session)


@pytest.mark.slow
async def test_the_keys_obey_the_toggle_and_a_caller_may_overrule_it():
    async with explorer(**LESSON) as ui:
        await ui.player.visit(198)
        await ui.press("d", "p")
        assert ui.place == (198, 2, "box")
        await ui.player.step(deciding_only=False)
        assert ui.place == (198, 4, "box")
        await ui.press("right")
        assert ui.place == (198, 16, "draw")
        await ui.press("left")
        assert ui.place == deciding_places(ui.session, [197])[-1]
        await ui.press("d")
        await ui.player.step(deciding_only=True)
        await ui.press("left")
        assert ui.place == (198, 8, "box")
        assert "final digits only" not in ui.text


@pytest.mark.slow
async def test_slow_playing_obeys_the_toggle():
    async with explorer(seed=5, bound=10_000) as ui:
        ui.player.speed = [speed for speed in SPEEDS if speed.in_steps][-1]
        await ui.press("d", "right")
        await ui.pilot.press("space")
        seen = set()
        while len(seen) < 4:
            seen.add(ui.place)
            await asyncio.sleep(0.01)
        assert seen <= set(deciding_places(ui.session, range(1, ui.place[0] + 1)))


@pytest.mark.slow
async def test_the_panel_works_the_step_out_and_keeps_its_rows():
    async with explorer((200, 50), **LESSON) as ui:
        await ui.player.visit_step(198, step="offsets")
        await ui.sees("δ₁ = ⌊Δ₁·l₁′⌋ = ⌊0.4031…·7⌋ = ⌊2.822…⌋ = 2")
        rows = set()
        for _ in range(5):
            await ui.press("right")
            rows.add(
                tuple(
                    y
                    for y, line in enumerate(ui.lines)
                    if "irreducible  " in line[:20] or "─ w " in line
                )
            )
        assert [len(found) for found in rows] == [2]
        await ui.sees("g₄    = (d − t³·a", "limit = R²·√|disc| = (5/4)²·√|9653| = 153.5…")


@pytest.mark.slow
async def test_the_dialog_opens_at_the_present_step():
    async with explorer((80, 24), **LESSON) as ui:
        await ui.player.visit_step(198, step="point")
        await ui.press("w")
        await ui.sees("▶ ✓ form: f = (−1, 3, 11, −6)", "b = ⌈−l₂′/2 + 3·t·a⌉ + δ₂")
        assert "l₁′ = ⌊8.5 ± 2.6⌋ = ?" in ui.app.screen.text
        await ui.press("w")
        assert ui.app.screen is ui.main


@pytest.mark.slow
async def test_the_working_of_a_huge_attempt_is_short():
    async with explorer((80, 24), bound=2**200000, seed=1) as ui:
        await ui.player.visit_step(1, step="cusp")
        await ui.press("w")
        await ui.sees("▶ ✓ cusp", "(5/4)·(≈9.980×10⁶⁰²⁰⁵)^(1/4)")
        assert max(map(len, ui.app.screen.text.splitlines())) < 76
