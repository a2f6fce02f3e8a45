"""The line above a picture: which one is chosen, and the step that the attempt has reached."""

from ...playback.player import Player
from ...text.narration import MARKS, formula
from ...text.numbers import fitted
from ..drawing.lines import Line, Span, length, padded
from ..drawing.panel import Drawing


class ViewTabs(Drawing):
    """The line of tabs for a family's views, followed by the attempt's present step."""

    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player, self._chosen = player, ""

    @property
    def _names(self) -> tuple[str, ...]:
        return self._player.session.settings.family.view_names

    @property
    def view(self) -> str:
        return self._chosen if self._chosen in self._names else next(iter(self._names), "")

    @view.setter
    def view(self, name: str) -> None:
        self._chosen = name

    def following(self) -> str:
        """The name of the view after the chosen one, going round to the first."""
        names = self._names
        return names[(names.index(self.view) + 1) % len(names)] if names else ""

    def draw(self, width: int, height: int) -> list[Line]:
        tabs = [
            Span(f" {name} ", "reverse bold" if name == self.view else "", f"view('{name}')")
            for name in self._names
        ]
        cursor, room = self._player.session.cursor, width - length(tabs) - 3
        of_an_attempt = [view.name for view in self._player.session.settings.family.views]
        if self.view not in of_an_attempt or cursor is None:
            return [tabs]
        if self._player.is_rushing:
            noun = self._player.session.settings.family.noun
            status = Span(f"the last accepted {noun}; space pauses ", "dim")
        else:
            step = cursor.step
            phrase = (f"{MARKS[step.status]} {step.kind.label}: ", *formula(step))
            status = Span(f"{fitted(phrase, room)} ", "bold")
        return [[*padded(tabs, width - length([status])), status]]
