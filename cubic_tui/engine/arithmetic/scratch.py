"""A check, before factoring, that FLINT can write its scratch file.

FLINT's quadratic sieve ends the whole process if it cannot write that file.
"""

import os
import sys
import time

from ..errors import WorkError

# A trial costs as much as a small factorisation, so one that succeeds is trusted for a while.
_TRUSTED_SECONDS = 0.1
_TRIAL_BYTES = 2**16  # an empty file can be made on a full disk
_trusted_until = 0.0


def _folder() -> str:
    """The folder in which FLINT puts its scratch file. FLINT ignores TMPDIR."""
    if sys.platform == "win32":
        names = ("TMP", "TEMP", "USERPROFILE", "SYSTEMROOT")
        return next(filter(None, map(os.environ.get, names)), ".")
    return "/tmp"


def _code_page() -> str | None:
    """The encoding in which FLINT spells the folder's name on Windows; None elsewhere."""
    return "mbcs" if sys.platform == "win32" else None


def _obstacle(folder: str) -> str | None:
    """Why a trial file cannot be written in `folder`, or None if it can."""
    code_page = _code_page()
    spelled = folder.encode(code_page, "replace").decode(code_page) if code_page else folder
    path = os.path.join(spelled, f"cubic-tui-{os.urandom(6).hex()}")
    try:
        file = open(path, "xb")  # noqa: SIM115
        try:
            with file:
                file.write(bytes(_TRIAL_BYTES))
        finally:
            os.remove(path)
    except OSError as error:
        if spelled != folder:
            return "its name has letters outside the system's code page"
        return (error.strerror or str(error)).lower()
    return None


def require_scratch_file() -> None:
    """Raise `WorkError` unless FLINT will be able to write its scratch file."""
    global _trusted_until
    if time.monotonic() < _trusted_until:
        return
    folder = _folder()
    if obstacle := _obstacle(folder):
        remedy = "Set TMP to another folder" if _code_page() else "FLINT uses no other folder"
        raise WorkError(
            f"factoring needs a scratch file in {folder}, and cannot write one ({obstacle}). "
            f"{remedy}"
        )
    _trusted_until = time.monotonic() + _TRUSTED_SECONDS
