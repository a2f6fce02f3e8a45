import io
from dataclasses import dataclass

import pytest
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


@pytest.fixture(autouse=True)
def isolated(tmp_path, monkeypatch):
    """Each test has a folder and a home of its own, and a terminal that takes Unicode."""
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr("cubic_tui.commands.main.terminal_lacks_unicode", lambda: False)
    monkeypatch.setattr("textual._wait.SLEEP_GRANULARITY", 0.004)  # the pilot's pause after a key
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
