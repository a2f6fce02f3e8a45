"""The choices that are remembered between runs, and where they are kept."""

import os
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_config_path, user_data_path

from ..palettes import PALETTES
from ..playback.progress import Store


@dataclass(frozen=True)
class Folder:
    """A store with a file for each name. On a locked-down machine it keeps nothing."""

    path: Path
    is_read_only: bool = False

    def get(self, name: str) -> str:
        with suppress(OSError, UnicodeError):
            return (self.path / name).read_text("utf-8").strip()
        return ""

    def set(self, name: str, value: str) -> None:
        if self.is_read_only:
            return
        draft = self.path / f".{name}.{os.getpid()}"  # so that no window reads half a file
        with suppress(OSError):
            if value:
                self.path.mkdir(parents=True, exist_ok=True)
                draft.write_text(f"{value}\n", "utf-8")
                draft.replace(self.path / name)
            else:
                (self.path / name).unlink()
        with suppress(OSError):
            draft.unlink()


def config_folder(is_read_only: bool = False) -> Folder:
    return Folder(user_config_path("cubic-tui", appauthor=False), is_read_only)


def data_folder() -> Folder:
    return Folder(user_data_path("cubic-tui", appauthor=False) / "progress")


class Memory:
    """A store that lasts for one run of the explorer."""

    def __init__(self) -> None:
        self._texts: dict[str, str] = {}

    def get(self, name: str) -> str:
        return self._texts.get(name, "")

    def set(self, name: str, value: str) -> None:
        self._texts[name] = value


class Preference(NamedTuple):
    """A choice that a key goes through in turn. The first of its `values` is the default."""

    name: str
    values: Collection[str]

    def remembered(self, store: Store) -> str:
        value = store.get(self.name)
        return value if value in self.values else next(iter(self.values))

    def advance(self, value: str, store: Store) -> str:
        """The value after this one, which is remembered from now on."""
        values = list(self.values)
        store.set(self.name, following := values[(values.index(value) + 1) % len(values)])
        return following


THEME = Preference("theme", PALETTES)
PICTURES = Preference("pictures", ("auto", "cells", "sixel"))
