"""The panel with the words of a lesson's present scene."""

import re

from textual import events

from ...playback.teaching import Course
from ...text.numbers import clipped
from ..drawing.lines import Line, Span, wrapped
from ..drawing.panel import Panel

_FRAME = 4  # columns of border and padding
_RELATION = re.compile(" ([=<>≤≥]) ")


def _prose(text: str, width: int, role: str) -> list[Line]:
    """The text as wrapped lines, with no break beside an = or a sign of inequality."""
    lines = wrapped(_RELATION.sub("\u00a0\\1\u00a0", text), width, role)
    return [[Span(span.text.replace("\u00a0", " "), role) for span in line] for line in lines]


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
        blocks.append(_prose(scene.say, width, "accepted" if course.question else ""))
        if scene.ask:
            blocks.append(_prose(f"Predict: {scene.ask}", width, "warning bold"))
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
