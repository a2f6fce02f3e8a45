"""What the page's builder keeps between runs: fetched parts, and what is slow to make."""

import hashlib
import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

CACHE_VARIABLE = "CUBIC_TUI_CACHE"


def digest(pieces: Iterable[bytes | str]) -> str:
    """A short name that changes whenever one of the pieces does."""
    hashes = (hashlib.sha256(x.encode() if isinstance(x, str) else x).digest() for x in pieces)
    return hashlib.sha256(b"".join(hashes)).hexdigest()[:16]


def _folder(name: str) -> Path:
    root = os.environ.get(CACHE_VARIABLE) or user_cache_path("cubic-tui", appauthor=False)
    return Path(root, "page", digest([name]))


def recall(name: str, key: str) -> bytes | None:
    """The content that was kept under this name and key; None if it is absent or damaged."""
    for path in _folder(name).glob(f"{key}.*"):
        with suppress(OSError):
            content = path.read_bytes()
            if path.suffix == f".{digest([content])}":
                return content
    return None


def keep(name: str, key: str, content: bytes) -> bytes:
    """Keep and return the content, in place of all that had this name. A failure is ignored."""
    folder = _folder(name)
    path, unfinished = folder / f"{key}.{digest([content])}", folder / f"new-{secrets.token_hex(8)}"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        unfinished.write_bytes(content)
        unfinished.replace(path)
        for old in set(folder.iterdir()) - {path}:
            old.unlink()
    return content
