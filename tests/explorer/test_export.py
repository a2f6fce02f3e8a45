import re
import shlex
from pathlib import Path

import pytest
from driving import explorer
from kept_children import borrow
from processes import COMMAND, Terminal, eventually, posix_only

from cubic_tui.explorer.delivery import Downloads
from cubic_tui.explorer.surroundings import Surroundings, of_visitor
from cubic_tui.formats.writing.output import OutputFile


def files():
    return {path.name: path.read_bytes().decode() for path in Path().iterdir() if path.is_file()}


async def saved(ui):
    await ui.until(lambda: ui.app.screen is ui.main and "Saved" in ui.notices)
    ui.app.clear_notifications()


@pytest.mark.slow
async def test_the_export_and_the_parting_command_give_the_rows_of_sample(cli):
    async with explorer(bound=10**30) as ui:
        await ui.press("e")
        await ui.press("enter")
        await ui.sees("type how many")
        await ui.press("escape")
        await ui.run_to(30_000)
        await ui.press("e")
        await ui.sees("15 digits")
        await ui.press(*"~/my [b] run.csv", "enter")
        await saved(ui)
        n, command = ui.session.tally.accepted, ui.session.command()
    expected = cli(f"sample {n} 3 10^30 --seed 7 --format csv").out
    assert files() == {"my [b] run.csv": expected}
    assert cli("", *shlex.split(command)[1:], "--format", "csv").out == expected


@pytest.mark.slow
async def test_format_and_columns(cli):
    async with explorer(reduce=True) as ui:
        await ui.press("a", "a")
        ui.hammer("e", *"a.gp", "enter")
        await saved(ui)
        await ui.press("e", "tab", "enter", "down", "enter", "tab", "tab", "space")
        await ui.click_on("Save")
        await saved(ui)
    words = "sample 2 3 10^6 --seed 7 --reduce --format"
    assert files() == {
        "a.gp": cli(words, "gp").out,
        "cubic-rings.jsonl": cli(words, "jsonl", "--columns", "polynomial").out,
    }


@pytest.mark.slow
async def test_it_asks_before_overwriting():
    Path("a.csv").write_text("precious")
    async with explorer() as ui:
        await ui.press("a", "e", *"a.csv", "enter")
        await ui.sees("Overwrite it?")
        await ui.press("enter")
        assert files() == {"a.csv": "precious"}
        await ui.press("enter", "y")
        await saved(ui)
    assert files()["a.csv"].startswith("attempt,")


@pytest.mark.slow
@pytest.mark.parametrize(("path", "cause"), [("no/a.csv", "no folder"), (".", "folder")])
async def test_a_bad_path_is_explained(path, cause):
    async with explorer() as ui:
        await ui.press("a", "e", *path, "enter")
        await ui.sees(cause, "Nothing was")


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
async def test_a_full_disk_leaves_the_run_and_the_old_file_intact(monkeypatch):
    Path("a.csv").write_text("precious")
    opened = OutputFile.__init__

    def onto_a_full_disk(self, *arguments):
        opened(self, *arguments)
        self._file.close()
        self._file, self.is_regular = open("/dev/full", "wb", buffering=0), False  # noqa: SIM115

    monkeypatch.setattr(OutputFile, "__init__", onto_a_full_disk)
    async with explorer() as ui:
        await ui.press("a", "e", *"a.csv", "enter", "y")
        await ui.sees("the disk is full")
        await ui.press("escape", "a")
        assert (files(), ui.session.tally.accepted) == ({"a.csv": "precious"}, 2)


@pytest.mark.slow
async def test_an_export_shows_progress_and_can_be_cancelled():
    Path("a.csv").write_text("precious")
    async with explorer(bound=10**400) as ui:
        await ui.press("a", "e", *"a.csv")
        await ui.click_on("factored discriminant")  # which would never end
        await ui.click_on("Save")
        await ui.press("y")
        await ui.sees("0%, and esc cancels")
        await ui.press("escape")
        await ui.until(lambda: files() == {"a.csv": "precious"})


