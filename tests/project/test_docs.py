"""The manual's examples run, and what it lists is what exists."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from folders import ROOT
from oracle import HAS_PARI
from processes import Terminal, posix_only

from cubic_tui.commands.main import COMMANDS
from cubic_tui.explorer.keys import KEYS
from cubic_tui.lessons.loader import built_in

PAGES = {path.name: path for path in [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/*.md"))]}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def examples(text):
    """Each command of the console blocks, with the output that is shown for it."""
    for block in re.findall(r"```console\n(.*?)```", text, re.S):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield example.partition("\n")[::2]


@pytest.mark.terminal
@posix_only
@pytest.mark.parametrize("page", [name for name, text in TEXTS.items() if "```console" in text])
def test_examples(page):
    for name, lesson in re.findall(r"```toml\n# (\S+)\n(.*?)```", TEXTS[page], re.S):
        Path(name).write_text(lesson, encoding="utf-8")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, shown in examples(TEXTS[page]):
        if command.startswith("cubic-tui measure") and not HAS_PARI:
            pytest.skip("needs cypari")
        if command.startswith("cubic-tui serve"):
            with Terminal(["sh", "-c", f"exec {command} --port 0"], PATH=path) as terminal:
                terminal.wait_for("Serving")
        elif re.match(r"cubic-tui($| -| open)", command):
            with Terminal(["sh", "-c", f"exec {command}"], PATH=path) as terminal:
                terminal.wait_for("Explore")
                terminal.type("q")
                assert terminal.status() == 0, command
        else:
            environment = {**os.environ, "PATH": path, "LC_ALL": "C.UTF-8"}
            output = subprocess.check_output(command, shell=True, env=environment, encoding="utf-8")
            assert not shown or output == shown, command


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https:)([^)#]+)", TEXTS[page]):
        assert (PAGES[page].parent / target).exists()
    assert page == "README.md" or f"{page})" in TEXTS["README.md"]


def test_every_key_and_lesson_is_documented():
    assert [key.shown for key in KEYS if f"`{key.shown}`" not in TEXTS["explorer.md"]] == []
    assert [name for name in built_in() if f"`{name}`" not in TEXTS["teaching.md"]] == []


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_every_flag_is_documented(cli, capsys, command):
    with pytest.raises(SystemExit):
        cli(f"{command} --help")
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out))
    assert {flag for flag in flags if flag not in "".join(TEXTS.values())} == set()
