"""The sheet on which a figure is drawn, and the measuring of text for it."""

import io
import math
from collections.abc import Iterator
from contextlib import AbstractContextManager
from functools import cache, lru_cache
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Bbox

from ...engine.notation.phrases import Phrase
from ...engine.pictures.picture import Ink, Part, Tint
from ...engine.sampling.trace import ACCEPTED, Cause
from ...palettes import FILL_PREFIX, PALETTES, TINT_PREFIXES, Palette
from ...text.numbers import shortenings

MARGIN = 0.25
PAGE_WIDTH, SLIDE_WIDTH = 9.6, 7.2  # inches; on the narrower sheet the same type looks larger
NORMAL, SMALL = 11.5, 10  # points
_SLIDE_SHAPE = 16 / 9
SLIDE_HEIGHT = SLIDE_WIDTH / _SLIDE_SHAPE
_FULL_HEIGHT = 16
_FONT = "DejaVu Sans"  # it comes with Matplotlib
_DPI = 200
_LONG = 400  # characters, which are wider than any sheet
_TRIM = 0.04


def styled(palette: Palette = PALETTES["light"]) -> AbstractContextManager[None]:
    """Matplotlib's settings for a sheet in these colours, whatever the user's own style is.

    This avoids `matplotlib.style`, which reads the user's style files, and fails on a bad one.
    """
    defaults: Any = matplotlib.rcParamsDefault.copy()
    own: Any = {
        "font.family": _FONT,
        "font.size": SMALL,
        "axes.labelsize": NORMAL,
        "axes.facecolor": "none",
        "text.parse_math": False,
        "text.hinting": "no_hinting",  # so that a text is as wide in every format
        "svg.hashsalt": "cubic-tui",  # or the ids in an SVG file would be random
        "pdf.fonttype": 42,
        **dict.fromkeys(("text.color", "axes.labelcolor"), palette.colour("text")),
        **dict.fromkeys(("axes.edgecolor", "xtick.color", "ytick.color"), palette.colour("dim")),
    }
    return matplotlib.rc_context(
        {**{key: defaults[key] for key in defaults if key != "backend"}, **own}
    )


def line_height(size: float) -> float:
    """The height in inches of a line of text of `size` points."""
    return 1.4 * size / 72


@cache
def _glyphs() -> frozenset[int]:
    return frozenset(get_font(findfont(FontProperties(family=[_FONT]))).get_charmap())


def legible(text: str) -> str:
    """The text with ? for each character that the font lacks, as a file's name may have."""
    return "".join(c if c.isprintable() and ord(c) in _glyphs() else "?" for c in text)


