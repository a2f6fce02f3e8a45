"""Getting exactly N samples: by --stop-at, by u, and in the export dialog."""

from pathlib import Path

import pytest
from driving import counts_of, explorer

from cubic_tui import sample
from cubic_tui.explorer.surroundings import of_visitor
from cubic_tui.formats.reading.reader import load
from cubic_tui.playback.session import Session
from cubic_tui.text.speeds import SPEEDS, Speed

pytestmark = pytest.mark.slow


def attempt_of(count):
    return list(sample(count, signature=3, bound=10**6, seed=7))[-1].attempt


def command_gives(cli, count):
    cli(f"sample {count} 3 1e6 --seed 7 -o {count}.csv")
    return Path(f"{count}.csv").read_bytes().decode()


async def save(ui, *keys):
    ui.app.clear_notifications()
    ui.hammer("e", *keys, *"a.csv", "enter")
    await ui.until(lambda: "Saved" in ui.notices)
    text = Path("a.csv").read_bytes().decode()
    Path("a.csv").unlink()
    return text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("speed", "count"), [(SPEEDS[-1], 1000), (Speed(100), 2), (Speed(10, in_steps=True), 1)]
)
async def test_playing_pauses_exactly_at_the_count_and_can_go_on(cli, speed, count):
    async with explorer(app_options={"stop_at": count}) as ui:
        ui.player.speed = speed
        await ui.press("space")
        assert (ui.session.tally.accepted, ui.place[0]) == (count, attempt_of(count))
        assert f"Paused at {count:,}" in ui.notices
        assert await save(ui) == command_gives(cli, count)
        await ui.pilot.press("space")
        await ui.until(lambda: ui.session.tally.attempts > attempt_of(count))


@pytest.mark.parametrize(
    ("words", "cause"), [("--stop-at 0", "positive"), ("--stop-at 5 --lesson cusp", "lesson")]
)
@pytest.mark.parametrize("command", ["", "serve"])
def test_a_bad_stop_is_refused(cli, command, words, cause):
    result = cli(f"{command} {words}")
    assert (result.status, cause in result.err) == (2, True)


@pytest.mark.slow
async def test_until_a_total_of_samples_or_of_a_cause():
    async with explorer() as ui:
        await ui.press("a", "right", "u", *"1000", "enter")
        assert (ui.session.tally.accepted, ui.place[0]) == (1000, attempt_of(1000))
        await ui.press("u", *"999", "enter")
        await ui.sees("reached 1,000 already")
        await ui.press("escape", "u", "down", *"1e4", "enter")
        counts = {cause.name: n for cause, n in ui.session.tally.counts.items()}
        assert (counts["outside_domain"], ui.place[2]) == (10**4, "arc")
        assert list(counts.values()) == counts_of(ui.session)


@pytest.mark.slow
async def test_the_export_takes_fewer_or_more_than_were_drawn(cli):
    async with explorer() as ui:
        assert await save(ui, *"3", "tab") == command_gives(cli, 3)
        await ui.run_to(5000)
        assert await save(ui, "up", *"10", "down") == command_gives(cli, 10)
        assert await save(ui, "up", *"2e4", "down") == command_gives(cli, 20_000)
        assert await save(ui) == command_gives(cli, ui.session.tally.accepted)


@pytest.mark.slow
async def test_drawing_the_rest_shows_progress_and_can_be_cancelled():
    async with explorer() as ui:
        ui.hammer("e", *"1e12", "enter")
        await ui.sees("0%, and esc cancels")
        await ui.press("escape")
        await ui.until(lambda: not list(Path().iterdir()))
        assert "Nothing was saved" in ui.notices


@pytest.mark.slow
async def test_a_file_gives_its_first_rows_and_no_more(cli):
    cli("sample 9 3 1e6 --seed 7 -o nine.csv")
    saved = load(Path("nine.csv"), {})
    async with explorer(session=Session(saved.settings, saved)) as ui:
        assert await save(ui, "up", "4", "down") == command_gives(cli, 4)
        await ui.press("e", "up", *"10", "enter")
        await ui.sees("only 9 rows")


@pytest.mark.slow
async def test_an_untouched_seat_pauses_and_says_so_until_a_key():
    async with explorer(app_options={"paused": False}, surroundings=of_visitor(100, 2)) as ui:
        await ui.until(lambda: "nothing was pressed" in ui.notices)
        assert not ui.player.is_busy
        before = ui.session.tally.attempts
        await ui.pilot.press("space")
        await ui.until(lambda: ui.session.tally.attempts > before)
        assert not ui.notices
