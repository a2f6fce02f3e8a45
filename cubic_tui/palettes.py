"""The colours of each theme, by role, such as "dim" or "accepted"."""

from dataclasses import dataclass

TINT_PREFIXES = ("paler-", "pale-", "half-")  # by a tint's depth
_TINT_STRENGTHS = (0.13, 0.27, 0.46)


@dataclass(frozen=True)
class Palette:
    """The colours of one theme."""

    roles: dict[str, str]
    causes: tuple[str, ...]  # indexed by `Cause.colour`
    parts: tuple[str, ...]  # for the pieces of one thing, such as a patch
    paper: tuple[str, str, str] | None = None  # background, surface, text; None: the terminal's

    def colour(self, role: str) -> str:
        """The colour for a role, such as "dim", "cause3" or its tint "pale-cause3".

        A name that is not a role is returned unchanged.
        """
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


def _mixed(colour: str, paper: str, strength: float) -> str:
    """A pale tint of `colour` on the background `paper`. All three are written as #rrggbb."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(paper[1:]), strict=True)
    return "#" + bytes(round(ground + strength * (ink - ground)) for ink, ground in pairs).hex()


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
        ("#68fec8", "#3d9bf0", "#d9f57a", "#b79cff", "#22b58c", "#ffc2dd", "#9fdcff", "#e0b252"),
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
        ("#00574b", "#2f86d6", "#6f8f00", "#6b3fc9", "#0d9a80", "#b0407a", "#173f7a", "#a8741a"),
        ("#fcfcfa", "#e9ecf1", "#1b2230"),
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
