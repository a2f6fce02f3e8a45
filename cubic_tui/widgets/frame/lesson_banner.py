"""The panel with the words of a lesson's present scene."""

import re

from textual import events
from textual.geometry import Region

from ...lessons.checks import Choice, Number, ask_word
from ...lessons.table import LIST_ITEM
from ...playback.teaching import Course
from ...text.numbers import clipped
from ...text.sentences import as_sentence
from ...text.spelling import printable
from ..drawing.lines import Line, Span, length, wrapped
from ..drawing.panel import Panel

_FRAME = 4  # columns of border and padding
_VERDICT_ROLES = {True: "accepted bold", False: "error bold", None: "bold"}
_PROMPT = Span("Type a number, then enter: ", "dim")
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
    """The panel with a scene's text and question. A click goes on, unless an answer is awaited."""

    course: Course | None = None
    has_field = False  # the page lays one over the banner, where a number is asked for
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
            blocks.append(self._prompt())
        if course.complaint:
            blocks[-1] += _prose(as_sentence(printable(course.complaint)), width, "error bold")
        if earlier := course.earlier_answer:
            blocks[-1] += _prose(f"Your answer so far: {earlier}", width, "accent")
        gap: list[Line] = [[]] if self.is_column else []
        return [line for block in blocks for line in (*gap, *block)]

    def _prompt(self) -> list[Line]:
        """The words for the answer's field. In a column, the field has the next line to itself."""
        if not self.has_field:
            return [[Span("Press z to answer.", "dim")]]
        return [[_PROMPT], []] if self.is_column else [[_PROMPT]]

    def field_region(self, width: int) -> Region | None:
        """Where the answer's field belongs within a banner of this width; None if it has none."""
        lines = self._words(self.course, width - _FRAME) if self.course else []
        if [_PROMPT] not in lines:
            return None
        x, y = _FRAME // 2, lines.index([_PROMPT]) + 1
        x, y = (x, y + 1) if self.is_column else (x + length([_PROMPT]), y)
        return Region(x, y, width - x - _FRAME // 2, 1)

    def _contents(self, course: Course, width: int) -> list[Line]:
        """The lesson's table of contents: a clickable line for each scene. • marks an answer."""
        marks = dict.fromkeys(course.answers, "•") | {course.index: "▶"}
        return [
            [
                Span(
                    clipped(
                        f"{marks.get(i, ' ')} {scene.heading}",
                        width,
                    ),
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
        heading = clipped(lesson.title, width - 4 - len(count)) + count + title
        self.caption(heading, printable(lesson.student))
        words, contents = self._words(course, width), self._contents(course, width)
        if self.is_column and (spare := height - len(words) - len(contents)) > 0:
            return [*words, *[[]] * spare, *contents]
        return words

    async def on_click(self, event: events.Click) -> None:
        if "do" not in event.style.meta and self.course and not self.course.scene.check:
            await self.app.run_action("scene(1)", self.screen)
