"""Press random keys, click and resize, as no user would but any user might."""

import asyncio
import random
from contextlib import suppress

from driving import explorer
from textual.errors import NoWidget

from cubic_tui.engine.families import FAMILIES
from cubic_tui.explorer.keys import KEYS
from cubic_tui.lessons.homework import for_student
from cubic_tui.lessons.loader import built_in, load_lesson
from cubic_tui.widgets.frame.header import PAGES, has_page

_NAMED = [name for key in KEYS if key.action != "app.quit" for name in key.keys.split(",")]
_COMMON = ["up", "down", "left", "right", "escape", "escape", "enter", "t", "v", "tab", "pagedown"]
_SIZES = [(80, 24), (80, 24), (120, 36), (200, 50), (81, 60), (131, 25), (40, 10)]
# Where the keys begin: on each page of each family, and in each lesson.
STARTS = [
    *(f"{name} {page}" for name, x in FAMILIES.items() for page in PAGES if has_page(x, page)),
    *built_in(),
]


async def play(start, seed, moves):
    """Make random moves from a start. Any crash, hang or panel that fails to draw is raised."""
    chance, (name, _, page) = random.Random(f"{start} {seed}"), start.partition(" ")
    options = {"family": name}
    if not page:
        lesson = load_lesson(name)
        options = {
            "app_options": {"lesson": for_student(lesson, "Ada") if lesson.is_homework else lesson}
        }
    async with explorer(chance.choice(_SIZES[:4]), **options) as ui:
        if page:
            ui.dashboard.show_page(page)
        else:
            await ui.until(lambda: ui.dashboard.course)
            ui.main.lessons.go_to(chance.randrange(len(ui.dashboard.course.lesson.scenes)))
        for _ in range(moves):
            kind = chance.random()
            if kind < 0.06:
                await ui.pilot.resize_terminal(*chance.choice(_SIZES))
            elif kind < 0.12:  # not on the last line, which has "quit"
                width, height = ui.app.size
                place = chance.randrange(width), chance.randrange(height - 1)
                with suppress(NoWidget):  # the pilot's complaint, if a new size is not laid out yet
                    await ui.pilot.click(offset=place)
            else:
                ui.hammer(chance.choice(_COMMON if kind < 0.6 else _NAMED))
                await asyncio.sleep(chance.choice([0, 0, 0.01, 0.04]))
        await ui.pilot.pause()
        assert ui.app.is_running
        assert "could not be drawn" not in ui.text
