"""The patches of one or two objects, and how far their pieces have been folded."""

from dataclasses import replace
from functools import partial

from textual.widget import Widget

from ...engine.arithmetic.integers import Form
from ...engine.family import PATCH
from ...engine.pictures.exhibit import Exhibit
from ...engine.pictures.picture import Grid
from ...figures.spec import FigureSpec
from ...jobs.sources import Run
from ...lessons.lesson import ALL_FOLDS
from ...playback.player import Player
from ...widgets.drawing.lines import Line, wrapped
from ...widgets.drawing.panel import Drawing
from ...widgets.pictures.exhibit import ExhibitPanel
from ...worker import geometry
from ...worker.geometry import Subject
from ..resources import Resources
from .feed import Feed

_RUNNING_REST_SECONDS = 0.1
_Request = tuple[Run, tuple[Subject, ...], tuple[Grid, ...], int]


class _SharedStory(Drawing):
    """The explanation under two patches that stand side by side."""

    text = ""

    def draw(self, width: int, height: int) -> list[Line]:
        return wrapped(self.text, width)


class PatchPictures:
    """The panels and the state for one patch, or for two side by side.

    A patch is the set of draws that give one object. This is not a widget: the page that owns it
    mounts and places `panels` and `story`.
    """

    def __init__(self, owner: Widget, player: Player, resources: Resources) -> None:
        self._player, self._resources = player, resources
        self.panels, self.story = (ExhibitPanel(), ExhibitPanel()), _SharedStory(classes="story")
        self.feed = Feed(owner, self._request, self._fetch)
        self.subjects: list[Subject] = []
        self.forms: list[Form] = []  # the form of each subject
        self.folded = self._folds = 0

    @property
    def shown(self) -> tuple[ExhibitPanel, ...]:
        return self.panels[: len(self.subjects) or 1]

    def forget(self) -> None:
        self.feed.stop()
        self.subjects, self.folded, self._folds = [], 0, 0
        for panel in self.panels:
            panel.exhibit = None

    def take(self, form: Form | None) -> None:
        """Make the first patch that of `form`, unfolded. None stands for a small typical object."""
        self.subjects[:1], self.folded = [Subject(form)], 0

    def toggle_second(self) -> None:
        other = Subject(is_second=self.subjects[0] == Subject())
        self.subjects[1:] = [] if self.subjects[1:] else [other]
        self.panels[1].exhibit = None

    def fold(self, steps: int) -> None:
        """Fold `steps` more pieces into the domain, or unfold some if `steps` is negative."""
        self.folded = min(max(self.folded + steps, 0), self._folds or ALL_FOLDS)
        self.feed.poll()

    def browse(self, steps: int) -> None:
        """Move the last patch `steps` places along the list of the smallest objects."""
        last = self.subjects[-1]
        self.subjects[-1] = Subject() if last.form else replace(last, example=last.example + steps)
        self.feed.poll()

    def figure(self) -> FigureSpec:
        return replace(
            self._player.session.figure(PATCH), forms=tuple(self.forms), fold=self.folded
        )

    def _request(self) -> _Request | None:
        if not (self.subjects and all(panel.display and panel.size for panel in self.shown)):
            return None
        grids = tuple(panel.grid for panel in self.shown)
        return self._player.session.run, tuple(self.subjects), grids, self.folded

    async def _redo(self, request: _Request, index: int, finer: Grid) -> Exhibit:
        run, subjects, grids, folded = request
        grids = (*grids[:index], finer, *grids[index + 1 :])
        found = await self._resources.analyst.call(geometry.patches, run, subjects, grids, folded)
        return found.exhibits[index]

    async def _fetch(self, request: _Request) -> float:
        found = await self._resources.analyst.call(geometry.patches, *request)
        if tuple(self.subjects) == request[1]:
            self.subjects = found.subjects
        # If the last patch was fully folded, so is this one, whatever its number of pieces.
        if 0 < self._folds <= self.folded or self.folded > found.folds:
            self.folded = found.folds
        self._folds, self.forms = found.folds, found.forms
        for i, (panel, exhibit) in enumerate(zip(self.shown, found.exhibits, strict=False)):
            panel.exhibit, panel.redo = exhibit, partial(self._redo, request, i)
            panel.redraw()
        self.story.text = found.exhibits[-1].story
        self.story.redraw()
        if not found.is_up_to_date:
            self.feed.again()
        return _RUNNING_REST_SECONDS if self._player.is_rushing and found.is_up_to_date else 0
