"""A picture's inks in the terminal: as solid colours, or where there are none, as textures."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...engine.pictures.picture import Ink, Part, Tint
from ...engine.sampling.trace import ACCEPTED, Cause
from ...palettes import PALETTES
from ...text.spelling import ascii_only
from .lines import Span
from .themes import outcome_role

# In Unicode and in ASCII. Those of the causes are in the order of a family's tests.
_CAUSES = ("^~-0▒░▓x*uv", "^~-0/:%x*uv")
_PARTS = ("█▒▓░#+", "#/%+=\\")
_FULL = "█#"
_PALE = {"dim": "·.", "accent": "  ", ACCEPTED: "░:"}
_PALE_OTHERS = "─-"


@dataclass(frozen=True)
class Inks:
    outcomes: Sequence[Cause] = ()
    are_solid: bool = False

    @staticmethod
    def of(theme: str, outcomes: Sequence[Cause]) -> "Inks":
        """Sixteen colours have no tints, and may be no colours at all."""
        return Inks(outcomes, bool(PALETTES[theme].paper) and not ascii_only())

    def role(self, ink: Ink) -> str:
        match ink:
            case Tint(colour):
                return "pale-" * self.are_solid + self.role(colour)
            case Part(index):
                return f"part{index}"
            case Cause():
                return outcome_role(self.outcomes, ink)
        return ink

    def texture(self, ink: Ink) -> str:
        plain = ascii_only()
        match ink:
            case Part(index):
                return _PARTS[plain][index % len(_PARTS[plain])]
            case Tint(Part()):
                return ":"
            case Tint(str() | Cause() as colour):
                return _PALE.get(colour, _PALE_OTHERS)[plain]
            case Cause() if ink != ACCEPTED:
                return _CAUSES[plain][self.outcomes.index(ink) % len(_CAUSES[plain])]
        return _FULL[plain]

    def strip(self, ink: Ink, width: int) -> Span:
        """So many cells of an ink. They are not quite full, so that two rows stay apart."""
        texture = "█" if self.are_solid else self.texture(ink)
        return Span(texture.replace("█", "▇") * width, self.role(ink))
