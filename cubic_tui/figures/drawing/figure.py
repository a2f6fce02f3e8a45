"""A whole figure: its title, its picture or chart, and the command in small print."""

from matplotlib import style

from ...text.spelling import printable
from ..content import Content
from .chart import draw_chart
from .exhibit import draw_exhibits
from .sheet import MARGIN, NORMAL, RIGHT, SMALL, STYLE, Sheet, fitting, width_of

_TITLE, _SMALL_PRINT = 16, 8  # points
_LONGEST_COMMAND = 600


def _title(content: Content, width: float) -> str:
    if content.chart:
        return content.chart.title
    first, *others = content.exhibits
    if others:
        return "Two patches, side by side"
    prefix = "The patch of " if content.spec.forms else ""
    return fitting((prefix, *first.title), width, _TITLE, True)


def lay_out(content: Content, command: str) -> tuple[Sheet, str, float]:
    """Draw a figure on a new sheet. Returns the sheet, the title and the y of the bottom."""
    settings, width = content.spec.settings, RIGHT - MARGIN
    sheet, room = Sheet(), width
    if settings.without:
        sheet.write(RIGHT, MARGIN, settings.exactness, NORMAL, "error", True, "right")
        room -= width_of(settings.exactness, NORMAL, True) + 0.2
    title = _title(content, room)
    y = sheet.paragraph(MARGIN, MARGIN - 0.06, room, title, _TITLE, bold=True)
    y = sheet.paragraph(MARGIN, y, width, content.subtitle, SMALL, "dim") + 0.18
    if content.chart:
        y = draw_chart(sheet, content.chart, y - 0.08)
    else:
        y = draw_exhibits(sheet, content.exhibits, content.grid, y)
    if len(command) > _LONGEST_COMMAND:
        command = f"{command[:200]}… (the whole command is in this file's metadata)"
    return sheet, title, sheet.paragraph(MARGIN, y + 0.1, width, command, _SMALL_PRINT, "dim") + 0.2


def draw(content: Content, ending: str) -> bytes:
    """The figure as the bytes of a file, in the format `ending`: svg, png or pdf."""
    command = printable(content.spec.command(ending))
    with style.context(["default", STYLE]):  # whatever the user's own style is
        sheet, title, bottom = lay_out(content, command)
        return sheet.file(bottom, ending, title, command)
