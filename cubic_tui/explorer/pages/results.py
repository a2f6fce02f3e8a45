"""The page on which a lesson ends: each question with its answer, and the score."""

from textual.app import ComposeResult
from textual.widget import Widget

from ...lessons.checks import Task, judged, shown
from ...playback.teaching import Course
from ...text.numbers import clipped
from ...text.spelling import printable
from ...widgets.drawing.panel import plain
from ...widgets.drawing.text_view import Paragraph, TextView
from ...widgets.frame.key_hints import Hint
from .page import Page

_MARKS = {True: ("✓", "accepted bold"), False: ("✗", "error bold"), None: ("○", "dim")}


def results(course: Course) -> list[Paragraph]:
    """The lines of the page. Those of homework do not say what is right."""
    lesson, entries, verdicts = course.lesson, [], []
    for number, (index, check) in enumerate(lesson.questions, 1):
        text = course.answers.get(index)
        verdicts.append(judged(check, text))
        mark, role = ("•", "accent") if text and lesson.is_homework else _MARKS[verdicts[-1]]
        said = (
            "skipped" if text is None else text if isinstance(check, Task) else shown(check, text)
        )
        if draft := course.drafts.get(index):
            said += f" ({printable(draft)} was typed, but not entered)"
        heading = clipped(lesson.scenes[index].heading, 40)
        entries.append(Paragraph(f"{heading}: {said}", f"{mark} {number:>2}", "", role))
    count, skipped = len(verdicts), verdicts.count(None)
    if lesson.is_homework:
        score = f"{printable(lesson.student)} has answered {count - skipped} of {count}."
        score += " Press e to write the file that you hand in."
    else:
        score = f"{verdicts.count(True)} of {count} right" + (
            f", {skipped} skipped." if skipped else "."
        )
    return [Paragraph(score, role="bold"), Paragraph(""), *entries]


class ResultsPage(Page):
    """The page with the results of the lesson that has just ended, or that the user asked for."""

    course: Course | None = None

    def compose(self) -> ComposeResult:
        self._view = TextView()
        yield self._view

    def take(self, course: Course) -> None:
        self.course = course
        course.read_again()
        self._view.border_title = plain(f"Results · {course.lesson.title}")
        self._view.show(results(course))

    def first_focus(self) -> Widget:
        return self._view

    def hints(self) -> list[Hint]:
        is_homework = self.course and self.course.lesson.is_homework
        return [
            *([Hint("e", "hand in", "export")] if is_homework else []),
            Hint("enter", "lessons", "proceed"),
            Hint("backspace", "back to the lesson", "scene(-1)"),
        ]
