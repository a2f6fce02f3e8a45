from pathlib import Path

import pytest
from driving import explorer
from kept_children import borrow

from cubic_tui.explorer.dialogs.figure import FigureDialog
from cubic_tui.explorer.surroundings import Feature, Surroundings, of_visitor
from cubic_tui.figures.files import figure_pieces
from cubic_tui.figures.spec import FigureSpec


@pytest.mark.slow
async def test_it_saves_what_the_command_saves(cli):
    async with explorer() as ui:
        resources = ui.app.resources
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
    async with explorer(surroundings=of_visitor()) as ui:
        got, spec = [], FigureSpec("box", ui.session.settings)
        monkeypatch.setattr(ui.app, "deliver_binary", lambda data, **_: got.append(data.getvalue()))
        ui.app.push_screen(FigureDialog(spec, ui.app.resources))
        await ui.sees("download as")
        await ui.press(*"a.json", "enter")
        await ui.until(lambda: got)
    assert got == [b"".join(piece for piece, _ in figure_pieces(spec, "json"))]
    assert not Path("a.json").exists()


async def test_what_the_surroundings_lack_is_said_in_their_own_words():
    lacks = {Feature.FIGURES: "no figures here", Feature.PARI: "no class groups here"}
    async with explorer(surroundings=Surroundings(borrow, lacks=lacks)) as ui:
        await ui.press("3", "left")
        await ui.sees("No class groups here")
        await ui.press("k")
        await ui.sees("No figures here, so this saves the screen")
        await ui.press("enter")
        await ui.until(lambda: ui.app.screen is ui.main)
        assert "groups" in Path("cubic-tui.svg").read_text("utf-8")
        await ui.press("1", "a", "i")
        await ui.until(
            lambda: getattr(ui.app.screen, "findings", None) and not ui.app.screen.is_working
        )
        assert (
            ui.app.screen.findings.facts["class_group"].text == "unknown, as no class groups here"
        )
