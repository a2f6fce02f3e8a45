"""Mark files of answers afresh, against each student's own questions."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..engine.errors import InputError, quoted
from ..formats.writing.rows import for_csv
from ..text.spelling import printable
from .checks import judged
from .handing_in import HandedIn, fingerprint
from .homework import for_student
from .lesson import Lesson

_WORDS = {True: "right", False: "wrong", None: "unreadable"}


@dataclass(frozen=True)
class Marked:
    """One student's answers, and whether each is right. None: skipped, or not readable."""

    student: str
    answers: tuple[str | None, ...]
    verdicts: tuple[bool | None, ...]

    @property
    def right(self) -> int:
        return self.verdicts.count(True)

    @property
    def answered(self) -> int:
        return len(self.answers) - self.answers.count(None)


def marked(lesson: Lesson, handed: HandedIn) -> Marked:
    """Mark one file. Raises `InputError` if it answers other questions than this lesson's."""
    own = for_student(lesson, handed.student)
    is_same = handed.fingerprint == fingerprint(own)  # then the lesson's file may have a new name
    if not is_same and handed.lesson not in (lesson.short_name, lesson.title):
        raise InputError(f"it answers another lesson, {quoted(handed.lesson)}")
    if (handed.fingerprint and not is_same) or len(handed.answers) != len(own.questions):
        raise InputError("the lesson's questions, or the student's name, have changed since")
    pairs = zip(own.questions, handed.answers, strict=True)
    return Marked(handed.student, handed.answers, tuple(judged(q[1], x) for q, x in pairs))


def marks_csv(lesson: Lesson, students: Sequence[Marked]) -> str:
    """The table of marks. A word stands before each answer, so a spreadsheet keeps it as text."""
    count = len(lesson.questions)
    rows = [["student", "right", "answered", "questions", *(f"q{i + 1}" for i in range(count))]]
    for one in students:
        name = (
            f"'{one.student}" if one.student[0].isdigit() or one.student[0] in "-." else one.student
        )
        cells = (
            "" if text is None else f"{_WORDS[verdict]}: {printable(text)}"
            for text, verdict in zip(one.answers, one.verdicts, strict=True)
        )
        rows.append([name, str(one.right), str(one.answered), str(count), *cells])
    return "".join(",".join(map(for_csv, row)) + "\r\n" for row in rows)
