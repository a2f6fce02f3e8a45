import os
import subprocess
import sys
import zipfile

import pytest
from processes import Terminal, posix_only


@pytest.mark.terminal
@posix_only
def test_the_wheel_works_outside_the_checkout(installed, cli):
    names = zipfile.ZipFile(installed.wheel).namelist()
    assert {"cubic_tui/py.typed", "cubic_tui/serve/page.html"} <= set(names)

    def output(*command):
        environment = {**os.environ, **installed.environment}
        return subprocess.check_output(command, env=environment, text=True)

    location = output(sys.executable, "-c", "import cubic_tui; print(cubic_tui.__file__)")
    assert location.startswith(installed.environment["PYTHONPATH"])
    words = "sample 3 3 10^30 --seed 1"
    assert output(installed.program, *words.split()) == cli(words).out
    with Terminal([installed.program, "--lesson", "attempt"], **installed.environment) as terminal:
        terminal.wait_for("╭")
        terminal.wait_for("◆")
        terminal.type("q")
        assert terminal.status() == 0
