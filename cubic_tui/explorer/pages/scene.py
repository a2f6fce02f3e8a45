"""A lesson's scene: the one or two things that it is about, large, and its words."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar, cast

from textual import events
from textual.app import ComposeResult
from textual.geometry import Region
from textual.widget import Widget

from ...engine.arithmetic.integers import Form
from ...engine.family import FIELDS, PATCH
from ...engine.pictures.geometry import Nudge
from ...engine.settings import Settings
from ...engine.statistics.report import Chart
from ...figures.spec import FigureSpec, figure_names
from ...lessons.checks import Number
from ...lessons.lesson import BOARD, Scene
from ...playback.player import Player
from ...widgets.charts.chart import ChartPanel
from ...widgets.frame.board import Board
from ...widgets.frame.key_hints import Hint
from ...widgets.frame.lesson_banner import LessonBanner
from ...widgets.pictures.lattice import DrawnLatticePanel
from ...widgets.run.ring import RingPanel
from ...worker import analysis
from ...worker.geometry import Subject
from ..dialogs.dialog import entry
from ..resources import Resources
from .attempt_picture import AttemptPicture
from .explore import PANEL_KINDS
from .feed import Feed
from .field_feed import FieldFeed
from .page import Page
from .patch_pictures import PatchPictures
from .report_feed import ReportFeed
from .samples import SamplesPage
from .study_picture import StudyPicture

Kind = TypeVar("Kind", bound=Widget)

_COLUMN_FROM = 118  # columns, for the words to stand beside one panel that a board fits in
_COLUMN_BESIDE_TWO_FROM = 160
_READABLE = 100  # columns of text


class ScenePage(Page):
    """The page that shows a lesson's scene: its words, and one or two large panels.

    A panel is made when a scene first needs it, so that the explorer starts sooner.
    """

    shows_attempts = has_sharp_pictures = True

    def __init__(self, player: Player, resources: Resources) -> None:
        super().__init__(player, resources)
        self.words, self.field = LessonBanner(), entry(id="answer")
        self.words.has_field, self.field.select_on_focus = True, False
        self.patches = PatchPictures(self, player, resources)
        self.reports = ReportFeed(self, player, resources, self.redraw)
        self.fields = FieldFeed(self, player, resources, self._shows_fields, self.redraw)
        self.scene: Scene | None = None
        self.shown: list[Widget] = []
        self._made: dict[tuple[str, int], Widget] = {}
        self._charts: dict[str, ChartPanel] = {}
        self._contrasts: dict[str, Chart] = {}
        self._contrast_feed = Feed(self, self._wanted_contrast, self._fetch_contrast)

    def compose(self) -> ComposeResult:
        yield from (self.words, self.field)

    @property
    def asks_number(self) -> bool:
        return bool(self.scene and isinstance(self.scene.check, Number))

    def first_focus(self) -> Widget | None:
        return self.field if self.asks_number else None

    def on_click(self, event: events.Click) -> None:
        if self.asks_number and self.words.region.contains(*event.screen_offset):
            self.screen.set_focus(self.field)

    def _shows_fields(self) -> bool:
        return self.display and FIELDS in self._charts

    def _panel(self, name: str, index: int, make: Callable[[], Kind]) -> Kind:
        """The panel with this name and index. On first use it is made by `make`, and mounted."""
        if (name, index) not in self._made:
            self._made[name, index] = make()
            self.mount(self._made[name, index])
        return cast(Kind, self._made[name, index])

    def _panels_for(self, name: str, scene: Scene) -> Iterator[Widget]:
        """Yield the one or two panels for a name in the scene's `show`, set up for the scene."""
        player, family = self.player, scene.settings.family
        views = {view.name: view for view in family.views}
        if name == PATCH:
            self.patches.subjects = [Subject(form) for form in scene.forms]
            self.patches.folded = scene.fold
            for i, panel in enumerate(self.patches.panels[: len(scene.forms) or 1]):
                panel.tells, panel.most_notes = False, 2 if scene.fold < 0 else 7
                yield self._panel(name, i, partial(self.patches.panels.__getitem__, i))
        elif name == "ring":
            for i, card in enumerate(scene.cards() or [None]):
                ring = self._panel(name, i, partial(RingPanel, player))
                ring.given = card
                yield ring
        elif name == BOARD:
            board = self._panel(name, 0, Board)
            board.text = scene.board
            yield board
        elif name in family.studies:
            studied = self._panel(name, 0, partial(StudyPicture, player, self.resources))
            studied.tells, studied.most_notes = False, 6
            studied.begin(scene.study(name))
            yield studied
        elif name in views:
            picture = self._panel(name, 0, partial(AttemptPicture, player, self.resources))
            picture.view, picture.tells, picture.most_notes = views[name], False, 6
            picture.first_pointer = scene.pointer(views[name])
            yield picture
        elif name in (*family.charts, *family.contrasts):
            self._charts[name] = self._panel(name, 0, ChartPanel)
            self._charts[name].forget()
            yield self._charts[name]
        elif name == "samples":
            table = self._panel(name, 0, partial(SamplesPage, player, self.resources))
            table.forget()
            yield table
        else:
            yield self._panel(name, 0, partial(PANEL_KINDS.get(name, DrawnLatticePanel), player))

    def stage(self, scene: Scene) -> None:
        """Replace the panels on the page by those of `scene`."""
        self.leave()
        self.patches.forget()
        for picture in self.pictures:
            picture.forget()
        self.scene, self._charts, self._contrasts = scene, {}, {}
        self.shown = [panel for name in scene.show for panel in self._panels_for(name, scene)]
        for panel in self.shown:
            panel.can_focus = False
        self.fit()

    def continue_as(self, answer: Scene) -> None:
        """Show the words of a task's answer, and keep the picture in which the task was done."""
        self.scene = answer
        if self.study_picture:
            self.study_picture.show_patch()
        self.fit()

    @property
    def study_picture(self) -> StudyPicture | None:
        return next((panel for panel in self.shown if isinstance(panel, StudyPicture)), None)

    @property
    def compares_runs(self) -> bool:
        return bool(self._charts or (self.scene and "outcomes" in self.scene.show))

    @property
    def pictures(self) -> list[AttemptPicture]:
        return [panel for panel in self.shown if isinstance(panel, AttemptPicture)]

    def fit(self) -> None:
        page, count = self.size.region, len(self.shown)
        least = _COLUMN_BESIDE_TWO_FROM if count > 1 else _COLUMN_FROM
        has_two_patches = len(self.patches.subjects) > 1  # whose size is set by the width alone
        self.words.is_column = page.width >= least and not has_two_patches
        if self.words.is_column:
            words, room = page.split_vertical(min(max(page.width * 27 // 100, 38), 50))
        else:
            width = min(page.width, _READABLE)
            room, below = page.split_horizontal(page.height - self.words.rows_needed(width))
            words = Region((page.width - width) // 2, below.y, width, below.height)
        halves = room.split_vertical(room.width // 2) if count > 1 else (room,)
        regions: dict[Widget, Region] = {self.words: words}
        if field := self.words.field_region(words.width):
            regions[self.field] = field.translate(words.offset)
        self.place(regions | dict(zip(self.shown, halves, strict=False)))

    def hints(self) -> list[Hint]:
        if self.study_picture:
            return self.study_picture.hints()
        if self.patches.subjects:
            return [Hint("← →", "fold", "sideways(1)", 2)]
        if self.pictures and (view := self.pictures[0].view) and view.arrows:
            return [Hint("arrows", view.arrows, "", 2), Hint(". ,", "step", "step(1)", 4)]
        follows_attempt = self.scene and {"attempt", "precision", "domain"} & set(self.scene.show)
        return [Hint("← →", "step", "sideways(1)", 4)] if follows_attempt else []

    def _wanted_contrast(self) -> tuple[Settings, str] | None:
        settings = self.player.session.settings
        wanted = [name for name in self._charts if name in settings.family.contrasts]
        return next(((settings, name) for name in wanted if name not in self._contrasts), None)

    async def _fetch_contrast(self, request: tuple[Settings, str]) -> float:
        self._contrasts[request[1]] = await self.resources.analyst.call(analysis.contrast, *request)
        self.redraw()
        return 0

    def redraw(self) -> None:
        session, scene = self.player.session, self.scene
        if scene is None:
            return
        topics, report = session.settings.family.topics, self.reports.report
        for name, panel in self._charts.items():
            panel.chart = self._contrasts.get(name)
            panel.has_patches = session.settings.family.has_patches
            if name == FIELDS:
                self.fields.feed.poll()
                panel.chart = self.fields.chart
            elif name in topics:
                self.reports.feed.poll()
                panel.chart = report.chart(name, scene.prime) if report else None
        if PATCH in scene.show and not self.patches.subjects and not self.player.is_busy:
            self.patches.subjects = [Subject(session.form)]
        super().redraw()
        for table in self.shown:
            if isinstance(table, Page):
                table.redraw()
        self.patches.feed.poll()
        self._contrast_feed.poll()

    def sideways(self, direction: int) -> bool:
        if self.study_picture:
            self.study_picture.nudge(direction, 0)
            return True
        if self.pictures and not self.patches.subjects:
            self.pictures[0].gesture(Nudge(direction, 0))
            return True
        return self.step(direction)

    def step(self, direction: int) -> bool:
        if self.study_picture:
            self.study_picture.step(direction)
            return True
        self.patches.fold(direction)
        return bool(self.patches.subjects)

    def move(self, rows: int) -> None:
        if self.study_picture:
            self.study_picture.nudge(0, -rows)
        elif self.patches.subjects:
            self.patches.browse(rows)
        elif self.pictures:
            self.pictures[0].gesture(Nudge(0, -rows))
        elif self._charts:
            next(iter(self._charts.values())).move(rows)
        elif isinstance(self.shown[0], SamplesPage):
            self.shown[0].table.action_move(rows)

    def let_go(self) -> bool:
        if self.study_picture:
            return self.study_picture.let_go()
        return any(picture.let_go() for picture in self.pictures)

    def figure(self) -> FigureSpec | None:
        session, scene = self.player.session, self.scene
        if self.study_picture:
            return self.study_picture.figure()
        if self.patches.subjects:
            return self.patches.figure()
        if self.pictures:
            return self.pictures[0].figure()
        names = [x for x in figure_names(session.settings.family) if scene and x in scene.show]
        return replace(session.figure(names[0]), prime=scene.prime) if scene and names else None

    def selected_form(self) -> Form | None:
        chosen = [panel.selected_form for panel in self._charts.values()]
        chosen += [page.selected_form() for page in self.shown if isinstance(page, Page)]
        chosen += self.patches.forms[::-1] if self.patches.subjects else []
        chosen += self.scene.forms if self.scene else []
        return next(filter(None, chosen), super().selected_form())

    def leave(self) -> None:
        for feed in (self.patches.feed, self.reports.feed, self.fields.feed, self._contrast_feed):
            feed.stop()
        for picture in self.pictures:
            picture.stop()
        for panel in self.shown:
            if isinstance(panel, StudyPicture):
                panel.feed.stop()

    def forget(self) -> None:
        self.leave()
        self.reports.forget()
        self.fields.forget()
        self._contrasts = {}
        for panel in self.shown:
            if isinstance(panel, AttemptPicture | Page):
                panel.forget()
