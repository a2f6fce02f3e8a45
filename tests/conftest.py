import gc
import io
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from browsing import BROWSER, chromium
from folders import ROOT
from hypothesis import HealthCheck, settings

from cubic_tui.commands.main import main
from cubic_tui.text.spelling import use_ascii

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("terminal"):
            item.add_marker("slow")


def pytest_collection_finish():
    """Collect garbage less often. It took a quarter of the time of the screen tests."""
    gc.set_threshold(200_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs all that the tests need, so a skip there would hide something."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Nothing is skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(autouse=True)
def isolated(tmp_path, tmp_path_factory, monkeypatch):
    """Each test has a folder and a home of its own, and a terminal that takes Unicode."""
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    # Or Matplotlib would search the fonts again in every process.
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))
    for name in ("NO_COLOR", "CUBIC_TUI_LOG"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("cubic_tui.commands.main.terminal_lacks_unicode", lambda: False)
    monkeypatch.setattr("textual._wait.SLEEP_GRANULARITY", 0.004)  # the pilot's pause after a key
    monkeypatch.setattr("cubic_tui.explorer.lesson_runner.VERDICT_SECONDS", 0)
    yield
    use_ascii(False)


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def forms(self):
        return [tuple(map(int, line.split())) for line in self.out.splitlines()]


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command line in this process. The first argument is split at spaces."""

    def run(words, *more, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        capsys.readouterr()
        status = main([*words.split(), *map(str, more)])
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def browser():
    if BROWSER is None:
        pytest.skip("needs Chromium or Chrome on the PATH")
    with chromium() as started:
        yield started


@dataclass
class Installation:
    wheel: Path
    program: Path
    environment: dict


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The package as a user has it: built into a wheel, and installed outside the checkout."""
    folder = tmp_path_factory.mktemp("installed")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True)
    [wheel], site = folder.glob("*.whl"), folder / "site"
    install = ["install", "--quiet", "--no-index", "--no-deps", "--target", site, wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    return Installation(wheel, site / "bin" / "cubic-tui", {"PYTHONPATH": str(site)})
