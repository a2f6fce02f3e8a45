"""The explorer under faults, inside Textual's pilot and in real terminals."""

import os
import random
import signal

import psutil
import pytest
from driving import counts_of, explorer
from evaluators import batch_of
from processes import COMMAND, Terminal, busy_descendants, eventually, is_gone, posix_only

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import trace
from cubic_tui.explorer.surroundings import Surroundings, of_visitor

STUCK = {"bound": 10**400, "seed": 1, "only_maximal": True}


def assert_nothing_is_stale(ui):
    session = ui.session
    settings, cursor = session.settings, session.cursor
    assert list(session.tally.counts.values()) == counts_of(session)
    if cursor and not cursor.advance.chosen:
        assert cursor.trace == trace(
            settings.sampler, DigitStream(settings.seed), cursor.trace.attempt
        )
    shown = [(row.attempt, row.form) for row in list(ui.dashboard.samples.table.rows.values())[:3]]
    if session.last_accepted and session.last_accepted[0]:
        shown.append((session.last_accepted[0], session.form))
    for attempt, form in shown:
        assert list(unpack(batch_of(settings, attempt, 1).forms)) == [form]
    if report := ui.dashboard.statistics.reports.report:
        assert report.samples == len(batch_of(settings, 1, report.attempts).attempts)


@pytest.mark.slow
async def test_a_killed_sampler_is_replaced_with_nothing_lost_or_counted_twice():
    async with explorer(surroundings=Surroundings()) as ui:
        await ui.pilot.press(*"+++", "space")
        for _ in range(2):
            ui.app.clear_notifications()
            psutil.Process(ui.dashboard.sampler.pid).kill()
            await ui.until(lambda: "was killed" in ui.notices)
            before = ui.session.tally.attempts
            await ui.until(lambda before=before: ui.session.tally.attempts > before + 10**4)
        await ui.press("space")
        assert_nothing_is_stale(ui)


@pytest.mark.slow
async def test_a_factorisation_freezes_nothing_and_ends_with_its_settings():
    async with explorer(surroundings=Surroundings(), **STUCK) as ui:
        await ui.pilot.press("a")
        await ui.sees("working", "space stops")
        stuck = psutil.Process(ui.dashboard.sampler.pid)
        ui.hammer("s", *"1000", "enter")
        await ui.until(lambda: ui.session.settings.bound == 1000)
        await ui.press("a")
        assert (is_gone(stuck), ui.session.tally.accepted) == (True, 1)


@pytest.mark.slow
async def test_a_visitors_work_is_capped():
    async with explorer(surroundings=of_visitor(100), **STUCK) as ui:
        await ui.until(lambda: ui.session.forecast)
        ui.main.resources._allowance.seconds = 0.5
        stuck = psutil.Process(ui.dashboard.sampler.pid)
        await ui.press("a")
        assert "used up" in ui.notices
        await ui.until(lambda: is_gone(stuck))


@pytest.mark.slow
async def test_a_key_that_is_held_down():
    async with explorer() as ui:
        ui.hammer(*"n" * 80, *"s" * 5)
        await ui.sees("Settings")
        await ui.press("escape")
        assert (len(ui.app.screen_stack), ui.session.tally.attempts) == (1, 80)


@pytest.mark.slow
async def test_keys_typed_ahead_act_in_order():
    async with explorer() as ui:
        ui.hammer("n", "right", "n", "left", "p", "right", "n")
        await ui.until(lambda: ui.session.tally.attempts == 3)
        await ui.settle()
        assert (ui.place[0], ui.session.cursor.ends_attempt) == (3, True)


@pytest.mark.slow
async def test_settings_changed_over_and_over_at_full_speed():
    async with explorer() as ui:
        await ui.pilot.press(*"++++", "space")
        for page, bound in zip(
            "123231", ("99", "1e30", "500", "2^999", "1e5", "1e12"), strict=True
        ):
            old = ui.session
            ui.hammer(page, "s", *bound, "enter")
            await ui.until(
                lambda old=old: ui.session is not old and ui.session.tally.attempts > 2000
            )
            assert_nothing_is_stale(ui)


KEYS = [
    *"pnaugrsxceif12345mvt+-?0dwobkzl.,",
    "space",
    "right",
    "left",
    "up",
    "down",
    "end",
    "tab",
    "pagedown",
]
KEYS += ["enter", "escape", "escape", "backspace"] * 3


async def assert_the_step_keys_still_step(ui):
    """By keys alone, since to stop the player from here would clear whatever had jammed it."""
    await ui.pilot.resize_terminal(80, 24)
    await ui.pilot.pause()
    while ui.app.screen is not ui.main or ui.dashboard.course:
        await ui.pilot.press("escape")
    await ui.pilot.press("1")
    await ui.press("n")
    start = ui.place
    await ui.press("right")
    ahead = ui.place
    await ui.press("right", "left")
    assert start != ahead == ui.place


@pytest.mark.slow
async def test_bursts_of_random_keys_leave_nothing_stale_or_jammed():
    rng = random.Random(0)
    async with explorer((80, 24), bound=2000) as ui:
        for _ in range(40):
            ui.hammer(*rng.choices(KEYS, k=6))
            await ui.pilot.pause(0.02)
            if rng.random() < 0.15:
                await ui.pilot.resize_terminal(rng.randint(1, 210), rng.randint(1, 55))
        await assert_the_step_keys_still_step(ui)
        assert_nothing_is_stale(ui)


@pytest.mark.terminal
@posix_only
@pytest.mark.parametrize("fault", ["SIGTERM", "SIGKILL", "the terminal closes", "q"])
def test_no_process_stays_behind(fault):
    with Terminal([*COMMAND, "-T", "10^400", "--seed", "1", "--only-maximal"]) as terminal:
        terminal.wait_for("working")
        children = busy_descendants(terminal.process)
        if fault == "q":
            terminal.type("q")
            terminal.wait_for("cubic-tui sample 0 3 1e400 --seed 1 --only-maximal")
        elif fault.startswith("SIG"):
            os.kill(terminal.process.pid, getattr(signal, fault))
        else:
            terminal.close()
        eventually(lambda: not terminal.read() and terminal.process.poll() is not None)
        assert eventually(lambda: all(map(is_gone, children)))
        assert b"Traceback" not in terminal.output
