"""Takes the dashboard through the scenes of a lesson, and back to what was there before."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

from ..engine.errors import InputError
from ..lessons.checks import DONE, Choice, Task
from ..lessons.lesson import Lesson
from ..playback.player import PLAYING
from ..playback.progress import Progress, last_student
from ..playback.session import Session
from ..playback.teaching import Course, needs_new_run, play_scene
from ..text.speeds import Speed
from .dashboard import RESULTS, SCENE, Dashboard
from .dialogs.choices import ChoiceDialog
from .dialogs.dialog import Entry
from .dialogs.student import StudentDialog
from .moments import prepare_page

VERDICT_SECONDS = 0.6  # after a choice, in which enter does not skip its verdict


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
        self._store, self._chosen_at = dashboard.resources.surroundings.progress, -math.inf

    @property
    def course(self) -> Course | None:
        return self._dashboard.course

    def _as_own(self, lesson: Lesson, then: Callable[[Lesson], None]) -> None:
        """Pass the lesson on. Homework is first made the student's own, who is asked for a name."""
        if lesson.is_homework and not lesson.student:
            self._dashboard.app.push_screen(StudentDialog(lesson, last_student(self._store), then))
        else:
            then(lesson)

    def start(
        self, lesson: Lesson, way_back: Session | None = None, index: int | None = None
    ) -> None:
        """Show the lesson's scene with this index, or else the one at which the student stopped.

        The lesson's end restores `way_back`, or else the present run.
        """
        if way_back and lesson.is_homework and not lesson.student:  # in case that no name is given
            self._dashboard.begin(way_back, playing=False)
            self._dashboard.show_page("lessons")
        self._as_own(
            lesson,
            lambda own: self._begin(Course(own, Progress(self._store, own)), way_back, index),
        )

    def start_afresh(self, lesson: Lesson) -> None:
        """Start at the first scene with no answers. If there are some, ask first."""

        def begin(own: Lesson) -> None:
            Progress(self._store, own).forget()
            self.start(own, index=0)

        def ask(own: Lesson) -> None:
            if not (count := len(Progress(self._store, own).answers())):
                begin(own)
                return
            question = f"This lesson has {count} of your answers. Forget them?"
            choices = {"No, keep them": False, "Yes, start afresh": True}
            dialog = ChoiceDialog(
                "Start afresh?", question, choices, lambda yes: begin(own) if yes else None
            )
            self._dashboard.app.push_screen(dialog)

        self._as_own(lesson, ask)

    def show_results(self, lesson: Lesson) -> None:
        if lesson.questions:
            self._as_own(lesson, lambda own: self._results(Course(own, Progress(self._store, own))))
        else:
            self._dashboard.announce("this lesson has no questions that take an answer")

    def _results(self, course: Course) -> None:
        if self.course:
            self.end()
        self._dashboard.results.take(course)
        self._dashboard.show_page(RESULTS if course.lesson.questions else "lessons")

    def back_from_results(self) -> None:
        if course := self._dashboard.results.course:
            self._begin(course, None, len(course.lesson.scenes) - 1)

    def _begin(self, course: Course, way_back: Session | None, index: int | None) -> None:
        index, lesson = (course.progress.scene or 0) if index is None else index, course.lesson
        dashboard, player = self._dashboard, self._dashboard.player
        self._before = self._before or _Before(
            way_back or player.session,
            dashboard.page_name,
            player.activity == PLAYING,
            player.speed,
            player.deciding_only,
        )
        dashboard.course, course.beat = course, 0
        dashboard.scene.field.value = ""
        dashboard.explore.end_introduction()
        dashboard.begin(Session(lesson.scenes[index].settings), playing=False)
        self.go_to(index)

    def turn(self, beats: int) -> None:
        """Move by `beats` scenes or answers, and show the result. Past the last, end the lesson."""
        dashboard, player, course = self._dashboard, self._dashboard.player, self.course
        if course is None or self._before is None or course.beat + beats < 0:
            return
        field = dashboard.scene.field
        if field.value:
            course.drafts[course.index] = field.value
        elif dashboard.scene.scene is course.scene:
            course.drafts.pop(course.index, None)
        course.beat, course.complaint = course.beat + beats, ""
        if course.is_over:
            course.progress.keep_done()
            dashboard.lessons.suggest_after(course.lesson)
            self._results(course)
            return
        scene = course.scene
        course.read_again()
        course.progress.keep_scene(course.index)
        field.value = course.typed
        field.cursor_position = len(field.value)
        if needs_new_run(player, scene):
            dashboard.begin(Session(scene.settings), playing=False)
        dashboard.set_beside(scene.beside)
        player.speed, player.deciding_only = scene.play or self._before.speed, False
        play_scene(player, scene)
        dashboard.show_page(SCENE)
        dashboard.scene.stage(scene)
        dashboard.screen.set_focus(dashboard.scene.first_focus())

    @property
    def _field(self) -> Entry | None:
        """The answer's field, if a number is being asked for."""
        page = self._dashboard.scene
        return (
            page.field
            if self.course and self._dashboard.page is page and page.asks_number
            else None
        )

    def take_paste(self, text: str) -> bool:
        """Put a paste into the answer's field, if there is one. Returns whether there is."""
        if field := self._field:
            self._dashboard.screen.set_focus(field)
            field.paste(text)
            self._dashboard.session_changed()
        return bool(field)

    def _edit(self, field: Entry, key: str, character: str | None) -> bool:
        """Use a key in the field at once, so that keys which are typed ahead keep their order."""
        screen = self._dashboard.screen
        if screen.focused is not field and not (character and character.isdigit()):
            return False
        if character and character.isprintable():
            screen.set_focus(field)
            field.replace(character, *field.selection)
        elif key == "backspace" and field.value:
            field.action_delete_left()
        elif key == "escape":
            screen.set_focus(None)
        elif key in ("left", "right") and field.value:
            (field.action_cursor_left if key == "left" else field.action_cursor_right)()
        else:
            return False
        return True

    def take_key(self, key: str, character: str | None) -> bool:
        """Use a key on a scene, to answer or to turn. Returns whether it was used.

        At a question and at its answer, digits never change the page.
        """
        course, field = self.course, self._field
        if course is None or self._dashboard.page_name != SCENE:
            return False
        is_digit = bool(character and character in "0123456789")
        if is_digit and self._has_just_chosen:
            pass  # the key was pressed twice
        elif field and self._edit(field, key, character):
            pass
        elif is_digit and isinstance(course.lesson.scenes[course.index].check, Choice):
            self.choose(int(character or 0))
        elif key == "enter" and field and field.value.strip():
            self._answer(course, field.value.strip())
        elif key in ("enter", "backspace"):  # here, so that keys typed ahead keep their order
            if not (key == "enter" and self._has_just_chosen):
                self.turn(1 if key == "enter" else -1)
        else:
            return False
        self._dashboard.session_changed()
        return True

    @property
    def _has_just_chosen(self) -> bool:
        return time.monotonic() - self._chosen_at < VERDICT_SECONDS

    def choose(self, number: int) -> None:
        """Answer the open question with the choice that has this number."""
        course = self.course
        if course and isinstance(course.scene.check, Choice) and self._answer(course, str(number)):
            self._chosen_at = -math.inf if course.lesson.is_homework else time.monotonic()

    def _take(self, course: Course, text: str) -> None:
        if not course.answer(text):
            self._dashboard.complain(
                "your answers cannot be stored here, and last only until you leave"
            )

    def _answer(self, course: Course, text: str) -> bool:
        """Take an answer and go on, or say why it cannot be read. Returns whether it was taken."""
        try:
            self._take(course, text)
        except InputError as error:
            course.complaint = str(error)  # in the banner, as a notice would cover the question
            self._dashboard.scene.fit()
            return False
        self._dashboard.scene.field.value = ""
        self.turn(1)
        return True

    def finish_task(self) -> None:
        """Go on to the answer of an open task, and leave the picture as the student has made it."""
        course = self.course
        if course and isinstance(course.scene.check, Task) and self._dashboard.page_name == SCENE:
            self._take(course, DONE)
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
