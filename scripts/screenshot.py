"""Regenerate the pictures in docs/ from the running explorer. Run it with .venv's Python."""

import asyncio
from pathlib import Path

from animation import animated

from cubic_tui import sample
from cubic_tui.engine.families import make_settings
from cubic_tui.explorer.app import Explorer
from cubic_tui.explorer.screen_copies import screen_svg
from cubic_tui.lessons.opening import Opening
from cubic_tui.playback.session import Session

DOCS = Path(__file__).resolve().parents[1] / "docs"


async def picture(name, attempts, keys, **settings):
    app = Explorer(
        Session(make_settings(seed=7, **settings)), Opening(is_paused=True), theme="dark"
    )
    async with app.run_test(size=(120, 36)) as pilot:
        player = app.main.player
        await pilot.pause(1)
        player.do(lambda: player.count_to(attempts, seconds=3))
        while player.is_busy:
            await pilot.pause(0.1)
        for key in keys:
            await pilot.press(key)
            await pilot.pause(0.5)
        await pilot.pause(3)
        (DOCS / name).write_text(screen_svg(app), encoding="utf-8")


async def first_attempts(name):
    """Animate a run's first attempts, and then the last steps of one that is accepted."""
    session = Session(make_settings(seed=7, bound=10**6))
    app, frames = Explorer(session, Opening(is_paused=True), theme="dark"), []
    async with app.run_test(size=(120, 36)) as pilot:
        player = app.main.player

        async def show(move, seconds):
            player.do(move)
            await pilot.pause(0.7)
            frames.append((screen_svg(app), seconds))

        await pilot.pause(1)
        accepted = list(sample(4, signature=3, bound=10**6, seed=7))[-1].attempt
        await show(lambda: player.count_to(accepted - 7), 0)
        frames.clear()
        for _ in range(6):
            await show(player.attempt, 1.1)
        for step in ("draw", "box", "offsets", "discriminant", "ball"):
            await show(lambda step=step: player.visit_step(accepted, step=step), 1.1)
        await show(player.until, 4)
    (DOCS / name).write_text(animated(frames), encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(first_attempts("attempts.svg"))
    asyncio.run(picture("explore.svg", 1200, ["a"]))
    asyncio.run(picture("statistics.svg", 400_000, ["3", "right"], signature=1, bound=200))
    asyncio.run(picture("box.svg", 0, ["a", "5"], bound=10**4))
    asyncio.run(picture("slice.svg", 909, ["a", "5", "v"]))
    asyncio.run(picture("ellipse.svg", 0, ["5", *"vvv", "right", "up"], signature=1))
    asyncio.run(picture("moves.svg", 0, ["5", *"vvvv", *["up"] * 4], signature=1))
    asyncio.run(
        picture("patch.svg", 30_000, ["o", "down", "b", "down", "right", "right"], bound=300)
    )
