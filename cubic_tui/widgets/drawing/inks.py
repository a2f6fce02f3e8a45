"""A picture's inks in the terminal: as solid colours, or as textures if the theme lacks them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...engine.pictures.picture import Ink, Part, Tint
from ...engine.sampling.trace import ACCEPTED, Cause
from ...palettes import FILL_PREFIX, PALETTES, TINT_PREFIXES
from ...text.spelling import ascii_only
from .lines import Span
from .themes import outcome_role


class _Textures(NamedTuple):
    """The characters that fill regions where solid colours cannot be used."""

    causes: str  # indexed by `Cause.colour`
    parts: str
    full: str
    pale: Mapping[str | Cause, str]
    other_pale: str


_UNICODE = _Textures("^~-0▒░▓x*uv", "█▒▓░#+", "█", {"dim": "·", "accent": " ", ACCEPTED: "░"}, "─")
_ASCII = _Textures("^~-0/:%x*uv", "#/%+=\\", "#", {"dim": ".", "accent": " ", ACCEPTED: ":"}, "-")


@dataclass(frozen=True)
class Inks:
    """Turns a picture's inks into the roles and the characters that the terminal shows."""

    are_solid: bool = False

    @staticmethod
    def of(theme: str) -> "Inks":
        """The inks for a theme. They are textures under --ascii or in the terminal's own colours.

        A terminal's sixteen colours have no tints, and may not be shown as colours at all.
        """
        return Inks(bool(PALETTES[theme].paper) and not ascii_only())

    def role(self, ink: Ink) -> str:
        """The name of the palette's role for an ink."""
        match ink:
            case Tint(colour, depth):
                return (TINT_PREFIXES[depth] if self.are_solid else "") + self.role(colour)
            case Part(index):
                return f"part{index}"
            case Cause():
                return outcome_role(ink)
        return ink

    def fill(self, ink: Ink) -> str:
        """The name of the palette's role for an area of this ink. A texture counts as text."""
        return (FILL_PREFIX if self.are_solid else "") + self.role(ink)

    def texture(self, ink: Ink) -> str:
        """The character that fills a region of this ink where solid colours cannot be used."""
        textures = _ASCII if ascii_only() else _UNICODE
        match ink:
            case Part(index):
                return textures.parts[index % len(textures.parts)]
            case Tint(Part(index), 2):
                return ":+"[index % 2]
            case Tint(_, 0):
                return " "
            case Tint(_, 2):
                return "="
            case Tint(Part()):
                return ":"
            case Tint(str() | Cause() as colour):
                return textures.pale.get(colour, textures.other_pale)
            case Cause() if ink != ACCEPTED:
                return textures.causes[ink.colour % len(textures.causes)]
        return textures.full

    def strip(self, ink: Ink, width: int) -> Span:
        """A span of `width` cells in an ink. They are not quite full, so two rows stay apart."""
        texture = "█" if self.are_solid else self.texture(ink)
        return Span(texture.replace("█", "▇") * width, self.fill(ink))
