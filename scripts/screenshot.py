"""Regenerate the pictures in docs/ from the running explorer. Run it with .venv's Python."""

import asyncio
import re
from pathlib import Path

from cubic_tui.engine.families import make_settings
from cubic_tui.explorer.app import Explorer
from cubic_tui.playback.session import Session

DOCS = Path(__file__).resolve().parents[1] / "docs"


async def picture(name, attempts, keys, **settings):
    app = Explorer(Session(make_settings(seed=7, **settings)), paused=True, theme="dark")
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
        svg = app.export_screenshot(title="cubic-tui")
    # The picture must fetch no font from elsewhere.
    svg = re.sub(r"\s*@font-face \{.*?\}", "", svg, flags=re.S)
    svg = svg.replace("Fira Code,", "Fira Code, Cascadia Mono, Menlo, DejaVu Sans Mono,")
    (DOCS / name).write_text(svg, encoding="utf-8")


if __name__ == "__main__":
    asyncio.run(picture("explore.svg", 1200, ["a"]))
    asyncio.run(picture("statistics.svg", 400_000, ["3", "right"], signature=1, bound=200))
    asyncio.run(picture("box.svg", 0, ["a", "5"], bound=10**4))
    asyncio.run(picture("slice.svg", 909, ["a", "5", "v"]))
    asyncio.run(picture("ellipse.svg", 0, ["5", *"vvv", "right", "up"], signature=1))
    asyncio.run(picture("moves.svg", 0, ["5", *"vvvv", *["up"] * 4], signature=1))
    asyncio.run(
        picture("patch.svg", 30_000, ["o", "down", "b", "down", "right", "right"], bound=300)
    )