@pytest.mark.slow
async def test_the_statistics_as_csv():
    async with explorer(bound=200) as ui:
        await ui.run_to(200_000)
        await ui.press("3", "e", "enter")
        await saved(ui)
        rows = files()["statistics.csv"].splitlines()
        share = ui.session.tally.accepted / 200_000
    assert rows[0].startswith("chart,prime,row,observed,low,high,predicted,prediction")
    assert any(row.startswith(f"funnel,,accepted,{share},") for row in rows)
    assert sum(row.startswith("uniformity") for row in rows) == 4


@pytest.mark.slow
async def test_a_visitor_gets_a_download_and_touches_no_file(cli, monkeypatch):
    Path("a.csv").write_text("precious")
    async with explorer(surroundings=of_visitor(100)) as ui:
        downloads = {}
        monkeypatch.setattr(
            ui.app,
            "deliver_binary",
            lambda data, save_filename, **_: downloads.update({save_filename: data}),
        )
        await ui.press("a", "t", "e", *"../a.csv", "enter")
        await ui.sees("A download's name")
        await ui.press("ctrl+u", *"a.csv", "enter")
        await ui.until(lambda: downloads)
        await ui.press("4")
        assert not ui.dashboard.lessons.query("Input")
        await ui.press("1", "s", *"2^300000")
        await ui.sees("at most 2^262144")
    assert (
        downloads["a.csv"].getvalue().decode() == cli("sample 1 3 10^6 --seed 7 --format csv").out
    )
    assert [path.name for path in Path().iterdir()] == ["a.csv"]
    assert files() == {"a.csv": "precious"}


@pytest.mark.terminal
@posix_only
@pytest.mark.parametrize("stop", ["close", "terminate", "fill"])
def test_an_export_that_is_stopped_keeps_its_rows_beside_the_old_file(cli, stop):
    Path("a.gp").write_text("precious")
    limit = "ulimit -f 4000; " if stop == "fill" else ""
    script = f"{limit}exec {shlex.join(COMMAND)} --paused --seed 7 2> told.txt"
    with Terminal(["sh", "-c", script]) as terminal:
        terminal.wait_for("Attempt 1 ")
        terminal.type("e")
        terminal.wait_for("how many")
        terminal.type("10^9\ta.gp\r")
        terminal.wait_for("Overwrite")
        terminal.type("y")
        if stop == "fill":
            terminal.wait_for("a-2.gp")
        else:
            draft = Path("a.unfinished.gp")
            eventually(
                lambda: not terminal.read() and draft.exists() and draft.stat().st_size > 5000
            )
        terminal.close() if stop == "close" else terminal.process.terminate()
        terminal.status()
    kept, told = files(), Path("told.txt").read_text()
    assert (kept.keys(), kept["a.gp"], "Traceback" in told) == (
        {"a.gp", "a-2.gp", "told.txt"},
        "precious",
        False,
    )
    rows = kept["a-2.gp"].count("listput(polynomials, [")
    assert kept["a-2.gp"] == cli(f"sample {rows} 3 10^6 --seed 7 --format gp").out
    _, command, _, *rest = shlex.split(told.splitlines()[1])
    assert cli(command, rows + 5, *rest).status == 0
    assert files()["a-2.gp"] == cli(f"sample {rows + 5} 3 10^6 --seed 7 --format gp").out


@pytest.mark.slow
async def test_a_download_that_would_be_too_large_is_refused_early():
    async with explorer(surroundings=Surroundings(borrow, Downloads(10**6))) as ui:
        await ui.press("e", *"1e5", "enter")
        await ui.sees("A download can have at most 1 MB, and this would have about")
        assert 8 <= int(re.search(r"about[\s│]+(\d+)", str(ui.app.screen.message.content))[1]) <= 12
