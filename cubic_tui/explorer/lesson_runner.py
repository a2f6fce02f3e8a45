"""Takes the dashboard through the scenes of a lesson, and back to what was there before."""

from dataclasses import dataclass

from ..engine.errors import InputError
from ..lessons.checks import Choice, Number, Task
from ..lessons.lesson import Lesson
from ..playback.player import PLAYING
from ..playback.session import Session
from ..playback.teaching import Course, Reply, needs_new_run, play_scene
from ..text.speeds import Speed
from .dashboard import SCENE, Dashboard
from .moments import prepare_page

_IN_NUMBERS, _LONGEST_NUMBER = "0123456789.,-/", 20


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

    def start(self, lesson: Lesson, way_back: Session | None = None, index: int = 0) -> None:
        """Show the lesson's scene with this index.

        The lesson's end restores `way_back`, or else the present run.
        """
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
        dashboard.begin(Session(lesson.scenes[index].settings), playing=False)
        self.go_to(index)

    def turn(self, beats: int) -> None:
        """Move by `beats` scenes or answers, and show the result. Past the last, end the lesson."""
        dashboard, player, course = self._dashboard, self._dashboard.player, self.course
        if course is None or self._before is None or course.beat + beats < 0:
            return
        course.beat += beats
        course.typed = ""
        if course.is_over:
            self.end()
            if replies := course.replies.values():
                right = sum(reply.is_right for reply in replies)
                dashboard.announce(f"{right} of your {len(replies)} answers were right")
            dashboard.lessons.suggest_after(course.lesson)
            dashboard.show_page("lessons")
            return
        scene = course.scene
        if scene.check:  # it can be answered again
            course.replies.pop(course.index, None)
        if needs_new_run(player, scene):
            dashboard.begin(Session(scene.settings), playing=False)
        dashboard.set_beside(scene.beside)
        player.speed, player.deciding_only = scene.play or self._before.speed, False
        play_scene(player, scene)
        dashboard.show_page(SCENE)
        dashboard.scene.stage(scene)

    def take_key(self, key: str, character: str | None) -> bool:
        """Use a key on a scene, to answer or to turn. Returns whether it was used.

        While a question is open, digits answer it and do not change the page.
        """
        course = self.course
        if course is None or self._dashboard.page_name != SCENE:
            return False
        check, character = course.scene.check, (character or "").replace("−", "-")
        if isinstance(check, Choice) and character and character in "0123456789":
            self.choose(int(character))
        elif isinstance(check, Number) and character and character in _IN_NUMBERS:
            course.typed = (course.typed + character)[:_LONGEST_NUMBER]
        elif key == "backspace" and course.typed:
            course.typed = course.typed[:-1]
        elif key == "enter" and isinstance(check, Number) and course.typed:
            try:
                self._reply(course, Reply(course.typed, check.accepts(course.typed)))
            except InputError as error:
                self._dashboard.complain(str(error))
        elif key in ("enter", "backspace"):  # here, so that keys typed ahead keep their order
            self.turn(1 if key == "enter" else -1)
        else:
            return False
        self._dashboard.session_changed()
        return True

    def choose(self, number: int) -> None:
        """Answer the open question with the choice that has this number."""
        course = self.course
        if course and isinstance(check := course.scene.check, Choice):
            if 1 <= number <= len(check.choices):
                self._reply(course, Reply(f"“{check.choices[number - 1]}”", number == check.right))
            else:
                self._dashboard.complain(f"the choices are 1 to {len(check.choices)}")

    def _reply(self, course: Course, reply: Reply) -> None:
        course.replies[course.index] = reply
        self.turn(1)

    def finish_task(self) -> None:
        """Go on to the answer of an open task, and leave the picture as the student has made it."""
        course = self.course
        if course and isinstance(course.scene.check, Task) and self._dashboard.page_name == SCENE:
            course.replies[course.index] = Reply("", True)
            course.beat += 1
            self._dashboard.scene.continue_as(course.scene)
            self._dashboard.session_changed()

    def go_to(self, index: int) -> None:
        if course := self.course:
            self.turn(course.beat_of(index) - course.beat)

    def toggle_explorer(self) -> None:
        """Switch between the scene and the explorer's page that holds the scene's first panel."""
        dashboard, course = self._dashboard, self.course
        if course is None:
            return
        page, geometry = prepare_page(dashboard, course.scene), dashboard.geometry
        if page == "geometry":  # take over what the student has done in the scene
            shown, picture = dashboard.scene.patches, dashboard.scene.study_picture
            if geometry.shows_patch and shown.subjects:
                geometry.patches.subjects = list(shown.subjects)
                geometry.patches.folded = shown.folded
                geometry.fit()
            elif picture and picture.study:
                geometry.studies.begin(picture.study)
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
