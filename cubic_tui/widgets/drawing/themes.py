"""The palettes as Textual's themes. Panels name roles, and the theme gives them styles."""

from dataclasses import replace
from functools import cache

from rich.style import Style
from textual.theme import BUILTIN_THEMES, Theme

from ...engine.sampling.trace import ACCEPTED, Cause
from ...palettes import PALETTES, Palette


def _theme(name: str, palette: Palette) -> Theme:
    roles = palette.roles
    if palette.paper is None:
        return _in_terminal_colours(name)
    background, surface, text = palette.paper
    return Theme(
        name,
        primary=roles["accent"],
        accent=roles["warning"],
        warning=roles["warning"],
        error=roles["error"],
        success=roles["accepted"],
        foreground=text,
        background=background,
        surface=surface,
        panel=surface,
        dark=name == "dark",
        text_alpha=1,
        variables={
            "frame": roles["faint"],
            "quiet": roles["dim"],
            "field": background,
            "chosen-style": "none",
        },
    )


def _in_terminal_colours(name: str) -> Theme:
    ansi = BUILTIN_THEMES["ansi-dark"]
    variables = {
        **ansi.variables,
        "frame": "ansi_bright_black",
        "quiet": "ansi_default",
        "field": "ansi_default",
        "chosen-style": "bold underline",  # which shows under NO_COLOR too
    }
    return replace(ansi, name=name, primary="ansi_cyan", accent="ansi_yellow", variables=variables)


THEMES = tuple(_theme(name, palette) for name, palette in PALETTES.items())


def outcome_role(outcome: Cause) -> str:
    """The name of the palette's role that colours an outcome."""
    return "accepted" if outcome == ACCEPTED else f"cause{outcome.colour}"


@cache
def style_of(theme: str, role: str) -> Style:
    """The Rich style of a role in a theme.

    A role is some words: names from the palette, and attributes such as "bold".
    """
    return Style.parse(" ".join(map(PALETTES[theme].colour, role.split())))
