"""A lesson as plain data."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PurePath

from ..engine.arithmetic.integers import Form
from ..engine.description.description import Card
from ..engine.family import Family, View
from ..engine.pictures.geometry import UNCUT, Pointer
from ..engine.pictures.picture import Point
from ..engine.pictures.study import Move, Study
from ..engine.sampling.trace import Cause
from ..engine.settings import Settings
from ..engine.study_views import ARC, MOVES
from ..text.speeds import Speed
from .checks import Check

PANELS = ("attempt", "precision", "domain", "outcomes", "digits", "ring", "recent")
BOARD = "board"
ALL_FOLDS = 99
NAMED_FOLDS = {"all": ALL_FOLDS, "uncut": UNCUT}


def sights(family: Family) -> tuple[str, ...]:
    """The names of the panels, pictures and charts that a scene of this family can show."""
    lattice = ["lattice"] if family.draws_lattices else []
    pictures = dict.fromkeys([*family.view_names, *family.studies])
    return *PANELS, *lattice, "samples", BOARD, *pictures, *family.charts, *family.contrasts


def short_name(name: str) -> str:
    """A lesson's name; or, for a path, the file's name without the folder and the ending."""
    is_path = name.lower().endswith(".toml") or PurePath(name).name != name
    return PurePath(name).stem if is_path else name


@dataclass(frozen=True)
class Place:
    """The step of an attempt at which a scene stops."""

    attempt: int
    digits: Mapping[str, str] = field(default_factory=dict)  # first digits, by the real's name
    precision: int | None = None  # of the iteration; None for the last iteration
    at: str | None = None  # the step's name; None for the iteration's last step


@dataclass(frozen=True)
class Posed:
    """How a scene of homework takes its values from one of the student's own attempts."""

    outcomes: tuple[Cause, ...]  # the attempt ends in one of these
    quantity: str = ""  # the name of the value that is the right answer


@dataclass(frozen=True)
class Scene:
    """One screen of a lesson: its words, its panels, and the state of the run that they show.

    A scene is complete. What its file leaves out has been filled in from the scene before.
    """

    title: str
    say: str
    settings: Settings
    show: tuple[str, ...]  # one or two of the names that `sights` gives
    attempts: int  # how many attempts of the run are counted
    place: Place | None  # the step to show; None for the end of the last attempt counted
    play: Speed | None
    prime: int
    forms: tuple[Form, ...]  # for `ring` and the pictures, in place of the last accepted form
    fold: int  # how many pieces of a patch are folded into the domain
    board: str = ""  # the lines that the panel `board` shows
    steer: Point | None = None  # the draw (t, y) at which a study starts
    point: Pointer | None = None  # that is chosen in the slice
    moves: tuple[Move, ...] = ()  # that a study starts with
    shows_patch: bool = True  # beside the ellipse
    beside: Settings | None = None  # of a second run, which the counts are compared with
    hint: str = ""  # what to press; it follows `say` on screen, and is left out on paper
    ask: str = ""
    check: Check | None = None  # how an answer to `ask` is judged, if it takes one
    answer: "Scene | None" = None  # what the next key reveals
    posed: Posed | None = None
    prints_answer: bool = False  # later scenes need the answer, so every handout has it

    @property
    def heading(self) -> str:
        return self.title or " ".join(self.say.split())

    def study(self, view: str) -> Study:
        """The study with which the scene starts in the picture `view`."""
        form, other, *_ = *self.forms, None, None
        moves = self.moves if view in (MOVES, ARC) else ()
        return Study(view, form, other, self.steer, moves, self.shows_patch)

    def pointer(self, view: View) -> Pointer | None:
        """Where a picture of the attempt is moved to. If a study is shown, `steer` is its own."""
        if not view.drags:
            return self.point
        if self.steer and not set(self.show) & set(self.settings.family.studies):
            return self.steer[0], math.log(self.steer[1]) / 2
        return None

    def cards(self) -> list[Card]:
        """A card for each of the scene's `forms`. The run's options do not apply to those forms."""
        return list(map(self.settings.family.description().card, self.forms))


@dataclass(frozen=True)
class Lesson:
    """A guided demo: a title, a summary, and the scenes in order."""

    title: str
    summary: str
    scenes: tuple[Scene, ...]
    name: str = ""  # by which it was loaded
    is_homework: bool = False
    student: str = ""  # for whom homework has been filled in

    @property
    def short_name(self) -> str:
        return short_name(self.name)

    @property
    def questions(self) -> list[tuple[int, Check]]:
        """The index and the check of each scene that takes an answer."""
        return [(i, scene.check) for i, scene in enumerate(self.scenes) if scene.check]

    def beats(self) -> Iterator[tuple[int, Scene]]:
        """Yield each scene and then its answer, if it has one, both with the scene's index.

        Homework shows no answers.
        """
        for index, scene in enumerate(self.scenes):
            yield index, scene
            if scene.answer and not self.is_homework:
                yield index, scene.answer