@lru_cache(maxsize=4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    """The width in inches of a text of `size` points."""
    font = FontProperties(family=[_FONT], size=size, weight="bold" if bold else "normal")
    return float(text_to_path.get_text_width_height_descent(legible(text), font, False)[0]) / 72


def fitting(phrase: Phrase, width: float, size: float, bold: bool = False) -> str:
    """The fullest version of a phrase that fits, or else its shortest."""
    for text in shortenings(phrase):
        if len(text) * size < 200 * width and width_of(text, size, bold) <= width:
            break
    return text


def _wrapped(text: str, width: float, size: float, bold: bool) -> Iterator[str]:
    line, longest = "", int(width * 72 / size / 0.7)
    for word in text.strip().split(" "):
        while (
            len(word) > longest and width_of(word[:_LONG], size, bold) > width
        ):  # a number of many digits
            yield from filter(None, (line, word[:longest]))
            line, word = "", word[longest:]
        if line and width_of(f"{line} {word}", size, bold) > width:
            yield line
            line = ""
        line = f"{line} {word}".lstrip()
    yield line


class Sheet:
    """A Matplotlib figure that is filled from the top, and cut off below its content.

    Positions are in inches, with x from the left edge and y down from the top.
    """

    def __init__(
        self,
        width: float = PAGE_WIDTH,
        height: float = _FULL_HEIGHT,
        palette: Palette = PALETTES["light"],
    ) -> None:
        self.figure, self._palette = Figure((width, height)), palette
        self.width, self._height = width, height
        self.right = width - MARGIN

    @property
    def is_slide(self) -> bool:
        return self.width == SLIDE_WIDTH

    def _role(self, ink: Ink) -> str:
        match ink:
            case Tint(colour, depth):
                return TINT_PREFIXES[depth] + self._role(colour)
            case Part(index):
                return f"part{index}"
            case Cause():
                return "accepted" if ink == ACCEPTED else f"cause{ink.colour}"
        return "text" if ink == "bold" else ink

    def colour(self, ink: Ink) -> str:
        return self._palette.colour(self._role(ink))

    def fill(self, ink: Ink) -> str:
        """The colour for an area of this ink."""
        return self._palette.colour(FILL_PREFIX + self._role(ink))

    def _box(
        self, x: float, y: float, width: float, height: float
    ) -> tuple[float, float, float, float]:
        """A rectangle as Matplotlib wants it: left, bottom, width and height, from 0 to 1."""
        across, down = self.width, self._height
        return x / across, 1 - (y + height) / down, width / across, height / down

    def axes(self, x: float, y: float, width: float, height: float) -> Axes:
        return self.figure.add_axes(self._box(x, y, width, height))

    def block(self, x: float, y: float, width: float, height: float, ink: Ink) -> None:
        """Fill a rectangle whose top left corner is (x, y)."""
        left, bottom, across, up = self._box(x, y, width, height)
        self.figure.add_artist(Rectangle((left, bottom), across, up, color=self.fill(ink), lw=0))

    def write(
        self,
        x: float,
        y: float,
        text: str,
        size: float = SMALL,
        ink: Ink = "text",
        bold: bool = False,
        align: str = "left",
    ) -> float:
        """Write one line of text whose top is at y. Returns the y of its bottom."""
        self.figure.text(
            *self._box(x, y, 0, size / 72)[:2],
            legible(text),
            size=size,
            color=self.colour(ink),
            weight="bold" if bold else "normal",
            ha=align,
        )
        return y + line_height(size)

    def paragraph(
        self,
        x: float,
        y: float,
        width: float,
        text: str,
        size: float = NORMAL,
        ink: Ink = "text",
        bold: bool = False,
    ) -> float:
        """Write text from y down, wrapped to `width`. Returns the y of its bottom."""
        for line in _wrapped(text, width, size, bold) if text else ():
            y = self.write(x, y, line, size, ink, bold)
        return y

    def down_to(self, bottom: float) -> Bbox:
        """The part of the sheet above `bottom`. A slide gets margins that bring it to its shape."""
        width, height = self.width, round(bottom, 1)
        if self.is_slide:
            step = 9 / _DPI  # so that both sides are whole numbers of pixels
            height = math.ceil(max(bottom, SLIDE_HEIGHT) / step - 1e-6) * step + 1e-6
            width = height * _SLIDE_SHAPE
        top = self._height + (height - bottom) / 2 if self.is_slide else self._height
        return Bbox.from_bounds((self.width - width) / 2, top - height, width, height)

    def trimmed(self) -> Bbox:
        """The sheet at its full width, but with no margin above or below what is drawn."""
        drawn = self.figure.get_tightbbox()
        assert drawn
        return Bbox.from_extents(MARGIN / 2, drawn.y0 - _TRIM, self.width, drawn.y1 + _TRIM)

    def file(self, part: Bbox, ending: str, title: str, command: str) -> bytes:
        """A part of the sheet, as the bytes of a file in the format `ending`.

        The file holds no date, so the same command gives the same bytes.
        """
        details: dict[str, dict[str, str | None]] = {
            "svg": {"Description": command, "Date": None, "Creator": None, "Type": None},
            "pdf": {"Subject": command, "CreationDate": None},
            "png": {"Description": command},
        }
        data = io.BytesIO()
        self.figure.savefig(
            data,
            format=ending,
            dpi=_DPI,
            bbox_inches=part,
            metadata={"Title": title, **details[ending]},
        )
        return data.getvalue()
