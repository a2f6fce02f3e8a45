"""What each key does."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Input

from ..engine.arithmetic.integers import Form
from ..engine.errors import InputError
from ..engine.families import make_settings
from ..engine.family import FIELDS
from ..engine.fields.survey import of_fields
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..engine.sampling.trace import ACCEPTED, Cause
from ..engine.settings import Settings
from ..formats.reading.reader import SavedSample
from ..lessons.loader import load_lesson
from ..lessons.opening import Opening
from ..playback.player import PLAYING, Move
from ..playback.session import Session
from ..playback.teaching import play_scene
from ..text.numbers import count_text
from ..text.speeds import FIELDS_SPEED, Speed
from ..widgets.frame.header import has_page
from ..widgets.run.domain import DomainPanel
from ..worker import analysis
from .dashboard import RESULTS, Dashboard
from .dialogs.beside import BesideDialog
from .dialogs.choices import SceneDialog, experiment_dialog
from .dialogs.draw import DrawDialog
from .dialogs.export import ExportDialog
from .dialogs.figure import FigureDialog, ScreenDialog
from .dialogs.hand_in import HandInDialog
from .dialogs.help import HelpDialog
from .dialogs.inspector import Inspector
from .dialogs.keep import KeepDialog
from .dialogs.number import NumberDialog
from .dialogs.open_file import OpenDialog
from .dialogs.reading import FullTextDialog
from .dialogs.save import SaveDialog
from .dialogs.settings import SettingsDialog
from .dialogs.until import UntilDialog
from .dialogs.workings import WorkingsDialog
from .keys import CONTEXT_KEYS, KEYS
from .lesson_runner import LessonRunner
from .moments import keys_for_scene, prepare_page, texts_of_moment, texts_of_run
from .notices import tell
from .pages.lessons import LessonsPage
from .pages.study_picture import StudyPicture
from .screen_copies import screen_svg
from .surroundings import Feature
from .too_small import TooSmall

_LESSON_ON_FIELDS = "class-groups"


class MainScreen(Screen[None], inherit_bindings=False):
    """The explorer's only screen besides dialogs. It has an action for each key in `keys.py`."""

    AUTO_FOCUS = ""
    BINDINGS = [
        # With priority, keys act in the order in which they were typed, however fast.
        *(Binding(key.keys, key.action, priority=key.keys not in CONTEXT_KEYS) for key in KEYS),
        Binding("tab", "app.focus_next"),
        Binding("shift+tab", "app.focus_previous"),
        # What a presenter's remote control sends.
        Binding("pagedown", "turn(1)"),
        Binding("pageup", "turn(-1)"),
    ]

    def __init__(self, dashboard: Dashboard, opening: Opening) -> None:
        super().__init__()
        self.dashboard, self.player, self.resources = (
            dashboard,
            dashboard.player,
            dashboard.resources,
        )
        self.lessons = LessonRunner(dashboard)
        self._opening = opening

    @property
    def session(self) -> Session:
        return self.player.session

    def compose(self) -> ComposeResult:
        yield from (self.dashboard, TooSmall())

    def on_mount(self) -> None:
        # After the first frame, which the child processes would slow down as they start.
        # A key that was typed ahead may have changed the session by then.
        self.call_after_refresh(lambda: self.open(self.session, self._opening))

    def open(self, session: Session, opening: Opening) -> None:
        """Begin with this session, at the moment or the lesson that `opening` names."""
        dashboard, player, moment = self.dashboard, self.player, opening.moment
        player.stop_at = opening.stop_at
        if opening.lesson:
            self.lessons.start(
                opening.lesson, Session(make_settings(), is_seen=False), opening.scene
            )
            return
        dashboard.begin(session, not (opening.is_paused or (moment and moment.place)))
        if moment:
            dashboard.explore.end_introduction()
            dashboard.set_beside(moment.beside)
            player.speed = moment.play or player.speed
            if moment.place:
                play_scene(player, replace(moment, play=None) if opening.is_paused else moment)
            dashboard.show_page(prepare_page(dashboard, moment))

    def open_afresh(self, session: Session, opening: Opening) -> None:
        """Open as a new explorer would: at its first page and speed, whatever was there before."""
        if self.lessons.course:
            self.lessons.end()
        self.player.speed = Speed(self.session.settings.family.pace)
        self.player.deciding_only = False
        self.dashboard.explore.watch_panel(None)
        self.dashboard.show_page("samples" if session.saved else "explore")
        self.open(session, opening)

    def on_screen_resume(self) -> None:
        self.dashboard.session_changed()

    def take_key(self, event: events.Key) -> bool:
        """Use a key before any binding sees it, if its order matters. Returns whether it was."""
        if event.key in ("up", "down") and self.dashboard.page.study_picture:
            self.action_vertically(1 if event.key == "down" else -1)  # moves do not commute
            return True
        return self.lessons.take_key(event.key, event.character)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not (action == "sideways" and isinstance(self.focused, Input) and self.focused.value)

    def _move(self, move: Move, activity: str | None = None) -> None:
        """Give the player a move, or complain if the session is a file that has no attempts."""
        if self.session.can_run:
            self.dashboard.explore.forget_selection()
            self.player.do(move, activity)
        else:
            self.dashboard.complain(
                "No seed reproduces this file, so it has no attempts. s starts a run"
            )

    def _visit(self, attempt: int, chosen: dict[str, str] | None = None) -> None:
        """Go to the first step of an attempt, on a page that shows attempts."""
        self.player.stop()
        self._move(partial(self.player.visit, attempt, chosen))
        if self.session.can_run and not self.dashboard.page.shows_attempts:
            self.dashboard.show_page("explore")

    def action_toggle_play(self) -> None:
        if self.player.activity or self.player.is_stuck:
            self.player.stop()
        else:
            self._move(self.player.play, PLAYING)

    def action_step(self, direction: int) -> None:
        if not self.dashboard.page.step(direction):
            self._move(partial(self.player.step if direction > 0 else self.player.back, True))

    def action_sideways(self, direction: int) -> None:
        if not self.dashboard.page.sideways(direction):
            move = self.player.step if direction > 0 else self.player.back
            # Read the setting now: it may have changed by the time that the move is made.
            self._move(partial(move, self.player.deciding_only))

    def action_deciding_only(self) -> None:
        self.player.toggle_deciding_only()

    def action_iteration(self) -> None:
        if self.dashboard.page is self.dashboard.statistics:
            self.dashboard.statistics.next_prime()
        else:
            self._move(self.player.iteration)

    def action_attempt(self) -> None:
        self._move(self.player.attempt)

    def action_until(self, name: str) -> None:
        self._until(next(c for c in self.session.sampler.outcomes if c.name == name))

    def _until(self, cause: Cause) -> None:
        # A cause may never come, so any other key ends the search for it.
        activity = None if cause == ACCEPTED else f"until: {cause.label}"
        self._move(partial(self.player.until, cause), activity)
        if cause == ACCEPTED and self.session.can_run:
            self.player.do(self.dashboard.geometry.take_accepted)

    def _until_chosen(self, choice: tuple[Cause, int | None]) -> None:
        cause, total = choice
        if total is None:
            self._until(cause)
        else:
            move = partial(self.player.until_total, cause, total)
            self._move(move, f"until: {count_text(total)} {cause.label}")

    def action_replay(self, attempt: int) -> None:
        self._visit(attempt)

    def action_speed(self, steps: int) -> None:
        self.player.change_speed(steps)

    def action_reset(self) -> None:
        if self.dashboard.page is self.dashboard.lessons:
            self.lessons.start_afresh(self.dashboard.lessons.highlighted)
            return
        beside = self.session.beside
        self.dashboard.begin(Session(self.session.settings, self.session.saved), playing=False)
        self.dashboard.set_beside(beside)

    def action_ask_cause(self) -> None:
        self.app.push_screen(UntilDialog(self.session, self._until_chosen))

    def action_ask_attempt(self) -> None:
        if self.dashboard.page is self.dashboard.samples:
            count = self.session.source.sample_count
            self.app.push_screen(NumberDialog("row", count, self.dashboard.samples.go_to))
        else:
            self.app.push_screen(NumberDialog("attempt", LAST_ATTEMPT, self._visit))

    def _choose_draw(self, digits: dict[str, str]) -> None:
        cursor = self.session.cursor
        self._visit(cursor.trace.attempt if cursor else self.session.next_attempt, digits)

    def action_ask_draw(self) -> None:
        self.app.push_screen(DrawDialog(self.session.sampler.reals, self._choose_draw))

    def on_domain_panel_chosen(self, event: DomainPanel.Chosen) -> None:
        self._choose_draw(event.digits)

    def _apply(self, settings: Settings) -> None:
        """Begin a new run with these settings, unless the present run has them already."""
        if settings != self.session.settings or self.session.saved:
            self.dashboard.begin(Session(settings), playing=self.player.activity == PLAYING)

    def action_settings(self) -> None:
        self.app.push_screen(SettingsDialog(self.session.settings, self.resources, self._apply))

    def action_draw_fields(self) -> None:
        around = self.resources.surroundings
        if around.tab:
            self.dashboard.complain(f"{around.lacks[Feature.PARI]}. To draw fields, press s")
            return
        try:
            settings = of_fields(self.session.settings)
        except InputError as error:
            self.dashboard.complain(str(error))
        else:
            if self.player.has_first_speed:
                self.player.speed = FIELDS_SPEED
            self.dashboard.begin(Session(settings), playing=True)

    def action_ask_experiment(self) -> None:
        def switch_off(step: str | None) -> None:
            self._apply(replace(self.session.settings, without=step))

        family = self.session.settings.family
        if family.experiments:
            self.app.push_screen(experiment_dialog(family.experiments, switch_off))
        else:
            tell(self.app, f"The {family} family has no step that can be switched off")

    def action_export(self) -> None:
        source, resources = self.session.source, self.resources
        finished = self.dashboard.results.course if self.dashboard.page_name == RESULTS else None
        if finished and finished.lesson.is_homework:
            self.dashboard.results.take(finished)
            self.app.push_screen(HandInDialog(finished, resources))
        elif self.dashboard.page is not self.dashboard.statistics:
            self.app.push_screen(ExportDialog(source, resources))
        elif not source.sample_count:
            tell(self.app, "Nothing has been accepted yet, so there is nothing to export")
        else:
            self.dashboard.statistics.leave()
            self.app.push_screen(
                SaveDialog(
                    "Export the statistics",
                    "statistics.csv",
                    resources,
                    lambda write: resources.analyst.stream(
                        write, analysis.export_statistics, source, self.session.beside
                    ),
                )
            )

    def action_figure(self) -> None:
        if reason := self.resources.surroundings.lacks.get(Feature.FIGURES):
            self.app.push_screen(ScreenDialog(screen_svg(self.app), reason, self.resources))
        elif spec := self.dashboard.page.figure():
            self.app.push_screen(FigureDialog(spec, self.resources))
        else:
            tell(self.app, "There is no picture or chart here to save")

    def action_keep(self) -> None:
        if self.session.saved or self.session.first > 1:
            self.dashboard.complain("a moment of an opened file cannot be kept. s starts a run")
            return
        self.player.stop()
        reopening, run = texts_of_moment(self.dashboard), texts_of_run(self.dashboard)
        more = keys_for_scene(self.dashboard, run)
        self.app.push_screen(KeepDialog(reopening, run, more, self.resources))

    def action_ask_file(self) -> None:
        if tab := self.resources.surroundings.tab:
            tab.ask_for_file()

    def open_file(self, path: Path) -> None:
        """Start the lesson in this file, or show its samples."""
        if path.suffix.lower() != ".toml":
            self.app.push_screen(OpenDialog(path, self.resources, self._show_saved))
            return
        try:
            self.lessons.start(load_lesson(str(path)))
        except InputError as error:
            self.dashboard.complain(str(error))

    def _show_saved(self, saved: SavedSample) -> None:
        self.open_afresh(Session(saved.settings, saved), Opening(is_paused=True))

    def action_handout(self) -> None:
        around, course, page = self.resources.surroundings, self.lessons.course, self.dashboard.page
        name = course.lesson.name if course else None
        if isinstance(page, LessonsPage):
            name = page.highlighted.name
        elif page is self.dashboard.statistics and self.dashboard.statistics.tabs.topic == FIELDS:
            name = _LESSON_ON_FIELDS
        if around.tab:
            around.tab.open_handout(name if name in around.lessons else None)

    def action_inspect(self) -> None:
        family, form = self.session.settings.family, self.dashboard.page.selected_form()
        self.app.push_screen(Inspector(self.resources, family, form, self._show_patch))

    def _check_patches(self) -> bool:
        """Whether the family has pictures of patches. If not, the user is told so."""
        family = self.session.settings.family
        if not family.has_patches:
            tell(self.app, f"The {family} family has no picture of patches")
        return family.has_patches

    def _show_patch(self, form: Form | None) -> None:
        if self._check_patches():
            self.dashboard.geometry.show_patch(form)
            self.dashboard.show_page("geometry")

    def action_patch(self) -> None:
        self._show_patch(self.dashboard.page.selected_form() or self.session.form)

    def action_beside(self) -> None:
        """Set a second run beside the first where the page counts, and elsewhere a second patch."""
        dashboard, session = self.dashboard, self.session
        if not dashboard.page.compares_runs:
            if self._check_patches():
                dashboard.geometry.compare()
                dashboard.show_page("geometry")
        elif session.second:
            dashboard.set_beside(None)
        elif session.saved:
            dashboard.complain("a file cannot be set beside a run. s starts a run")
        else:
            self.app.push_screen(BesideDialog(session.settings, self.resources, self._run_beside))

    def _run_beside(self, settings: Settings) -> None:
        self.dashboard.explore.watch_panel(None)
        self.dashboard.set_beside(settings)
        if not self.player.activity:
            self.player.do(self.player.catch_up, "running")

    def action_view(self, name: str) -> None:
        self.dashboard.geometry.choose(name)

    def action_full_text(self) -> None:
        self.app.push_screen(FullTextDialog(self.session, self.resources))

    def action_workings(self) -> None:
        if self.session.cursor:
            self.app.push_screen(
                WorkingsDialog(self.session.cursor, self.session.settings, self.resources)
            )
        else:
            tell(self.app, "No attempt is on screen, so there is no working to show")

    def action_help(self) -> None:
        self.app.push_screen(HelpDialog(self.session.settings.family, self.resources))

    def action_page(self, name: str) -> None:
        family = self.session.settings.family
        if has_page(family, name):
            self.dashboard.show_page(name)
        else:
            tell(self.app, f"The {family} family has no pictures, so it has no Geometry page")

    def action_chart(self, topic: str) -> None:
        self.dashboard.statistics.choose(topic)

    def action_vertically(self, rows: int) -> None:
        self.dashboard.page.move(rows)

    def action_turn(self, pages: int) -> None:
        """Page Down or Page Up: change the scene in a lesson, or else move by half a page."""
        if self.lessons.course:
            self.action_scene(pages)
        else:
            self.dashboard.page.move(pages * (self.dashboard.page.size.height // 2))

    def action_proceed(self) -> None:
        """The key enter: replay the selected attempt, or in a lesson go to the next scene."""
        attempt = self.dashboard.page.selected_attempt()
        if self.dashboard.page_name == RESULTS:
            self.dashboard.show_page("lessons")
        elif self.lessons.course and not (
            self.dashboard.page is self.dashboard.explore and attempt
        ):
            self.action_scene(1)
        elif attempt:
            self._visit(attempt)

    def action_scene(self, steps: int) -> None:
        if self.dashboard.page_name == RESULTS and steps < 0:
            self.lessons.back_from_results()
        else:
            self.lessons.turn(steps)

    def action_lesson_enter(self) -> None:
        if not self.lessons.take_key("enter", None):
            self.lessons.turn(1)

    def action_choose(self, number: int) -> None:
        self.lessons.choose(number)

    def on_study_picture_solved(self, solved: StudyPicture.Solved) -> None:
        if not solved.is_stale:
            self.lessons.finish_task()

    def action_swap(self) -> None:
        if picture := self.dashboard.page.study_picture:
            picture.swap()

    def action_go_to_scene(self, index: int) -> None:
        self.lessons.go_to(index)

    def action_whole_explorer(self) -> None:
        self.lessons.toggle_explorer()

    def action_list_scenes(self) -> None:
        if course := self.lessons.course:
            headings = [scene.heading for scene in course.lesson.scenes]
            self.app.push_screen(SceneDialog(headings, course.index, self.lessons.go_to))
        else:
            self.dashboard.show_page("lessons")

    def on_lessons_page_chosen(self, event: LessonsPage.Chosen) -> None:
        self.lessons.start(event.lesson)

    def action_maximise(self) -> None:
        self.dashboard.page.toggle_maximised()
        self.dashboard.session_changed()

    def action_other_panels(self) -> None:
        if self.dashboard.page is self.dashboard.lessons:
            self.lessons.show_results(self.dashboard.lessons.highlighted)
        else:
            self.dashboard.page.show_other_panels()
        self.dashboard.session_changed()

    def action_leave(self) -> None:
        """The key esc: restore a maximised panel, undo a picture's moves, or end the lesson."""
        page = self.dashboard.page
        if self.focused is self.dashboard.scene.field:
            self.set_focus(None)
            self.dashboard.session_changed()
        elif page is self.dashboard.results:
            self.dashboard.show_page("lessons")
        elif page.maximised:
            self.action_maximise()
        elif page.let_go():
            self.dashboard.session_changed()
        elif self.lessons.course:
            self.lessons.end()
        else:
            self.set_focus(page.first_focus())
