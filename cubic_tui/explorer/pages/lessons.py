"""The Lessons page: the built-in lessons, and a teacher's own by its path."""

from textual.app import ComposeResult
from textual.content import Content
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input, OptionList
from textual.widgets.option_list import Option

from ...engine.errors import InputError
from ...lessons.lesson import Lesson
from ...lessons.loader import load_lesson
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
        self._menu.border_title = "A course: lessons 1 to 7 prove that the sampler is uniform"
        yield self._menu
        if Feature.FILES not in self.resources.surroundings.lacks:
            yield entry(placeholder="Your own lesson: press tab, and type its path")

    def hints(self) -> list[Hint]:
        hints = [Hint("↑ ↓", "choose", ""), Hint("enter", "start the lesson", "")]
        if self.resources.surroundings.tab:
            hints.append(Hint("#", "handout", "handout"))
        return [*hints, *self.open_hint(1)]

    @property
    def highlighted(self) -> str | None:
        """The name of the lesson that is highlighted."""
        option = self._menu.highlighted_option
        return option.id if option else None

    def first_focus(self) -> Widget:
        if not self._menu.option_count:  # loaded only now, so as not to delay the first frame
            for number, name in enumerate(self._lessons, 1):
                lesson = load_lesson(name, self._lessons)
                prompt = Content.assemble(
                    (spell(f"{number:>2}. {lesson.title}"), "bold"),
                    f"  ({printable(name)})\n",
                    f"    {spell(lesson.summary)}",
                    "\n" if self.app.size.height > 30 else "",
                )
                self._menu.add_option(Option(prompt, id=name))
            self._menu.highlighted = 0
        return self._menu

    def suggest_after(self, lesson: Lesson) -> None:
        """Highlight the lesson that follows this one, if there is one."""
        self.first_focus()
        if lesson.name in (names := list(self._lessons))[:-1]:
            self._menu.highlighted = names.index(lesson.name) + 1

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._start(str(event.option.id))

    def on_input_submitted(self, event: Input.Submitted) -> None:
        self._start(event.value.strip())

    def _start(self, name: str) -> None:
        try:
            self.post_message(self.Chosen(load_lesson(name, self._lessons)))
        except InputError as error:
            tell(self.app, str(error), "error")
