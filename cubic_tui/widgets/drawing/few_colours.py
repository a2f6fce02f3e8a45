"""Keep the outcomes apart in a terminal that has 16 colours, where the nearest ones would merge."""

from functools import cache, lru_cache

from rich.color import Color
from rich.color_triplet import ColorTriplet
from rich.segment import Segment
from rich.style import Style
from textual.color import Color as Background
from textual.filter import LineFilter

from ...palettes import FILL_PREFIX, PALETTES

_PLAIN_INK = {"dark": "bright_white", "light": "black"}


@cache
def _stand_ins() -> dict[ColorTriplet | None, Color]:
    """For each true colour of an outcome, the colour that it has in the 16-colour theme."""
    few = PALETTES["16-colour"]
    roles = "accepted", *(f"cause{i}" for i in range(len(few.causes)))
    return {
        Color.parse(PALETTES[theme].colour(use + role)).triplet: Color.parse(
            few.colour(role).replace("default", ink)
        )
        for theme, ink in _PLAIN_INK.items()
        for role in roles
        for use in ("", FILL_PREFIX)
    }


@lru_cache(maxsize=4096)
def with_few_colours(style: Style) -> Style:
    ink, ground = (x and _stand_ins().get(x.triplet) for x in (style.color, style.bgcolor))
    return style + Style(color=ink, bgcolor=ground) if ink or ground else style


class FewColours(LineFilter):
    """A filter that gives each outcome one of the terminal's 16 colours."""

    def apply(self, segments: list[Segment], background: Background) -> list[Segment]:
        return [x._replace(style=with_few_colours(x.style)) if x.style else x for x in segments]
