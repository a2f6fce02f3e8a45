"""The line that says what the program is doing."""

from ...playback.player import Player
from ...text.spelling import spell
from ..drawing.lines import Line, Span, left
from ..drawing.panel import Drawing


class Introduction(Drawing):
    """One plain sentence above the first screen, for someone who has never seen the program."""

    explains_clicks = True

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player

    def draw(self, width: int, height: int) -> list[Line]:
        family = self._player.session.settings.family
        objects = f"{family.name} {family.nouns}"
        longest_first = (
            f"This program picks {objects} at random, each with its fair chance: "
            "every attempt draws a candidate, and tests keep or reject it.",
            f"This program picks {objects} at random: every attempt draws a candidate, "
            "and tests keep or reject it.",
            f"Picking {objects} at random: each attempt is tested, then kept or rejected.",
            f"Picking {objects} at random: each attempt is kept or rejected.",
        )
        text = next((x for x in longest_first if len(spell(x)) < width), longest_first[-1])
        return [[Span(left(f" {text}", width), "accent bold")]]
