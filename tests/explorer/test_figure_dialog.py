from pathlib import Path

import pytest
from driving import explorer

from cubic_tui.explorer.dialogs.figure import FigureDialog
from cubic_tui.explorer.resources import Resources
from cubic_tui.figures.files import figure_pieces
from cubic_tui.figures.spec import FigureSpec


@pytest.mark.slow
async def test_it_saves_what_the_command_saves(cli):
    async with explorer() as ui:
        resources = Resources(None)
        ui.app.push_screen(FigureDialog(FigureSpec("sizes", ui.session.settings, 3000), resources))
        await ui.sees("sizes.svg")
        await ui.press(*"a.txt", "enter")
        await ui.sees("name ends in .svg")
        await ui.press(*["backspace"] * 3, *"png", "enter")
        await ui.until(lambda: "Saved" in ui.notices)
    cli("figure sizes --seed 7 --attempts 3000 -o b.png")
    assert Path("a.png").read_bytes() == Path("b.png").read_bytes()


@pytest.mark.slow
async def test_a_visitor_gets_a_download(monkeypatch):
    async with explorer() as ui:
        got, spec = [], FigureSpec("box", ui.session.settings)
        monkeypatch.setattr(ui.app, "deliver_binary", lambda data, **_: got.append(data.getvalue()))
        ui.app.push_screen(FigureDialog(spec, Resources(60)))
        await ui.sees("download as")
        await ui.press(*"a.json", "enter")
        await ui.until(lambda: got)
    assert got == [b"".join(piece for piece, _ in figure_pieces(spec, "json"))]
    assert not Path("a.json").exists()
