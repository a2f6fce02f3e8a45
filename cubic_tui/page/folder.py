"""Put the page's files into a folder: all of them, or none."""

import json
import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path, PurePosixPath

from ..engine.errors import InputError, WorkError
from ..formats.paths import reason
from .parts import Files

LIST = "cubic-tui-page.json"  # of the files, so that a later build removes these and no others
_ENTRANCES = "index.html", "offline.js"  # they name the other files, and so come last


def _earlier_files(folder: Path) -> set[str]:
    """The files that an earlier build has put into the folder."""
    try:
        paths = [PurePosixPath(name) for name in json.loads((folder / LIST).read_bytes())]
    except (OSError, ValueError, TypeError):
        return set()
    inside = (x for x in paths if (folder / x).resolve().is_relative_to(folder.resolve()))
    return {LIST, *map(str, inside)}


def check_folder(folder: Path, force: bool) -> None:
    """Raise `InputError` unless the page may be written to this folder."""
    if not os.path.lexists(folder):
        if not folder.absolute().parent.is_dir():
            raise InputError(f"there is no folder {folder.parent}")
    elif not folder.is_dir():
        raise InputError(f"{folder} is a file. -o names a folder")
    elif any(folder.iterdir()) and not force:
        raise InputError(
            f"{folder} is not empty. --force replaces the page in it, and keeps any other file"
        )


def _move_in(made: Path, folder: Path, names: list[str]) -> None:
    earlier = _earlier_files(folder)
    for name in names:
        if name not in earlier and os.path.lexists(folder / name):
            raise InputError(
                f"{folder / name} is no part of an earlier page, so it is not replaced"
            )
    for name in sorted(names, key=_ENTRANCES.__contains__):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        os.replace(made / name, folder / name)
    for name in earlier - set(names):
        with suppress(OSError):
            (folder / name).unlink()
            (folder / name).parent.rmdir()  # if that was its last file


def write_folder(folder: Path, files: Files) -> None:
    """Write the files out of sight, and only then move them to `folder`."""
    files = {LIST: json.dumps(sorted(files), indent=0).encode(), **files}
    exists, scratch = folder.is_dir(), None
    try:
        scratch = tempfile.mkdtemp(prefix=".cubic-tui-", dir=folder if exists else folder.parent)
        made = Path(scratch, "page")  # which, unlike its parent, a web server may read
        for name, content in files.items():
            (made / name).parent.mkdir(parents=True, exist_ok=True)
            (made / name).write_bytes(content)
        if exists:
            _move_in(made, folder, list(files))
        else:
            made.rename(folder)
    except OSError as error:
        raise WorkError(f"cannot write {folder}: {reason(error)}") from None
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)
