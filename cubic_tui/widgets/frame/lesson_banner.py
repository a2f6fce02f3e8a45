"""The panel with the words of a lesson's present scene."""

import re

from textual import events

from ...lessons.checks import Choice, Number, ask_word
from ...lessons.table import LIST_ITEM
from ...playback.teaching import Course
from ...text.numbers import clipped
from ..drawing.lines import Line, Span, length, wrapped
from ..drawing.panel import Panel

_FRAME = 4  # columns of border and padding
_VERDICT_ROLES = {True: "accepted bold", False: "error bold", None: "bold"}
_RELATION = re.compile(" ([=<>≤≥]) ")


def _prose(text: str, width: int, role: str) -> list[Line]:
    """The text as wrapped lines, with no break beside an = or a sign of inequality.

    Its own line breaks are kept, and the later lines of a list's item are indented.
    """
    lines: list[Line] = []
    for paragraph in text.split("\n"):
        marker = item[0] if (item := LIST_ITEM.match(paragraph)) else ""
        rest = _RELATION.sub("\u00a0\\1\u00a0", paragraph.removeprefix(marker))
        for i, line in enumerate(wrapped(rest, width - len(marker), role) or [[]]):
            start = Span(" " * len(marker) if i else marker, role)
            lines.append([start, *(Span(x.text.replace("\u00a0", " "), role) for x in line)])
    return lines


def _choices(check: Choice, width: int, in_a_row: bool) -> list[Line]:
    """The numbered choices, each of which can be clicked: on one line if they fit and may."""
    row: Line = []
    column: list[Line] = []
    for number, text in enumerate(check.choices, 1):
        key = Span(f" {number} ", "warning bold reverse", action := f"choose({number})")
        row += [key, Span(f" {text}   ", "", action)]
        for i, line in enumerate(wrapped(text, width - 4)):
            column.append([Span("   ") if i else key, Span(f" {line[0].text}", "", action)])
    return [row] if in_a_row and length(row) <= width + 3 else column


class LessonBanner(Panel, can_focus=False):
    """The panel with the text and the question of a lesson's scene. A click goes to the next."""

    course: Course | None = None
    is_column = False  # it stands beside the panels, with room for blank lines and the scenes

    def rows_needed(self, width: int) -> int:
        """The height of the banner with its frame at this width, or 0 if no lesson is open."""
        return len(self._words(self.course, width - _FRAME)) + 2 if self.course else 0

    def _words(self, course: Course, width: int) -> list[Line]:
        scene, blocks = course.scene, []
        if self.is_column and scene.title:
            blocks.append(_prose(scene.title, width, "accent bold"))
        if self.is_column and course.question:
            blocks.append(_prose(course.question, width, "warning"))
        verdict, is_right = course.verdict
        if verdict:
            blocks.append(_prose(verdict, width, _VERDICT_ROLES[is_right]))
        is_plain_answer = course.question and not verdict
        said = f"{scene.say} {scene.hint}".rstrip()
        blocks.append(_prose(said, width, "accepted" if is_plain_answer else ""))
        if scene.ask:
            blocks.append(_prose(f"{ask_word(scene.check)}: {scene.ask}", width, "warning bold"))
        if isinstance(scene.check, Choice):
            blocks.append(_choices(scene.check, width, in_a_row=not self.is_column))
        elif isinstance(scene.check, Number):
            field = Span(f"{course.typed}_", "bold")
            blocks.append([[Span("Type a number, then enter: ", "dim"), field]])
        gap: list[Line] = [[]] if self.is_column else []
        return [line for block in blocks for line in (*gap, *block)]

    def _contents(self, course: Course, width: int) -> list[Line]:
        """The lesson's table of contents: a clickable line for each scene."""
        return [
            [
                Span(
                    clipped(f"{'▶' if i == course.index else ' '} {scene.heading}", width),
                    "accent" if i == course.index else "dim",
                    f"go_to_scene({i})",
                )
            ]
            for i, scene in enumerate(course.lesson.scenes)
        ]

    def draw(self, width: int, height: int) -> list[Line]:
        if (course := self.course) is None:
            return []
        lesson = course.lesson
        count = f" · {course.index + 1} of {len(lesson.scenes)}"
        title = f" · {course.scene.title}" if course.scene.title and not self.is_column else ""
        self.caption(clipped(lesson.title, width - 4 - len(count)) + count + title)
        words, contents = self._words(course, width), self._contents(course, width)
        if self.is_column and (spare := height - len(words) - len(contents)) > 0:
            return [*words, *[[]] * spare, *contents]
        return words

    async def on_click(self, event: events.Click) -> None:
        if "do" not in event.style.meta:
            await self.app.run_action("scene(1)", self.screen)
