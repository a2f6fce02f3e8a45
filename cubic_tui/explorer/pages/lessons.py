"""The Lessons page: the built-in lessons, and a teacher's own by its path."""

from textual.app import ComposeResult
from textual.content import Content
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from ...engine.errors import InputError
from ...lessons.checks import judged
from ...lessons.homework import for_student
from ...lessons.lesson import Lesson
from ...lessons.loader import load_lesson
from ...playback.progress import Progress, last_student
from ...text.spelling import printable, spell
from ...widgets.frame.key_hints import Hint
from ..dialogs.dialog import entry
from ..notices import tell
from ..surroundings import Feature
from .page import Page


class LessonsPage(Page):
    """The page that lists the lessons on offer, with a field for the path of another."""

    class Chosen(Message):
        """The message that the user has chosen a lesson to start."""

        def __init__(self, lesson: Lesson) -> None:
            super().__init__()
            self.lesson = lesson

    def compose(self) -> ComposeResult:
        self._menu = OptionList()
        self._lessons = self.resources.surroundings.lessons
        self._loaded: list[Lesson] = []
        self._menu.border_title = "A course: lessons 1 to 7 prove that the sampler is uniform"
        yield self._menu
        if Feature.FILES not in self.resources.surroundings.lacks:
            yield entry(placeholder="Your own lesson: press tab, and type its path")

    def _progress(self, lesson: Lesson) -> str:
        """A few words on how far the student has come in a lesson."""
        store = self.resources.surroundings.progress
        if lesson.is_homework:
            try:
                lesson = for_student(lesson, last_student(store))
            except InputError:  # no one has begun, or starting it will say what is wrong
                return ""
        progress = Progress(store, lesson)
        answers, count = progress.answers(), len(lesson.questions)
        right = sum(bool(judged(check, answers.get(i))) for i, check in lesson.questions)
        words = ["✓ done"] * progress.is_done + [f"{right} of {count} right"] * bool(answers)
        if lesson.is_homework:
            words = [f"{printable(lesson.student)}: {len(answers)} of {count} answered"] * bool(
                answers
            )
        if progress.scene:
            words.append(f"at scene {progress.scene + 1}")
        return ", ".join(words)

    def hints(self) -> list[Hint]:
        hints = [Hint("↑ ↓", "choose", ""), Hint("enter", "go on", "")]
        hints += [Hint("v", "results", "other_panels", 1), Hint("r", "start afresh", "reset", 1)]
        if self.resources.surroundings.tab:
            hints.append(Hint("#", "handout", "handout"))
        return [*hints, *self.open_hint(1)]

    @property
    def highlighted(self) -> Lesson:
        return self._loaded[self._menu.highlighted or 0]

    def first_focus(self) -> Widget:
        """The menu, with the progress as it stands now."""
        if not self._loaded:  # only now, so as not to delay the first frame
            self._loaded = [load_lesson(name, self._lessons) for name in self._lessons]
        highlighted = self._menu.highlighted or 0
        self._menu.set_options(
            Option(self._prompt(number, lesson), id=lesson.name)
            for number, lesson in enumerate(self._loaded, 1)
        )
        self._menu.highlighted = highlighted
        self.call_after_refresh(self._menu.scroll_to_highlight)
        return self._menu

    def _prompt(self, number: int, lesson: Lesson) -> Content:
        return Content.assemble(
            (spell(f"{number:>2}. {lesson.title}"), "bold"),
            f"  ({printable(lesson.name)})",
            (spell(f"  {self._progress(lesson)}\n"), "italic"),
            f"    {spell(lesson.summary)}",
            "\n" if self.app.size.height > 30 else "",
        )

    def suggest_after(self, lesson: Lesson) -> None:
        """Highlight the lesson that follows this one, if there is one."""
        self.first_focus()
        if lesson.name in (names := list(self._lessons)):
            self._menu.highlighted = min(names.index(lesson.name) + 1, len(names) - 1)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._start(str(event.option.id))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._start(event.value.strip())

    def _start(self, name: str) -> None:
        try:
            self.post_message(self.Chosen(load_lesson(name, self._lessons)))
        except InputError as error:
            tell(self.app, str(error), "error")
