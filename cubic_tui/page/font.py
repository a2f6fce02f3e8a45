"""The font of the explorer in a browser, made from the DejaVu fonts that Matplotlib brings.

Its cell is twice as high as it is wide, as the pictures assume. Blocks and braille are drawn to
fit that cell, so they join without gaps. A symbol that DejaVu Sans Mono lacks is narrowed to fit.
"""

import io
from pathlib import Path
from typing import Any

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from matplotlib import get_data_path

DEJAVU = Path(get_data_path(), "fonts", "ttf")
FACES = {"regular": "", "bold": "-Bold"}

_WIDTH, _EM = 1233, 2055  # the first is DejaVu's own, and three fifths of the second
_TOP, _BOTTOM = 1950, -516
_HEIGHT = _TOP - _BOTTOM
_OVERLAP = 180  # by which a block passes its cell's top and bottom, where the page cuts it off
_BLEED = 35  # into the next cell, so that no seam shows where a cell's edge splits a pixel
_LINE_STRETCH = 1.15  # so that the upright lines of boxes pass them too
_LINES, _BRAILLE = range(0x2500, 0x2580), range(0x2800, 0x2900)
_BORROWED = *range(0x1D00, 0x1DC0), *range(0x2010, 0x2300), *range(0x1D538, 0x1D56C)
_RANGES = *range(0x20, 0x500), *range(0x1E00, 0x2800), 0x2C7C, 0xFFFD

# Each block as rectangles of left, bottom, right and top, in eighths of the cell.
_BLOCKS = {
    **{0x2580 + n: [(0, 0, 8, n)] for n in range(1, 9)},
    **{0x2590 - n: [(0, 0, n, 8)] for n in range(1, 8)},
    0x2580: [(0, 4, 8, 8)],
    0x2590: [(4, 0, 8, 8)],
    0x2594: [(0, 7, 8, 8)],
    0x2595: [(7, 0, 8, 8)],
}
# The column and the row, from the top, of the dot that each bit of a braille character stands for.
_DOTS = (0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)
_DOT_RADIUS = 210


def _block(code: int) -> Any:
    pen = TTGlyphPen(None)
    for left, bottom, right, top in _BLOCKS[code]:
        x0, x1 = _WIDTH * left // 8, _WIDTH * right // 8 + (_BLEED if right == 8 else 0)
        y0 = _BOTTOM + (_HEIGHT * bottom // 8 if bottom else -_OVERLAP)
        y1 = _TOP + _OVERLAP if top == 8 else _BOTTOM + _HEIGHT * top // 8
        pen.moveTo((x0, y0))
        for corner in (x0, y1), (x1, y1), (x1, y0):
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()


def _braille(code: int) -> Any:
    pen, r = TTGlyphPen(None), _DOT_RADIUS
    for column, row in (dot for bit, dot in enumerate(_DOTS) if code >> bit & 1):
        x, y = _WIDTH * (2 * column + 1) // 4, _TOP - _HEIGHT * (2 * row + 1) // 8
        pen.qCurveTo((x - r, y - r), (x - r, y + r), (x + r, y + r), (x + r, y - r), None)
        pen.closePath()
    return pen.glyph()


def _copies(name: str, codes: tuple[int, ...]) -> dict[int, Any]:
    """The glyphs that a DejaVu font has for these characters, each in the middle of a cell."""
    with TTFont(DEJAVU / f"{name}.ttf") as source:
        names, outlines, glyphs = source.getBestCmap(), source.getGlyphSet(), {}
        for code in filter(names.__contains__, codes):
            outline, pen = outlines[names[code]], TTGlyphPen(None)
            outline.draw(drawn := DecomposingRecordingPen(outlines))
            across = _WIDTH / max(outline.width, _WIDTH)
            up = _LINE_STRETCH if code in _LINES else 1
            shift = (_WIDTH - across * outline.width) / 2, (1 - up) * (_TOP + _BOTTOM) / 2
            drawn.replay(TransformPen(pen, (across, 0, 0, up, *shift)))
            glyphs[code] = pen.glyph()
    return glyphs


def font(face: str) -> bytes:
    """The WOFF file of one of the `FACES`."""
    glyphs = _copies(f"DejaVuSans{FACES[face]}", _BORROWED)
    glyphs |= _copies(f"DejaVuSansMono{FACES[face]}", (*_RANGES, *_BORROWED))
    glyphs |= {code: _block(code) for code in _BLOCKS} | {x: _braille(x) for x in _BRAILLE}
    named = {".notdef": TTGlyphPen(None).glyph(), **{f"u{x:X}": glyphs[x] for x in sorted(glyphs)}}
    builder = FontBuilder(_EM, isTTF=True)
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({code: f"u{code:X}" for code in glyphs})
    builder.setupGlyf(named)
    builder.setupHorizontalMetrics({x: (_WIDTH, getattr(named[x], "xMin", 0)) for x in named})
    builder.setupHorizontalHeader(ascent=_TOP, descent=_BOTTOM)
    builder.setupNameTable({"familyName": "cubic-tui", "styleName": face.title()})
    builder.setupOS2(
        sTypoAscender=_TOP, sTypoDescender=_BOTTOM, usWinAscent=_TOP, usWinDescent=-_BOTTOM
    )
    builder.setupPost(keepGlyphNames=False, isFixedPitch=1)
    builder.updateHead(created=0, modified=0)  # so that a rebuilt page has the same file
    builder.font.flavor, builder.font.recalcTimestamp = "woff", False
    builder.save(file := io.BytesIO())
    return file.getvalue()
