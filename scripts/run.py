#!/usr/bin/env python3
"""Set up a virtual environment if need be, and run cubic-tui in it with the given arguments.

If the first argument is `test`, `ruff` or `mypy`, it runs the tests or that checker instead.
`js` lints and type-checks the JavaScript, and needs npm.
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OLDEST_PYTHON = (3, 11)
TOOLS = {
    "test": ["pytest", "-n", "auto", "--dist", "worksteal"],
    "ruff": ["ruff"],
    "mypy": ["mypy"],
}
# The arguments of cubic-tui that need an extra.
EXTRAS = {"serve": "serve", "page": "page", "--scheduler": "dask"}
EXTRAS.update(dict.fromkeys(("measure", "fields", "class-groups"), "measure"))
# The extras that can do without PARI: what is installed in any case, and what is then missed.
WITHOUT_PARI = {
    "test": ("test-without-pari", "The tests that need PARI are skipped."),
    "page": ("", "The handout on class groups will lack its charts."),
}


def environment_folder():
    """.venv belongs to the version of Python that made it. Any other gets a folder of its own."""
    version, usual = "{}.{}".format(*sys.version_info), ROOT / ".venv"
    settings = usual / "pyvenv.cfg"
    if settings.exists() and f"= {version}." not in settings.read_text(encoding="utf-8"):
        return ROOT / f".venv-{version}"
    return usual


def python_in(folder):
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def pip_install(folder, extra, *options, **streams):
    """Install this checkout with an extra, and return whether pip succeeded."""
    pip = [python_in(folder), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    command = [*pip, *options, "-e", f".[{extra}]" if extra else "."]
    return subprocess.call(command, cwd=ROOT, **{"stdout": sys.stderr, **streams}) == 0


def install(folder, extra):
    """Return whether the extra could be installed. From some, PARI may be left out."""
    if extra not in WITHOUT_PARI:
        return pip_install(folder, extra)
    least, loss = WITHOUT_PARI[extra]
    if not pip_install(folder, least):
        return False
    # To build cypari takes a compiler and a download of PARI, so only a wheel will do.
    if not pip_install(folder, extra, "--only-binary", "cypari", stderr=subprocess.DEVNULL):
        print(f"pip found no wheel of cypari for this Python. {loss}", file=sys.stderr)
    return True


def set_up(folder, extra):
    recipe = (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    stamp = folder / f"installed-{extra}-{hashlib.sha256(recipe).hexdigest()[:12]}"
    python = python_in(folder)
    if stamp.exists() and python.exists():
        return
    print(f"Setting up {folder.name}, which happens once...", file=sys.stderr)
    try:
        if not (python.exists() and any(python.parent.glob("pip*"))):
            venv.create(folder, with_pip=True, symlinks=os.name != "nt")
        if not install(folder, extra):
            sys.exit("The set-up failed: pip could not install the packages. See its message.")
        stamp.touch()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The set-up failed: {error}")
    except KeyboardInterrupt:
        print("The set-up was interrupted. The same command takes it up again.", file=sys.stderr)
        sys.exit(130)


def check_javascript():
    if not (npm := shutil.which("npm")):
        sys.exit("This needs npm, which comes with Node.js.")
    fetch = [npm, "install", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"]
    return subprocess.call(fetch, cwd=ROOT) or subprocess.call([npm, "run", "check"], cwd=ROOT)


def main(arguments):
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("cubic-tui needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    if arguments == ["js"]:
        sys.exit(check_javascript())
    folder = environment_folder()
    python = python_in(folder)
    if arguments and arguments[0] in TOOLS:
        set_up(folder, "test")
        os.chdir(ROOT)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the tests start hundreds of processes
        command = [python, "-m", *TOOLS[arguments[0]], *arguments[1:]]
    else:
        words = [word for argument in arguments for word in argument.split("=")]
        extras = {EXTRAS[word] for word in words if word in EXTRAS}
        set_up(folder, ",".join(sorted(extras)))
        command = [python, "-P", "-m", "cubic_tui", *arguments]
    if os.name == "nt":  # where exec would hand the console back at once
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command gets Ctrl-C too, and answers it
        sys.exit(subprocess.call(command))
    os.execv(python, command)


if __name__ == "__main__":
    main(sys.argv[1:])
