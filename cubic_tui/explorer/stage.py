"""The main screen's parts, and how they keep up with the run."""

import asyncio
import time
from collections.abc import Callable

from textual import work
from textual.app import ComposeResult
from textual.screen import Screen

from ..engine.errors import InputError, WorkError
from ..lessons.lesson import PANELS, Lesson
from ..playback.player import PLAYING, Move, Player
from ..playback.session import Session
from ..playback.teaching import Course, needs_new_run, stage
from ..widgets.header import PAGES, Header
from ..widgets.key_hints import Hint, KeyHints
from ..widgets.lesson_banner import LessonBanner
from ..worker import jobs
from .pages.explore import ExplorePage
from .pages.lessons import LessonsPage
from .pages.page import Page
from .pages.samples import SamplesPage
from .pages.statistics import StatisticsPage
from .services import Services
from .too_small import TooSmall

_FRAME_SECONDS = 1 / 30
_RUNNING_FRAME_SECONDS = 1 / 10


class Stage(Screen[None], inherit_bindings=False):
    AUTO_FOCUS = ""

    def __init__(
        self, services: Services, session: Session, paused: bool, lesson: Lesson | None
    ) -> None:
        super().__init__()
        self.services = services
        self.sampler = services.new_child(self._sampler_lost)
        self.player = Player(session, self.sampler, self)
        self.explore = ExplorePage(self.player, services)
        self.samples = SamplesPage(self.player, services)
        self.statistics = StatisticsPage(self.player, services)
        pages = (self.explore, self.samples, self.statistics, LessonsPage(self.player, services))
        self.pages: dict[str, Page] = dict(zip(PAGES, pages, strict=True))
        self.page: Page = self.explore
        self.banner = LessonBanner()
        self._header = Header(self.player)
        self._hints = KeyHints(self._current_hints)
        self._opening = paused, lesson
        self._redrawn_at = 0.0
        self._redrawing: asyncio.TimerHandle | None = None

    @property
    def session(self) -> Session:
        return self.player.session

    def compose(self) -> ComposeResult:
        yield from (self._header, *self.pages.values(), self.banner, self._hints, TooSmall())

    def on_mount(self) -> None:
        paused, lesson = self._opening
        self._clock = self.set_interval(0.5, self._header.redraw, pause=True)
        self.show_page("samples" if self.session.saved else "explore")
        self.banner.display = False
        # After the first frame, which the children would slow down as they start.
        if lesson:
            self.call_after_refresh(self.start_lesson, lesson)
        else:
            self.call_after_refresh(self.begin, self.session, not paused)

    def begin(self, session: Session, playing: bool) -> None:
        """Replace the run. Nothing that was under way for the old one is left to report back."""
        self.player.switch_to(session)
        for page in self.pages.values():
            page.forget()
        self._forecast()
        self.services.analyst.interrupt()
        if playing:
            self.player.do(self.player.play, PLAYING)
        elif session.can_run:
            self.player.do(self.player.step)
        remarks = [*session.settings.cautions(), *(session.saved.remarks if session.saved else ())]
        if remarks and not self.banner.course:  # a lesson says what there is to say
            self.services.tell(" ".join(remarks), "warning")
        self.session_changed()

    @work(group="forecast", exclusive=True)
    async def _forecast(self) -> None:
        session = self.session
        try:
            session.forecast = await self.services.analyst.call(jobs.forecast, session.settings)
        except (InputError, WorkError) as error:
            self.complain(str(error))
        self.session_changed()

    @work(group="sampler")
    async def _sample(self, moves: Move) -> None:
        await moves()

    def run_sampler(self, moves: Move) -> Callable[[], None]:
        return self._sample(moves).cancel

    def complain(self, message: str) -> None:
        self.services.tell(message, "error")

    def _sampler_lost(self) -> None:
        attempt = self.session.next_attempt
        message = f"The sampler process was killed. A new one carries on from attempt {attempt:,}"
        self.services.tell(f"{message}; nothing is lost.", "warning")

    def session_changed(self) -> None:
        """The header answers at once. The panels cost more, and keep to a frame rate."""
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
        if self.is_active:
            self.page.redraw()
        (self._clock.resume if self.player.is_busy else self._clock.pause)()

    def on_screen_resume(self) -> None:
        self.session_changed()

    def _current_hints(self) -> list[Hint]:
        play = Hint("space", "pause" if self.player.activity else "play ", "toggle_play")
        return [play, *self.page.hints(), Hint("?", "help", "help"), Hint("q", "quit", "app.quit")]

    def show_page(self, name: str) -> None:
        if self.page is not self.pages[name]:
            self.page.leave()
        self.page, self._header.page = self.pages[name], name
        for page in self.pages.values():
            page.display = page is self.page
        self.set_focus(self.page.first_focus())
        self.call_after_refresh(self.session_changed)

    def start_lesson(self, lesson: Lesson) -> None:
        self.banner.course = Course(lesson)
        self.banner.display = True
        self.on_resize()
        self.go_to_scene(0)

    def on_resize(self) -> None:
        self.banner.styles.height = self.banner.rows_needed(self.app.size.width)

    def go_to_scene(self, index: int) -> None:
        course = self.banner.course
        if course is None or index < 0:
            return
        if index == len(course.lesson.scenes):
            self.end_lesson()
            self.show_page("lessons")
            return
        course.index = index
        scene = course.scene
        if index == 0 or needs_new_run(self.player, scene):
            self.begin(Session(scene.settings), playing=False)
        stage(self.player, scene)
        if scene.show in PANELS:
            self.explore.watch_panel(scene.show)
            self.show_page("explore")
        elif scene.show in PAGES:
            self.show_page(scene.show)
        else:
            self.statistics.choose(scene.show, scene.prime)
            self.show_page("statistics")

    def end_lesson(self) -> None:
        self.banner.course = None
        self.banner.display = False
        self.explore.watch_panel(None)
