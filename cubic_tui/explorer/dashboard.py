"""The header, the pages and the line of keys, and how they keep up with the run."""

import asyncio
import time
from collections.abc import Callable

from textual import events, work
from textual.app import ComposeResult
from textual.widget import Widget

from ..engine.errors import InputError, WorkError
from ..engine.settings import Settings
from ..playback.player import PLAYING, Move, Player
from ..playback.session import SecondRun, Session
from ..playback.teaching import Course
from ..text.spelling import spell
from ..text.terms import explanation_at
from ..widgets.drawing.panel import Drawing, plain
from ..widgets.frame.header import PAGES, Header, has_page
from ..widgets.frame.key_hints import Hint, KeyHints
from ..widgets.frame.lesson_banner import LessonBanner
from ..worker import analysis
from .notices import tell
from .pages.explore import ExplorePage
from .pages.geometry import GeometryPage
from .pages.lessons import LessonsPage
from .pages.page import Page
from .pages.results import ResultsPage
from .pages.samples import SamplesPage
from .pages.scene import ScenePage
from .pages.statistics import StatisticsPage
from .resources import Resources
from .surroundings import Feature

SCENE, RESULTS = "scene", "results"
_EXPLAINING_SECONDS = 12
_FRAME_SECONDS = 1 / 30
_RUNNING_FRAME_SECONDS = 1 / 10


