"""The colours of each theme, by role, such as "dim" or "accepted"."""

from dataclasses import dataclass, field
from math import log

TINT_PREFIXES = ("paler-", "pale-", "half-")  # by a tint's depth
FILL_PREFIX, ON_PREFIX = "fill-", "on-"
_TINT_STRENGTHS = (0.13, 0.27, 0.46)


@dataclass(frozen=True)
class Palette:
    """The colours of one theme."""

    roles: dict[str, str]
    causes: tuple[str, ...]  # indexed by `Cause.colour`
    parts: tuple[str, ...]  # for the pieces of one thing, such as a patch
    paper: tuple[str, str, str] | None = None  # background, surface, text; None: the terminal's
    # By role, for areas. On light paper, a colour that is dark enough for text is too dark for one.
    fills: dict[str, str] = field(default_factory=dict)

    def colour(self, role: str) -> str:
        """The colour for a role, such as "cause3", its tint "pale-cause3" or its "fill-cause3".

        "on-fill-cause3" is for text on that fill. A name that is not a role is returned unchanged.
        """
        if role.startswith(FILL_PREFIX):
            role = role.removeprefix(FILL_PREFIX)
            return self.fills.get(role) or self.colour(role)
        if role.startswith(ON_PREFIX):
            if not self.paper:
                return "default"
            ground = _lightness(self.colour(role.removeprefix(ON_PREFIX)))
            return max(self.paper[::2], key=lambda ink: abs(_lightness(ink) - ground))
        for prefix, strength in zip(TINT_PREFIXES, _TINT_STRENGTHS, strict=True):
            if role.startswith(prefix):
                solid = self.colour(role.removeprefix(prefix))
                return _mixed(solid, self.paper[0], strength) if self.paper else solid
        for prefix, colours in (("cause", self.causes), ("part", self.parts)):
            if role.startswith(prefix):
                return colours[int(role.removeprefix(prefix)) % len(colours)]
        if self.paper and role in ("paper", "text"):
            return self.paper[0 if role == "paper" else 2]
        return self.roles.get(role, role)


def _lightness(colour: str) -> float:
    """A scale on which the distance between two #rrggbb colours grows with their contrast."""
    red, green, blue = ((x / 255) ** 2.2 for x in bytes.fromhex(colour[1:]))
    return log(0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)


def _mixed(colour: str, paper: str, strength: float) -> str:
    """A pale tint of `colour` on the background `paper`. All three are written as #rrggbb."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(paper[1:]), strict=True)
    return "#" + bytes(round(ground + strength * (ink - ground)) for ink, ground in pairs).hex()


_LIGHT_CAUSE_FILLS = (
    *("#c0bffc", "#b3e4f7", "#a1a7a7", "#d391c9", "#e9a37d", "#f4eda4", "#f7c4be"),
    *("#78a9fa", "#b7a0e6", "#d2b19f", "#b2c9eb"),
)
# The causes differ in lightness as well as in hue, so they stay apart under colour blindness.
PALETTES = {
    "dark": Palette(
        {
            "accent": "#7cc4ff",
            "dim": "#8e99ad",
            "faint": "#434d63",
            "warning": "#f5c451",
            "error": "#ff7b63",
            "accepted": "#68fec8",
            "bar0": "#5aa9ee",
            "bar1": "#4388c9",
        },
        (
            *("#8177ff", "#5facf1", "#717b89", "#e498c0", "#f19101", "#feee4a", "#d5541f"),
            *("#ffd9a8", "#c9c0ff", "#a88a55", "#4f86c6"),
        ),
        (
            *("#68fec8", "#3d9bf0", "#d9f57a", "#b79cff", "#22b58c", "#ffc2dd", "#9fdcff"),
            *("#e0b252", "#c97467", "#da8bbc", "#a9d792", "#9395d8"),
        ),
        ("#10141c", "#1c2331", "#dde3ee"),
    ),
    "light": Palette(
        {
            "accent": "#0b5cad",
            "dim": "#5b6575",
            "faint": "#b4bcc9",
            "warning": "#8a5a00",
            "error": "#b3261e",
            "accepted": "#00574b",
            "bar0": "#3f86cc",
            "bar1": "#2c6db0",
        },
        (
            *("#3637c5", "#2188df", "#778d8d", "#a03b8f", "#c97812", "#6f5f00", "#7d1419"),
            *("#1c2541", "#8f7bea", "#a9825a", "#1f5f99"),
        ),
        (
            *("#2eca83", "#8cc0f2", "#e5c36f", "#b08ed5", "#d8815d", "#d185b1", "#7aa537"),
            *("#4fb0b8", "#f7dabb", "#c3c8fb", "#f5a3b3", "#9ae393"),
        ),
        ("#fcfcfa", "#e9ecf1", "#1b2230"),
        {
            **{f"cause{i}": colour for i, colour in enumerate(_LIGHT_CAUSE_FILLS)},
            "accepted": "#00875f",
            "pale-accepted": "#b0e8cf",  # a tint of the dark green would be grey
            "accent": "#7db3ea",
            "warning": "#f0c04a",
            "bar0": "#8cbcec",
            "bar1": "#69a3de",
        },
    ),
    "16-colour": Palette(
        {
            "accent": "cyan",
            "dim": "dim",
            "faint": "bright_black",
            "warning": "yellow",
            "error": "red",
            "accepted": "green",
            "bar0": "cyan",
            "bar1": "blue",
        },
        (
            *("magenta", "cyan", "bright_black", "bright_magenta", "yellow", "bright_blue", "red"),
            *("default", "blue", "bright_red", "bright_cyan"),
        ),
        ("green", "blue", "yellow", "magenta", "cyan", "bright_red"),
    ),
}
