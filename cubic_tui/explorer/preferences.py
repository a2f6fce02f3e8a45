"""The choices that are remembered between runs, each in a file of its own."""

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_config_path

from ..palettes import PALETTES


class Preference(NamedTuple):
    """A choice that a key goes through in turn. The first of its `values` is the default."""

    name: str
    values: Collection[str]

    @property
    def _path(self) -> Path:
        return user_config_path("cubic-tui", appauthor=False) / self.name

    def remembered(self) -> str:
        with suppress(OSError, UnicodeError):
            if (value := self._path.read_text().strip()) in self.values:
                return value
        return next(iter(self.values))

    def remember(self, value: str) -> None:
        with suppress(OSError):  # on a locked-down machine the choice lasts for this run
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.write_text(f"{value}\n")

    def after(self, value: str) -> str:
        values = list(self.values)
        return values[(values.index(value) + 1) % len(values)]


THEME = Preference("theme", PALETTES)
PICTURES = Preference("pictures", ("auto", "cells", "sixel"))
