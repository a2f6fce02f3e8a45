"""The key *, and the commands that quitting prints."""

import re
import shlex
from pathlib import Path

import pytest
from driving import explorer
from emulator import Emulator
from kept_children import borrow
from processes import COMMAND, Terminal, eventually, posix_only
from watching import at_rest

from cubic_tui.commands import explore
from cubic_tui.engine.errors import InputError
from cubic_tui.explorer.delivery import Downloads
from cubic_tui.explorer.surroundings import Surroundings
from cubic_tui.lessons.links import read_link
from cubic_tui.lessons.loader import built_in, load_lesson, parse_lesson
from cubic_tui.lessons.recording import addition, scene_text
from cubic_tui.playback.session import Session

AWKWARD = 'Say "[b]this" \\ and # more, é'
SCENE = scene_text(AWKWARD, {"seed": "7", "bound": "1e6"}, {"show": ["ring"]})


async def keep(ui, sentence):
    await ui.press("asterisk")
    await ui.sees("Keep this moment")
    ways = dict(ui.app.screen._ways)
    ui.app.screen._say.value = sentence
    await ui.press("enter")
    return ways


def state(ui, page):
    pictures = page.pictures if page is ui.dashboard.scene else [ui.dashboard.geometry.picture]
    pointers = [x.pointer for x in pictures if x.pointer and page is not ui.dashboard.explore]
    rounded = [tuple(round(x, 6) for x in pointer) for pointer in pointers]
    return ui.session.settings, dict(ui.session.tally.counts), ui.place, rounded


@pytest.mark.slow
async def test_a_demo_is_prepared_by_doing_it_and_each_moment_reopens(cli, monkeypatch):
    kept = []
    async with explorer((80, 24)) as ui:
        picture = ui.dashboard.geometry.picture

        async def note(sentence):
            await ui.until(lambda: not picture.feed.is_busy)
            kept.append((state(ui, ui.dashboard.page), await keep(ui, sentence)))
            assert f"Added scene {len(kept)} to demo.toml" in ui.notices

        await ui.run_to(2000)
        await ui.player.visit_step(1191, step="ball")
        await note(AWKWARD)
        edited = Path("demo.toml").read_text("utf-8").replace('"demo"', '"Mine"') + "# my note"
        Path("demo.toml").write_text(edited, "utf-8")
        await ui.press("n", "5", "v")
        await ui.until(lambda: picture.exhibit)
        await ui.press("left", "up")
        await ui.until(lambda: picture.pointer)
        await note("A point of the slice")
        await ui.press(*"vvvvv")
        await ui.until(lambda: picture.exhibit)
        await ui.press("r")
        await ui.until(lambda: picture.moment and picture.exhibit)
        await ui.press("right")
        await ui.until(lambda: picture.pointer)
        await note("Back at the start, with the box moved")
    assert [len(x[0][3]) for x in kept] == [0, 1, 1]
    assert kept[0][1] == {
        "command": "cubic-tui -r 3 -T 1e6 --seed 7 --attempts 2000 --attempt 1191 --at ball",
        "link": "index.html#signature=3&bound=1e6&seed=7&attempts=2000&attempt=1191&at=ball",
    }
    assert Path("demo.toml").read_text("utf-8").startswith(edited)
    lesson = load_lesson("demo.toml")
    assert (lesson.title, lesson.scenes[0].say) == ("Mine", AWKWARD)

    async with explorer((80, 24), app_options={"lesson": lesson}) as ui:
        for expected, _ in kept:
            await at_rest(ui)
            assert state(ui, ui.dashboard.scene) == expected
            await ui.press("enter")

    seen = []
    monkeypatch.setattr(explore, "require_terminal", lambda _: None)
    monkeypatch.setattr(explore, "open_explorer", lambda *given: seen.append(given[1]) or 0)
    for expected, ways in kept:
        settings, opening = read_link(ways["link"].partition("#")[2], built_in())
        assert (cli("", *shlex.split(ways["command"])[1:]).status, seen.pop()) == (0, opening)
        async with explorer(session=Session(settings), app_options={"opening": opening}) as ui:
            await ui.until(lambda e=expected: state(ui, ui.dashboard.page) == e)


@pytest.mark.slow
async def test_a_broken_file_is_left_alone_and_the_sentence_is_not_lost():
    Path("demo.toml").write_text("title = 1")
    async with explorer() as ui:
        await keep(ui, "Worth keeping")
        await ui.sees("Nothing was added to demo.toml: line 1")
        await ui.press("escape", "asterisk")
        await ui.sees("Worth keeping")
    assert Path("demo.toml").read_text() == "title = 1"


@pytest.mark.slow
async def test_in_a_browser_each_download_has_all_scenes_so_far(monkeypatch):
    got = []
    around = Surroundings(borrow, Downloads(10**6))
    async with explorer(surroundings=around, app_options={"lesson": load_lesson("attempt")}) as ui:
        monkeypatch.setattr(ui.app, "deliver_binary", lambda file, **_: got.append(file.read()))
        for sentence in ("One", "Two"):
            await at_rest(ui)
            ways = await keep(ui, sentence)
            await ui.press("enter")
    assert ways["command"] == "cubic-tui --lesson attempt --scene 2"
    first, second = parse_lesson(got[-1]).scenes
    assert (first.show, first.place.at) == (("domain", "lattice"), "arc")
    assert second.board == load_lesson("attempt").scenes[1].board
    assert not list(Path().glob("*.toml"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_scene_is_added_in_the_files_own_encoding(encoding, end):
    earlier = f'title = "É"{end}[[scene]]{end}say = "x" # no line end'.encode(encoding)
    whole = earlier + addition(earlier, "other", SCENE)
    assert [scene.say for scene in parse_lesson(whole).scenes] == ["x", AWKWARD]
    assert set(re.findall("\r?\n", whole.decode(encoding))) == {end}


def test_a_full_lesson_takes_no_more_and_record_says_so_at_once(cli):
    full = ('title = "T"\n' + SCENE * 50).encode()
    with pytest.raises(InputError, match="at most 50 scenes"):
        addition(full, "", SCENE)
    Path("full.toml").write_bytes(full)
    assert "at most 50 scenes" in cli("--record full.toml").err
    assert "a folder that exists" in cli("--record no/such.toml").err


@pytest.mark.terminal
@posix_only
def test_quitting_prints_the_moment_but_no_run_that_was_never_seen():
    def quit_after(words, awaited, *keys):
        command = f"{shlex.join(COMMAND)} {words} 2>said"
        with Terminal(["sh", "-c", f"exec {command}"]) as terminal:
            screen = Emulator(100, 30)

            def sees(text):
                eventually(lambda: screen.feed(terminal.read(0.05)) or text in screen.text)

            sees(awaited[0])
            for key, text in zip(keys, awaited[1:], strict=True):
                terminal.type(key)
                sees(text)
            terminal.type("q")
            assert terminal.status() == 0
        return Path("said").read_text()

    words = "-r 3 -T 1e6 --seed 7 --attempts 100 --attempt 48 --at box"
    said = quit_after(
        f"{words} --record my.toml", ["Attempt 48", "Keep this", "Added scene 1"], "*", "Hi\r"
    )
    assert f"reopens that moment:\n  cubic-tui {words}\n" in said
    assert quit_after("--lesson my.toml", ["Hi", "A course"], "\r") == ""
