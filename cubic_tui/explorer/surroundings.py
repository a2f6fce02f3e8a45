"""Where an explorer runs: all that differs between a terminal, `serve` and the static page."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import Protocol

from ..engine.errors import InputError
from ..engine.settings import Settings
from ..jobs.pari import why_no_pari
from ..lessons.loader import built_in
from ..playback.progress import Store
from ..processes.child import Starter, start_process
from .delivery import Delivery, Downloads, OwnFiles
from .preferences import Folder, Memory, config_folder, data_folder

VISITOR_BOUND_BITS = 2**18
VISITOR_DOWNLOAD_BYTES = 20 * 10**6
_ASK_THE_TEACHER = "this server lacks PARI, which finds class groups. Ask your teacher to add it"


class Feature(Enum):
    """What some surroundings lack."""

    FIGURES = auto()
    SIXEL = auto()
    PARI = auto()
    FILES = auto()  # of the user's, opened by their paths
    QUITTING = auto()


class Tab(Protocol):
    """What the static page can ask of the browser's tab in which it runs."""

    @property
    def address(self) -> str:
        """The page's address, up to its #."""

    def ask_for_file(self) -> None:
        """Let the user choose a file. It then comes to `MainScreen.open_file`."""

    def open_handout(self, lesson: str | None) -> None:
        """Open the handout of the lesson with this name, or else the list of all handouts."""


# What every explorer in a browser lacks.
BROWSERS_LACK = {
    Feature.SIXEL: "in a browser, pictures are always drawn in cells",
    Feature.QUITTING: "to leave, close this tab",
}


def _not_installed() -> dict[Feature, str]:
    return {Feature.PARI: reason} if (reason := why_no_pari()) else {}


@dataclass(frozen=True)
class Surroundings:
    """What an explorer is given by the place where it runs. The defaults are a terminal's."""

    start_child: Starter = start_process
    delivery: Delivery = field(default_factory=OwnFiles)
    preferences: Store = field(default_factory=config_folder)
    progress: Store = field(default_factory=data_folder)
    lacks: Mapping[Feature, str] = field(default_factory=_not_installed)  # each with the reason
    lessons: Mapping[str, Path] = field(default_factory=built_in)  # those on offer, by name
    tab: Tab | None = None
    work_seconds: float | None = None  # that all its children may compute
    idle_seconds: float | None = None  # untouched, after which it pauses
    bound_bits: int | None = None  # T may be at most 2 to this power

    def check(self, settings: Settings) -> None:
        """Raise `InputError` if these settings may not be used here."""
        if self.bound_bits and settings.bound > 1 << self.bound_bits:
            raise InputError(f"in a browser, T can be at most 2^{self.bound_bits}")


def of_visitor(
    work_seconds: float | None = None,
    idle_seconds: float | None = None,
    progress_folder: str | None = None,
) -> Surroundings:
    """The surroundings of someone who comes through a browser, and may touch no file."""
    return Surroundings(
        delivery=Downloads(VISITOR_DOWNLOAD_BYTES),
        preferences=config_folder(is_read_only=True),
        progress=Folder(Path(progress_folder)) if progress_folder else Memory(),
        lacks={
            **dict.fromkeys(_not_installed(), _ASK_THE_TEACHER),
            **BROWSERS_LACK,
            Feature.FILES: "a visitor cannot open the server's files",
        },
        work_seconds=work_seconds,
        idle_seconds=idle_seconds,
        bound_bits=VISITOR_BOUND_BITS,
    )
