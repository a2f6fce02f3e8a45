"""What real terminals send."""

import random
import signal
import sys
from pathlib import Path

import psutil
import pytest
from driving import explorer
from processes import COMMAND, Terminal, eventually, posix_only
from textual import events

from cubic_tui.explorer.driver import InputReader

PAUSED = ["--seed", "7", "--paused"]
REPRODUCES = b"cubic-tui sample 0 3 1e6 --seed 7"
NONSENSE = [
    b"\xe9",  # Latin-1
    b"\x1b[MC\x84\x2a",  # old mouse reports; this one
    b"\x1b[MC\xc3\x84",  # happens to be UTF-8
    b"\x1b[97:65;2:1u",  # fields of the kitty protocol that were not asked for
    b"\x1b[99999999999u",
    b"\x1b[48;0;0;0;0t",
    b"\x1b[48;99999;99999;0;0t",
]


def noise(rng):
    """Random bytes, or an escape sequence with random fields."""
    if rng.random() < 0.3:
        return rng.randbytes(rng.randint(1, 6))
    numbers = ["", "0", "1", "2", "35", "48", "64", "200", "55296", "1114112", "9" * 12, "-1"]
    fields = rng.choice(";;;:").join(rng.choices(numbers, k=rng.randint(1, 5)))
    start = rng.choice(["[", "[", "[<", "[?", "[48;", "[M", "O", "]"])
    return f"\x1b{start}{fields}{rng.choice([*'uu~MmtRA', '$y'])}".encode()


@pytest.mark.parametrize("data", NONSENSE)
def test_nonsense_is_ignored_and_the_next_key_is_not(data):
    assert [event.key for event in InputReader().read(data + b"x")] == ["x"]


def test_the_mouse_works_where_the_size_in_pixels_is_unknown():
    _, click = InputReader().read(b"\x1b[48;30;100;0;0t\x1b[<0;11;6M")
    assert (click.x, click.y) == (10, 5)


def test_a_character_may_come_in_parts_and_a_paste_hides_no_bad_byte():
    reader, data = InputReader(), "−".encode() + b"\x1b[200~1\xa0000\x1b[201~"
    key, paste = (event for part in (data[:1], data[1:]) for event in reader.read(part))
    assert (key.character, paste.text) == ("−", "1\ufffd000")


@pytest.mark.slow
def test_the_reader_outlasts_noise():
    reader, rng = InputReader(), random.Random(1)
    for _ in range(10_000):
        list(reader.read(noise(rng)))
    assert list(reader.read(b"\x1b[201~\x1b[C"))[-1].key == "right"


@pytest.mark.terminal
@posix_only
def test_the_explorer_outlasts_noise():
    rng = random.Random(2)
    with Terminal([*COMMAND, *PAUSED]) as terminal:
        terminal.wait_for("Explore")
        terminal.type(b"g")  # its field takes the letters, which might otherwise quit
        terminal.wait_for("1284")
        for data in [*NONSENSE, *(noise(rng) for _ in range(60))]:
            terminal.type(data.translate(None, b"\x03\x11\x1a"))  # these quit or suspend
            terminal.read()
        terminal.type(b"\x1b[201~\x11")
        assert terminal.status() == 0
        assert b"Traceback" not in terminal.output


@pytest.mark.slow
async def test_the_keypad_and_caps_lock():
    async def send(data):
        for event in InputReader().read(data):
            ui.app.post_message(event)
        await ui.settle()

    async with explorer() as ui:
        await send(b"\x1b[57413;129;43u")
        await ui.sees("1,000 attempts/s")
        await send(b"\x1b[57412;129;45u\x1b[57412u")
        await ui.sees("10 attempts/s")
        await send(b"\x1b[103;65;71u")
        await ui.sees("such as")
        await send(b"1E\x1b[57413u3")
        assert ui.app.focused.value == "1E+3"
        ui.app.post_message(events.Key("enter", "\r"))
        await ui.until(lambda: ui.place[0] == 1000)


@pytest.mark.terminal
@posix_only
def test_ctrl_z_gives_the_terminal_back_until_the_explorer_is_resumed():
    with Terminal([*COMMAND, *PAUSED]) as terminal:
        terminal.wait_for("Explore")
        terminal.type("\x1a")
        terminal.wait_for("\x1b[?1049l")
        eventually(lambda: psutil.Process(terminal.process.pid).status() == psutil.STATUS_STOPPED)
        terminal.output = b""
        terminal.process.send_signal(signal.SIGCONT)
        terminal.wait_for("Explore")
        terminal.type("q")
        assert terminal.status() == 0


@pytest.mark.terminal
@posix_only
@pytest.mark.parametrize("part", ["driver.InputReader.read", "app.Explorer.action_next_theme"])
def test_a_crash_has_status_1_and_prints_the_command(part):
    program = (
        "from cubic_tui.commands.main import main; from cubic_tui.explorer import app, driver\n"
        f"{part} = lambda self, data=True: 1 / 0 if data else ()\n"
        "raise SystemExit(main())"
    )
    with Terminal([sys.executable, "-c", program, *PAUSED], CUBIC_TUI_LOG="log") as terminal:
        terminal.wait_for("Explore")
        terminal.type("t")
        assert terminal.status() == 1
        assert REPRODUCES in terminal.output.partition(b"ZeroDivisionError")[2]
        assert b"CUBIC_TUI_LOG" in terminal.output
    assert "in <lambda>" in Path("log").read_text()


@pytest.mark.terminal
@posix_only
def test_a_notebook_is_pointed_to_the_api():
    with Terminal(COMMAND, TERM="xterm-color", GIT_PAGER="cat") as terminal:
        assert terminal.status() == 2
    assert b"\x1b" not in terminal.output
    imports, call = terminal.output.decode().splitlines()[1:]
    exec(imports.strip(), names := {})
    assert len(eval(call, names)) == 10
