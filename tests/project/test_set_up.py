"""The scripts that find interpreters and set up their environments, and the rules on skipping."""

import os
import subprocess
import sys
from pathlib import Path

import find_pythons
import pytest
import run
from folders import ROOT
from processes import posix_only

VERSION = "{}.{}".format(*sys.version_info)


@pytest.mark.parametrize(
    ("made_by", "folder"), [(None, ".venv"), (VERSION, ".venv"), ("3.1", f".venv-{VERSION}")]
)
def test_a_python_never_runs_in_the_environment_of_another(tmp_path, monkeypatch, made_by, folder):
    monkeypatch.setattr(run, "ROOT", tmp_path)
    if made_by:
        Path(".venv").mkdir()
        Path(".venv/pyvenv.cfg").write_text(f"home = /usr/bin\nversion = {made_by}.4\n")
    assert run.environment_folder() == tmp_path / folder


def test_the_tests_are_set_up_without_cypari_where_it_has_no_wheel(monkeypatch, capsys):
    monkeypatch.setattr(subprocess, "call", lambda command, **_: int("cypari" in command))
    assert run.install(Path(".venv"), "test")
    assert "PARI are skipped" in capsys.readouterr().err
    monkeypatch.setattr(subprocess, "call", lambda command, **_: 1)
    assert not run.install(Path(".venv"), "test")


@posix_only
def test_the_newest_working_python_of_each_supported_version_is_found():
    answers = {"a": "3 13 0", "b": "3 9 1", "c": "3 11 2", "d": "3 11 10", "broken": "3 14 0"}
    for name, version in answers.items():
        Path(name).write_text(f"#!/bin/sh\necho {version} /my {name}; exit {int(name == 'broken')}")
        Path(name).chmod(0o755)
    assert find_pythons.supported([*answers, "missing"]) == ["/my d", "/my a"]
    assert find_pythons.supported([sys.executable])


@pytest.mark.slow
@pytest.mark.parametrize(("ci", "status", "said"), [("", 0, "SKIPPED"), ("1", 1, "FAILED")])
def test_a_test_that_lacks_pari_is_skipped_by_name_except_in_ci(tmp_path, ci, status, said):
    Path("cypari.py").write_text("raise ModuleNotFoundError")
    test = (
        "tests/engine/sampling/test_reference.py::test_it_agrees_with_the_algorithm_written_in_pari"
    )
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", test],
        cwd=ROOT,
        env={**os.environ, "CI": ci, "PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, f"{said} {test}" in done.stdout) == (status, True)
