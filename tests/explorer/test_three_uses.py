"""The demo, the live statistics and the export, with the installed command in a real terminal."""

import re
from contextlib import contextmanager
from pathlib import Path

import pytest
from emulator import Emulator
from processes import Terminal, eventually, posix_only

pytestmark = [posix_only, pytest.mark.terminal]
RIGHT, LEFT, ENTER = "\x1b[C", "\x1b[D", "\r"
SIZE = (120, 36)


class User:
    def __init__(self, terminal):
        self._terminal, self.screen = terminal, Emulator(*SIZE)

    def sees(self, pattern):
        def look():
            while data := self._terminal.read():
                self.screen.feed(data)
            return self.screen.shows(pattern)

        try:
            return eventually(look)
        except AssertionError:
            raise AssertionError(f"{pattern} never appeared in\n{self.screen.text}") from None

    def presses(self, keys, and_sees):
        self._terminal.type(keys)
        return self.sees(and_sees)


@pytest.fixture
def explorer(installed):
    @contextmanager
    def run(words):
        command = ["sh", "-c", f'exec "$0" {words}', installed.program]
        with Terminal(command, SIZE, **installed.environment) as terminal:
            yield User(terminal)
            terminal.type("q")
            assert terminal.status() == 0

    return run


def test_a_demo_steps_forwards_and_back(explorer):
    with explorer("--seed 7 --paused") as user:
        user.sees(r"Attempt 1 · 2 digits(.|\n)*✓ draw .*\n│ +cusp")
        user.presses(RIGHT, and_sees="✓ cusp")
        user.presses(RIGHT, and_sees=r"\? arc")
        user.presses(LEFT, and_sees="│ +arc")
        user.presses("n", and_sees="1 accepted of 1 attempt")
        user.presses(RIGHT, and_sees="Attempt 2 ")
        user.presses(LEFT, and_sees="Attempt 1 ")


def test_playing_grows_a_histogram_that_has_its_marks(explorer):
    with explorer("--seed 7 --paused") as user:
        user.sees("paused")
        user.presses("++ ", and_sees=r"accepted of \d\d,\d\d\d attempts")
        user.presses(" ", and_sees="paused")
        share = user.sees(r"thinned +█+[^│]*▲[^│]*? ([\d.]+)%")[1]
        assert float(share) == pytest.approx(26.6, abs=1.5)
        assert len(re.findall("[▲△][^│=]*%", user.screen.text)) >= 8


def test_an_export_is_the_file_of_the_sample_command(explorer, cli):
    with explorer("--seed 7 --paused") as user:
        user.sees("paused")
        user.presses("aaa", and_sees="3 accepted of")
        user.presses("e", and_sees="save to")
        user.presses(f"mine.csv{ENTER}", and_sees="Saved mine.csv")
    assert Path("mine.csv").read_bytes().decode() == cli("sample 3 3 1e6 --seed 7 --format csv").out


def test_playing_stops_at_a_count(explorer, cli):
    with explorer("--seed 7 --stop-at 3") as user:
        user.sees("Paused at 3 accepted rings")
        user.presses("e", and_sees="save to")
        user.presses(f"mine.csv{ENTER}", and_sees="Saved mine.csv")
    assert Path("mine.csv").read_bytes().decode() == cli("sample 3 3 1e6 --seed 7 --format csv").out


@pytest.mark.parametrize("redirection", ["2>/dev/null", "2>&-"])
def test_the_explorer_needs_no_stderr(explorer, redirection):
    with explorer(f"--seed 7 --paused {redirection}") as user:
        user.sees("✓ draw")
        user.presses(RIGHT, and_sees="✓ cusp")
