#!/usr/bin/env python3
"""Print the supported Pythons of this machine, oldest first, and one for each minor version.

It looks on the PATH, and among those that pyenv and uv have installed.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

from run import OLDEST_PYTHON

# It fails for an interpreter that cannot make a virtual environment, or that has no usual wheels.
PROBE = """
import ensurepip, sys, sysconfig
assert sys.implementation.name == "cpython" and not sysconfig.get_config_var("Py_GIL_DISABLED")
print(*sys.version_info[:3], sys.executable)
"""


def output_of(*command):
    """What a command prints, or nothing if it is missing or fails."""
    try:
        return subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).strip()
    except (OSError, subprocess.CalledProcessError):
        return ""


def candidates():
    folders = [Path(folder) for folder in os.get_exec_path()]
    pyenv = os.environ.get("PYENV_ROOT") or output_of("pyenv", "root") or Path.home() / ".pyenv"
    folders += Path(pyenv).glob("versions/*/bin")
    if uv := output_of("uv", "python", "dir"):
        folders += Path(uv).glob("*/bin")
    for folder in folders:
        yield from (p for p in folder.glob("python3*") if re.fullmatch(r"python3(\.\d+)?", p.name))


def supported(programs):
    """Of these programs, the newest of each supported minor version, oldest first."""
    found = {}
    for program in dict.fromkeys(map(os.path.realpath, programs)):
        if answer := output_of(program, "-c", PROBE):
            *version, path = answer.split(" ", 3)
            found[tuple(map(int, version))] = path
    by_minor = {version[:2]: found[version] for version in sorted(found)}
    return [path for minor, path in by_minor.items() if minor >= OLDEST_PYTHON]


if __name__ == "__main__":
    pythons = supported([*candidates(), sys.executable])
    if not pythons:
        sys.exit("There is no Python {}.{} or later with venv and pip.".format(*OLDEST_PYTHON))
    print(*pythons, sep="\n")
