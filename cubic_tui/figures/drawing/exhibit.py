"""Drawing an exhibit on a sheet: its picture, legend, gauges, facts and story.

Each function takes the y at which to start, and returns the y below what it drew.
"""

from collections.abc import Sequence
from dataclasses import replace

from ...engine.pictures.exhibit import Exhibit, Gauge, LegendEntry, split_for_companion
from ...engine.pictures.picture import Grid, Label, Part, Picture
from .picture import PicturePlot
from .sheet import MARGIN, NORMAL, SLIDE_HEIGHT, SMALL, Sheet, fitting, line_height, width_of

_TICKS, _UNDER, _GAP = 0.7, 0.55, 0.14  # room left of a picture, below it, and between blocks
_SIDE, _SLIDE_SIDE = 2.85, 2.35  # the width of the column of notes
_MANY_ENTRIES = 9


def draw_exhibits(sheet: Sheet, exhibits: Sequence[Exhibit], grid: Grid, top: float) -> float:
    """Draw one exhibit, or two side by side, from `top` down. Returns the y of their bottom."""
    if len(exhibits) == 1:
        draw = _with_companion if exhibits[0].companion else _alone
        return draw(sheet, exhibits[0], grid, top)
    width, bottom = sheet.width / 2 - 1.5 * MARGIN, top
    for x, exhibit in zip((MARGIN, sheet.right - width), exhibits, strict=True):
        indent = 0 if sheet.is_slide else _TICKS
        title = fitting(exhibit.title, width - indent, NORMAL, True)
        y = sheet.write(x + indent, top, title, NORMAL, bold=True) + 0.05
        y = _picture(sheet, exhibit.picture, grid, x, y, width)
        notes = replace(exhibit, legend=()) if sheet.is_slide else exhibit
        bottom = max(bottom, _notes(sheet, notes, x + _TICKS, y, width - _TICKS))
    for story in dict.fromkeys(exhibit.story for exhibit in exhibits):
        bottom = sheet.paragraph(MARGIN, bottom, sheet.right - MARGIN, story)
    return bottom


def _with_companion(sheet: Sheet, exhibit: Exhibit, grid: Grid, top: float) -> float:
    """Draw an exhibit's two pictures side by side, with its notes and its story below them."""
    left, right = split_for_companion(grid)
    column = (sheet.right - MARGIN - 2 * _TICKS - _GAP) / (left.columns + right.columns)
    first = _TICKS + column * left.columns
    _picture(sheet, exhibit.companion, left, MARGIN, top, first)
    start = MARGIN + first + _GAP
    y = _picture(sheet, exhibit.picture, right, start, top, sheet.right - start)
    y = _notes(sheet, exhibit, MARGIN, y, sheet.right - MARGIN) - _GAP
    return sheet.paragraph(MARGIN, y, sheet.right - MARGIN, exhibit.story)


def _alone(sheet: Sheet, exhibit: Exhibit, grid: Grid, top: float) -> float:
    """Draw a single exhibit: the picture, its notes and inset on the right, and the story below."""
    side = _SLIDE_SIDE if sheet.is_slide else _SIDE
    left, width = sheet.right - side, sheet.right - side - 2 * MARGIN
    if sheet.is_slide:  # the picture may take some of the margin, but not more than the height
        width = min(width + _GAP / 2, _TICKS + (SLIDE_HEIGHT - top - _UNDER) / _shape(grid))
    bottom = _picture(sheet, exhibit.picture, grid, MARGIN, top, width)
    y = _notes(sheet, exhibit, left, top, side)
    inset = None if sheet.is_slide else exhibit.inset
    if inset and (inset.x.ticks or any(isinstance(layer, Label) for layer in inset.layers)):
        indent, under, height = (0.55, 0.45, 1.25) if inset.x.ticks else (0, 0, 1.4)
        y = max(y, bottom - _UNDER - height)
        PicturePlot(sheet, inset, left + indent, y, _SIDE - indent, height).draw()
        y += height + under
    story_bottom = sheet.paragraph(
        MARGIN, bottom, width if y > bottom else sheet.right - MARGIN, exhibit.story
    )
    return max(y, story_bottom)


def _shape(grid: Grid) -> float:
    """The height of a picture that was made for this grid, over its width."""
    return 2 * grid.rows / grid.columns


def _picture(
    sheet: Sheet, picture: Picture | None, grid: Grid, x: float, y: float, width: float
) -> float:
    assert picture
    height = (width - _TICKS) * _shape(grid)
    PicturePlot(sheet, picture, x + _TICKS, y, width - _TICKS, height).draw()
    return y + height + _UNDER


def _notes(sheet: Sheet, exhibit: Exhibit, x: float, y: float, width: float) -> float:
    """Draw an exhibit's legend, gauges and facts in one column."""
    if exhibit.legend:
        y = _legend(sheet, exhibit.legend, x, y, width) + _GAP
    if exhibit.gauges:
        y = _gauges(sheet, exhibit.gauges, x, y, width) + _GAP
    for fact in exhibit.facts:
        y = sheet.paragraph(x, y, width, fitting(fact, width, SMALL), SMALL)
    return y + _GAP


def _legend(
    sheet: Sheet, entries: Sequence[LegendEntry], x: float, y: float, width: float
) -> float:
    size = SMALL - 1.5 if len(entries) > _MANY_ENTRIES else SMALL
    figures = zip(*(entry.figures for entry in entries), strict=False)
    columns = [max(width_of(text, size, True) for text in column) + 0.06 for column in figures]
    if isinstance(entries[0].ink, Part) and columns:
        columns = [max(column, 0.4) for column in columns]
        sheet.write(x, y, "piece and form", size, "dim")
        for i, head in enumerate(("area", "hits")[: len(columns)]):
            sheet.write(x + width - sum(columns[i + 1 :]), y, head, size, "dim", align="right")
        y += line_height(size)
    for entry in entries:
        bold, start, end = entry.is_current, x + 0.22, x + width
        if entry.is_dot:
            sheet.write(x, y, "●", size, entry.ink)
        else:
            sheet.block(x, y + 0.02, 0.16, size / 72, entry.ink)
        if isinstance(entry.ink, Part):
            sheet.write(start, y, entry.ink.letter, size, bold=True)
            start += 0.19
        for text, column in reversed(list(zip(entry.figures, columns, strict=False))):
            sheet.write(end, y, text.strip(), size, bold=bold, align="right")
            end -= column
        label = fitting(entry.label, end - start, size, bold)
        y = sheet.paragraph(start, y, end - start, label, size, bold=bold)
    return y


def _gauges(sheet: Sheet, gauges: Sequence[Gauge], x: float, y: float, width: float) -> float:
    labels = max(width_of(gauge.label, SMALL) for gauge in gauges) + 0.1
    figures = max(gauge.room for gauge in gauges) * width_of("0", SMALL) + 0.2
    is_stacked = width - labels - figures < labels  # each bar under its words
    left, room = (x, width) if is_stacked else (x + labels, width - labels - figures)
    for gauge in gauges:
        sheet.write(x, y, gauge.label, ink="dim")
        sheet.write(x + width, y, fitting(gauge.figure, figures - 0.05, SMALL), align="right")
        y, done = y + is_stacked * line_height(SMALL), 0.0
        for share, ink in gauge.stretches:
            share = min(share, 1 - done)
            sheet.block(left + done * room, y + 0.02, share * room, SMALL / 72, ink)
            done += share
        y += line_height(SMALL)
    return y
