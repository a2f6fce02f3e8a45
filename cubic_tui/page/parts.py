"""Fetch the page's parts with the machine's own pip and npm, and check them."""

import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from ..engine.errors import WorkError
from . import cache

Files = dict[str, bytes]  # by their paths, with / between the folders

_FOR_WEBASSEMBLY = "--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14"
_HOW_TO_GET = {
    "npm": "It comes with Node.js, from nodejs.org",
    "node": "Install Node.js, from nodejs.org",
    "pip": "Add it with: python -m ensurepip",
}


def program(name: str) -> list[str]:
    """The command that runs npm, node or pip. Raises `WorkError` if the machine lacks it."""
    if name == "pip" and find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    if path := shutil.which(name):
        return [path]
    raise WorkError(f"building the page needs {name}, which is not here. {_HOW_TO_GET[name]}")


def run_tool(name: str, arguments: list[str], folder: str, failure: str) -> None:
    """Run npm, node or pip in a folder. If it fails, the error has `failure` and its last words."""
    done = subprocess.run(
        [*program(name), *arguments],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        error = WorkError(f"{failure}. {name} said:")
        for line in [line for line in done.stderr.splitlines() if line.strip()][-6:]:
            error.add_note(f"  {line[:200]}")
        raise error


@dataclass(frozen=True)
class Part:
    """A package from npm or PyPI, at the one version that the page is made for."""

    name: str
    tool: str
    version: str
    sha256: str
    pack: str = ""  # that a wheel goes into

    def __str__(self) -> str:
        return f"{self.name} {self.version}"

    def _download(self) -> bytes:
        arguments = ["pack", f"{self.name}@{self.version}", "--ignore-scripts"]
        if self.tool == "pip":
            arguments = ["download", f"{self.name}=={self.version}", "--no-deps", "--no-input"]
            arguments += ["--only-binary=:all:", *_FOR_WEBASSEMBLY]
        with tempfile.TemporaryDirectory() as folder:
            run_tool(self.tool, arguments, folder, f"{self} could not be fetched")
            archive = b"".join(path.read_bytes() for path in Path(folder).iterdir())
        if (found := hashlib.sha256(archive).hexdigest()) != self.sha256:
            raise WorkError(
                f"what {self.tool} fetched as {self} is not the file that was expected, and is not "
                f"used. Its SHA-256 is {found}, not {self.sha256}"
            )
        return archive

    def archive(self) -> bytes:
        """The wheel or the tarball, from the cache if it is there."""
        kept = cache.recall(self.name, self.sha256)
        if kept and hashlib.sha256(kept).hexdigest() == self.sha256:
            return kept
        return cache.keep(self.name, self.sha256, self._download())

    def files(self) -> Files:
        if self.tool == "pip":
            return unzipped(self.archive())
        with tarfile.open(fileobj=io.BytesIO(self.archive())) as tar:
            members = ((member.name, tar.extractfile(member)) for member in tar)
            return {name.partition("/")[2]: file.read() for name, file in members if file}


def unzipped(archive: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(archive)) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist() if not name.endswith("/")}


PARTS = {
    name: Part(name, **pin)
    for name, pin in tomllib.loads(Path(__file__).with_name("parts.toml").read_text()).items()
}
