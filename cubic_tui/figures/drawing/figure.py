"""A whole figure: its title, its picture or chart, and the command in small print."""

from dataclasses import replace

from ...text.spelling import printable
from ..content import Content
from .chart import draw_chart
from .exhibit import draw_exhibits
from .sheet import MARGIN, NORMAL, PAGE_WIDTH, SLIDE_WIDTH, SMALL, Sheet, fitting, styled, width_of

_TITLE, _SMALL_PRINT = 16, 8  # points
_LONGEST_COMMAND = 600


def lay_out(content: Content, command: str) -> tuple[Sheet, str, float]:
    """Draw a figure on a new sheet. Returns the sheet, the title and the y of the bottom."""
    spec = content.spec
    sheet = Sheet(SLIDE_WIDTH if spec.is_slide else PAGE_WIDTH)
    room = width = sheet.right - MARGIN
    y, explains = MARGIN, not (spec.is_slide or spec.is_bare)
    if spec.settings.without:  # even a bare figure says so
        mark = spec.settings.exactness
        y = sheet.write(sheet.right, MARGIN, mark, NORMAL, "error", True, "right")
        room -= width_of(mark, NORMAL, True) + 0.2
    size = _TITLE - 3 if spec.is_slide else _TITLE
    title = fitting(content.title, room, size, True)
    if not spec.is_bare:
        y = sheet.paragraph(MARGIN, MARGIN - 0.06, room, title, size, bold=True)
        y = sheet.paragraph(MARGIN, y, width, content.subtitle, SMALL, "dim") + 0.18
    if content.chart:
        y = draw_chart(sheet, content.chart, y - 0.08, explains)
    else:
        exhibits = [x if explains else replace(x, story="") for x in content.exhibits]
        y = draw_exhibits(sheet, exhibits, content.grid, y)
    if not explains:
        return sheet, title, y + 0.05
    if len(command) > _LONGEST_COMMAND:
        command = f"{command[:200]}… (the whole command is in this file's metadata)"
    return sheet, title, sheet.paragraph(MARGIN, y + 0.1, width, command, _SMALL_PRINT, "dim") + 0.2


def draw(content: Content, ending: str, is_trimmed: bool = False) -> bytes:
    """The figure as the bytes of a file, in the format `ending`: svg, png or pdf.

    One that `is_trimmed` is for a page of text, which gives it its margins.
    """
    command = "" if content.own_subtitle else printable(content.spec.command(ending))
    with styled():
        sheet, title, bottom = lay_out(content, command)
        part = sheet.trimmed() if is_trimmed else sheet.down_to(bottom)
        return sheet.file(part, ending, title, command)
