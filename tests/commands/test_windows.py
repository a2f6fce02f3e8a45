"""What Windows does differently, as far as another system can show it."""

import errno
import io
import os
import subprocess
import sys
from concurrent.futures import Executor, Future
from pathlib import Path

import pytest
from processes import posix_only

from cubic_tui import sample
from cubic_tui.commands.main import main
from cubic_tui.text.command_lines import command_line


@pytest.fixture
def windows(monkeypatch):
    """Only our own modules are deceived."""

    class System:
        platform = "win32"

        def __getattr__(self, name):
            return getattr(sys, name)

    for module in ("commands.main", "commands.arguments", "text.command_lines"):
        monkeypatch.setattr(f"cubic_tui.{module}.sys", System())
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ("1 3 106", "1e6"),
        ("1 3 1020", "1e20"),
        ("1 3 2200-1", "2pow200-1"),
        ("1 3 3*108", "3e8"),
        ("102 3 1e6", "1e2"),
        *((f"1 3 {bound}", None) for bound in ("100", "1000", "2000", "1e6", "10^6", "148")),
    ],
)
def test_a_power_that_may_have_lost_its_caret_gets_a_note(cli, request, words, advice):
    elsewhere = cli(f"sample {words} --seed 1")
    request.getfixturevalue("windows")
    result = cli(f"sample {words} --seed 1")
    assert (result.status, result.out) == (0, elsewhere.out)
    assert result.err.partition("write ")[2] == (f"{advice}.\n" if advice else "")


@posix_only
def test_sh_reads_a_printed_command_back():
    words = ["1e6", "1 1 -3 -1", "", "it's", 'a"b', "$x", "`x`", "*", "~", "a\\", "ω&;", "#", "5%"]
    script = command_line(words).replace("cubic-tui", r"printf '%s\n'")
    assert subprocess.check_output(["sh", "-c", script]).decode().splitlines() == words


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        ("2pow200-1", "2pow200-1"),
        ("it's a^b&c.csv", '"it\'s a^b&c.csv"'),
        (r"--output=C:\my runs\a.csv", r'"--output=C:\my runs\a.csv"'),
        ("runs\\", '"runs\\\\"'),
        ("5%.csv", '"5%.csv"'),
        ("a%OS%.csv", '"a"%"OS"%".csv"'),
    ],
)
def test_quoting_for_cmd(windows, word, quoted):
    assert command_line([word]) == f"cubic-tui {quoted}"


def test_a_redirected_text_keeps_its_notation(cli, windows, monkeypatch):
    expected = cli("inspect 1 1 -3 -1 --as text").out
    assert "ω" in expected
    file = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\r\n")
    monkeypatch.setattr("sys.stdout", file)
    assert main(["inspect", "1 1 -3 -1", "--as", "text"]) == 0
    assert file.buffer.getvalue() == expected.encode()


@pytest.mark.parametrize(("is_pipe", "status"), [(True, 0), (False, 1)])
def test_an_invalid_argument_is_a_closed_pipe(windows, monkeypatch, is_pipe, status):
    def refuse(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("cubic_tui.commands.sample.run", refuse)
    reading, writing = os.pipe()
    with open(reading), open(writing, "w") as pipe, open("file", "w") as file:
        monkeypatch.setattr("sys.stdout", pipe if is_pipe else file)
        assert main(["sample"]) == status


def test_work_is_kept_if_its_file_is_open_elsewhere(cli, monkeypatch):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    before = {"a.txt": "open", "a-2.txt": "precious"}
    for name, text in before.items():
        Path(name).write_text(text)
    monkeypatch.setattr(Path, "replace", refuse)
    result = cli("sample 5 3 1e6 --seed 1 -o a.txt --force")
    assert (result.status, "a-3.txt" in result.err) == (1, True)
    after = {path.name: path.read_text() for path in Path().iterdir()}
    assert after == {**before, "a-3.txt": cli("sample 5 3 1e6 --seed 1").out}


def test_ctrl_c_is_seen_though_it_cannot_end_a_wait():
    class Stuck(Future):
        """Python sees the signal only once a wait has ended by itself."""

        looks = 0

        def done(self):
            self.looks += 1
            if self.looks > 1:
                raise KeyboardInterrupt
            return False

        def result(self, timeout=None):
            pytest.fail("this would wait for ever")

    class Busy(Executor):
        def submit(self, *_):
            return Stuck()

    with pytest.raises(KeyboardInterrupt):
        list(sample(1, signature=3, bound=1000, executor=Busy()))
