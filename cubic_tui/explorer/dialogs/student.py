"""Ask for the name from which a student's homework is made."""

from collections.abc import Callable

from textual.app import ComposeResult

from ...lessons.homework import clean_name, for_student
from ...lessons.lesson import Lesson
from .dialog import FormDialog, entry, field


class StudentDialog(FormDialog[str]):
    """A dialog that asks for a name, and gives that student's own homework to `then`."""

    AUTO_FOCUS = "Input"
    confirm_label = "Start"

    def __init__(self, lesson: Lesson, name: str, then: Callable[[Lesson], None]) -> None:
        super().__init__(lesson.title, lambda _: None)
        self._lesson, self._begin = lesson, then
        self._student = entry(name, "as your teacher knows you")

    def fields(self) -> ComposeResult:
        yield field("your name", self._student)

    def read(self) -> str:
        return clean_name(self._student.value) if self._student.value.strip() else ""

    def remark(self, value: str) -> str:
        return "Your numbers are made from your name, so spell it the same way each time"

    def confirm(self, value: str) -> None:
        own = for_student(self._lesson, value)
        if self.close():
            self._begin(own)