class Dashboard(Widget):
    """The widget that fills the main screen: the header, the present page and the line of keys.

    It owns the `Player`, and is that player's `PlayerHost`.
    """

    def __init__(self, resources: Resources, session: Session) -> None:
        super().__init__()
        self.resources = resources
        self.sampler = resources.new_child(self._sampler_lost)
        self.player = Player(session, self.sampler, self)
        self.explore = ExplorePage(self.player, resources)
        self.samples = SamplesPage(self.player, resources)
        self.statistics = StatisticsPage(self.player, resources)
        self.geometry = GeometryPage(self.player, resources)
        self.lessons = LessonsPage(self.player, resources)
        self.scene = ScenePage(self.player, resources)
        self.results = ResultsPage(self.player, resources)
        pages = (self.explore, self.samples, self.statistics, self.lessons, self.geometry)
        self.pages: dict[str, Page] = {**dict(zip(PAGES, pages, strict=True))}
        self.pages |= {SCENE: self.scene, RESULTS: self.results}
        self.page_name = PAGES[0]
        self.course: Course | None = None
        self.banner = LessonBanner()  # a scene's words, under any other page
        self._header = Header(self.player)
        self._hints = KeyHints(self._current_hints)
        self._explained: Drawing | None = None
        self._redrawn_at = 0.0
        self._redrawing: asyncio.TimerHandle | None = None

    @property
    def session(self) -> Session:
        return self.player.session

    @property
    def page(self) -> Page:
        return self.pages[self.page_name]

    def compose(self) -> ComposeResult:
        yield from (self._header, *self.pages.values(), self.banner, self._hints)

    def on_mount(self) -> None:
        self._clock = self.set_interval(0.5, self._header.redraw, pause=True)
        self.show_page("samples" if self.session.saved else "explore")

    def begin(self, session: Session, playing: bool) -> None:
        """Replace the run by `session`, and cancel all work that was under way for the old run."""
        self.player.switch_to(session)
        for page in self.pages.values():
            page.forget()
        if not has_page(session.settings.family, self.page_name):
            self.show_page(PAGES[0])
        self.workers.cancel_group(self, "forecast")
        self.resources.analyst.interrupt()
        if playing:
            self.player.do(self.player.play, PLAYING)
        elif session.can_run and session.cursor is None:
            self.player.do(self.player.step)
        # After `interrupt`, which could end this new call; and so that the sampler starts first.
        self._forecast(session)
        remarks = [*session.settings.cautions(), *(session.saved.remarks if session.saved else ())]
        if remarks and not self.course:  # a lesson gives its own explanations
            tell(self.app, " ".join(remarks), "warning")
        self.session_changed()

    def set_beside(self, settings: Settings | None) -> None:
        """Give the run a second one with these settings, or none. A move then counts it."""
        session = self.session
        if settings != session.beside:
            session.second = SecondRun(session.settings, settings) if settings else None
            if session.second:
                self._forecast(session.second)
            self.explore.watch_panel(self.explore.watched)
            self.session_changed()

    @work(group="forecast")
    async def _forecast(self, run: Session | SecondRun) -> None:
        try:
            run.forecast = await self.resources.analyst.call(analysis.forecast, run.settings)
        except (InputError, WorkError) as error:
            self.complain(str(error))
        self.session_changed()

    @work(group="sampler")
    async def _sample(self, moves: Move) -> None:
        await moves()

    def run_sampler(self, moves: Move) -> Callable[[], None]:
        return self._sample(moves).cancel

    def complain(self, message: str) -> None:
        tell(self.app, message, "error")

    def announce(self, message: str) -> None:
        tell(self.app, message)

    def _sampler_lost(self) -> None:
        attempt = self.session.next_attempt
        message = f"The sampler process was killed. A new one carries on from attempt {attempt:,}"
        tell(self.app, f"{message}; nothing is lost.", "warning")

    def session_changed(self) -> None:
        """Redraw the header now, and the costlier panels when the frame rate allows."""
        self._header.redraw()
        if self._redrawing is None and self.is_running:
            frame = _RUNNING_FRAME_SECONDS if self.player.activity else _FRAME_SECONDS
            delay = self._redrawn_at + frame - time.monotonic()
            # Not `set_timer`, which skips a short timer altogether if it starts late.
            loop = asyncio.get_running_loop()
            self._redrawing = loop.call_later(delay, self.call_later, self.redraw)

    def redraw(self) -> None:
        self._redrawn_at, self._redrawing = time.monotonic(), None
        self._header.redraw()
        self._hints.redraw()
        self.banner.redraw()
        if self.screen.is_active:
            self.page.redraw()
            self.session.is_seen |= self.page not in (self.lessons, self.results)
        (self._clock.resume if self.player.is_busy else self._clock.pause)()

    def _current_hints(self) -> list[Hint]:
        play = Hint("space", "pause" if self.player.activity else "play ", "toggle_play")
        around, help = self.resources.surroundings, Hint("?", "help", "help")
        quit = [] if Feature.QUITTING in around.lacks else [Hint("q", "quit", "app.quit")]
        if self.course is None:
            return [play, *self.page.hints(), help, *quit]
        course, field = self.course, self.scene.field
        onward = "reveal" if course.scene.ask and not course.lesson.is_homework else "next"
        onward = "finish" if course.is_at_last_beat else onward
        onward = "answer" if field.value else onward
        if self.screen.focused is field:  # which takes every other key
            back = [] if field.value else [Hint("backspace", "back", "scene(-1)")]
            return [
                Hint("enter", onward, "lesson_enter"),
                *back,
                Hint("esc", "the other keys", "leave"),
            ]
        return [
            Hint("enter", onward, "lesson_enter"),
            Hint("backspace", "back", "scene(-1)", 3),
            *(hint._replace(rank=max(hint.rank, 2)) for hint in self.page.hints()),
            play._replace(rank=5),
            Hint("z", "explorer" if self.page is self.scene else "scene", "whole_explorer"),
            Hint("l", "scenes", "list_scenes", 1),
            Hint("esc", "leave", "leave", 1),
            *([Hint("#", "handout", "handout", 3)] if around.tab else []),
            help,
            *(hint._replace(rank=4) for hint in quit),
        ]

    def show_page(self, name: str) -> None:
        if self.page is not self.pages[name]:
            self.page.leave()
        self.page_name, self._header.page = name, name if name in PAGES else "lessons"
        self.banner.course = self.scene.words.course = self.course
        self.banner.display = bool(self.course) and name != SCENE
        self.on_resize()
        for page in self.pages.values():
            page.display = page is self.page
        self.screen.set_focus(self.page.first_focus())
        self.call_after_refresh(self.session_changed)

    def _term_under(self, event: events.MouseEvent) -> tuple[Drawing | None, str | None]:
        """The panel under the mouse, and the meaning of the term at which the mouse points."""
        widget = next((x for x, _ in self.screen.get_widgets_at(*event.screen_offset)), None)
        if not isinstance(widget, Drawing) or widget is self._hints:
            return None, None
        return widget, explanation_at(self.session.settings.family, *widget.text_under(event))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        panel, words = self._term_under(event)
        self.end_explanation()
        if panel and words and not event.button:
            self._explained, panel.tooltip = panel, plain(words)

    def end_explanation(self) -> None:
        """Take away the meaning that stands by the mouse, as it would cover what a key brings."""
        if self._explained:
            self._explained.tooltip, self._explained = None, None

    def on_click(self, event: events.Click) -> None:
        panel, words = self._term_under(event)
        if panel and panel.explains_clicks and words:
            self.app.clear_notifications()
            self.app.notify(spell(words), timeout=_EXPLAINING_SECONDS, markup=False)

    def on_descendant_focus(self) -> None:
        self.session_changed()

    def on_resize(self) -> None:
        self.banner.styles.height = self.banner.rows_needed(self.app.size.width)
