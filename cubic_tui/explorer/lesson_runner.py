"""Takes the dashboard through the scenes of a lesson, and back to what was there before."""

from dataclasses import dataclass

from ..engine.family import PATCH
from ..lessons.lesson import PANELS, Lesson
from ..playback.player import PLAYING
from ..playback.session import Session
from ..playback.teaching import Course, needs_new_run, play_scene
from ..text.speeds import Speed
from ..worker.geometry import Subject
from .dashboard import SCENE, Dashboard


@dataclass(frozen=True)
class _Before:
    """The explorer's state before a lesson, which is restored when the lesson ends."""

    session: Session
    page: str
    was_playing: bool
    speed: Speed
    deciding_only: bool


class LessonRunner:
    """The controls of a lesson: start it, move among its scenes, and end it."""

    def __init__(self, dashboard: Dashboard) -> None:
        self._dashboard = dashboard
        self._before: _Before | None = None

    @property
    def course(self) -> Course | None:
        return self._dashboard.course

    def start(self, lesson: Lesson, way_back: Session | None = None) -> None:
        """Show the lesson's first scene. Its end restores `way_back`, or else the present run."""
        dashboard, player = self._dashboard, self._dashboard.player
        self._before = self._before or _Before(
            way_back or player.session,
            dashboard.page_name,
            player.activity == PLAYING,
            player.speed,
            player.deciding_only,
        )
        dashboard.course = Course(lesson)
        dashboard.explore.end_introduction()
        dashboard.begin(Session(lesson.scenes[0].settings), playing=False)
        self.turn(0)

    def turn(self, beats: int) -> None:
        """Move by `beats` scenes or answers, and show the result. Past the last, end the lesson."""
        dashboard, player, course = self._dashboard, self._dashboard.player, self.course
        if course is None or self._before is None or course.beat + beats < 0:
            return
        course.beat += beats
        if course.is_over:
            self.end()
            dashboard.lessons.suggest_after(course.lesson)
            dashboard.show_page("lessons")
            return
        scene = course.scene
        if needs_new_run(player, scene):
            dashboard.begin(Session(scene.settings), playing=False)
        player.speed, player.deciding_only = scene.play or self._before.speed, False
        play_scene(player, scene)
        dashboard.show_page(SCENE)
        dashboard.scene.stage(scene)

    def go_to(self, index: int) -> None:
        if course := self.course:
            self.turn(course.beat_of(index) - course.beat)

    def toggle_explorer(self) -> None:
        """Switch between the scene and the explorer's page that holds the scene's first panel."""
        dashboard, course = self._dashboard, self.course
        if course is None:
            return
        scene, page = course.scene, "explore"
        sight, family = scene.show[0], dashboard.session.settings.family
        dashboard.explore.watch_panel(sight if sight in PANELS else None)
        if sight in family.topics:
            dashboard.statistics.choose(sight, scene.prime)
            page = "statistics"
        elif sight in family.view_names:
            if sight == PATCH:
                shown = dashboard.scene.patches
                dashboard.geometry.patches.subjects = list(shown.subjects) or [Subject()]
                dashboard.geometry.patches.folded = shown.folded
            dashboard.geometry.choose(sight)
            page = "geometry"
        elif sight == "samples":
            page = sight
        dashboard.show_page(page if dashboard.page_name == SCENE else SCENE)

    def end(self) -> None:
        """Leave the lesson, and restore the run, the page and the speed from before it."""
        dashboard, player, before = self._dashboard, self._dashboard.player, self._before
        dashboard.course = self._before = None
        dashboard.explore.watch_panel(None)
        if before:
            player.speed, player.deciding_only = before.speed, before.deciding_only
            dashboard.begin(before.session, before.was_playing)
            dashboard.show_page(before.page)
