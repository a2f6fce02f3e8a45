"""Write the file of answers that a student hands in."""

from pathlib import Path

from ...engine.errors import InputError
from ...lessons.handing_in import ENDING, answers_text, file_name
from ...playback.teaching import Course
from ..resources import Resources
from .save import SaveDialog, Write


class HandInDialog(SaveDialog):
    """A dialog that saves a student's answers to their homework."""

    def __init__(self, course: Course, resources: Resources) -> None:
        super().__init__("Hand in", file_name(course.lesson), resources, self._make)
        self._course = course

    def read(self) -> Path:
        path = super().read()
        if not path.name.endswith(ENDING):
            raise InputError(f"the name ends in {ENDING}")
        return path

    def remark(self, value: Path) -> str:
        return "Nothing is sent anywhere. Give this file to your teacher"

    async def _make(self, write: Write) -> None:
        write((answers_text(self._course.lesson, self._course.answers), 1))
