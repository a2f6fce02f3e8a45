"""The choices that are remembered between runs, and where they are kept."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Protocol

from platformdirs import user_config_path

from ..palettes import PALETTES


class Store(Protocol):
    """A place that keeps a text under each name. One that was never set is empty."""

    def get(self, name: str) -> str: ...

    def set(self, name: str, value: str) -> None: ...


@dataclass(frozen=True)
class ConfigFolder:
    """The user's configuration folder, with a file for each name."""

    is_read_only: bool = False

    def _path(self, name: str) -> Path:
        return user_config_path("cubic-tui", appauthor=False) / name

    def get(self, name: str) -> str:
        with suppress(OSError, UnicodeError):
            return self._path(name).read_text().strip()
        return ""

    def set(self, name: str, value: str) -> None:
        if not self.is_read_only:
            with suppress(OSError):  # on a locked-down machine the choice lasts for this run
                self._path(name).parent.mkdir(parents=True, exist_ok=True)
                self._path(name).write_text(f"{value}\n")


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
