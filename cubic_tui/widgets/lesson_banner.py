"""What the present scene of a lesson says."""

from ..playback.teaching import Course
from .lines import Line, wrapped
from .panel import Panel

_FRAME = 4  # columns of border and padding


class LessonBanner(Panel, can_focus=False):
    course: Course | None = None

    def rows_needed(self, width: int) -> int:
        """For the longest scene, so that the panels keep their size through a lesson."""
        scenes = self.course.lesson.scenes if self.course else ()
        return max((len(wrapped(scene.say, width - _FRAME)) + 2 for scene in scenes), default=0)

    def draw(self, width: int, height: int) -> list[Line]:
        if self.course is None:
            return []
        lesson, number = self.course.lesson, self.course.index + 1
        onward = "next" if number < len(lesson.scenes) else "finish"
        self.caption(
            f"{lesson.title} · {number} of {len(lesson.scenes)}",
            f"enter {onward} · backspace previous · esc leave",
        )
        return wrapped(self.course.scene.say, width)

    async def on_click(self, _: object) -> None:
        await self.app.run_action("scene(1)", self.screen)
