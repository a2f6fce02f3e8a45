"""What the panels of the Explore page have in common."""

from ...playback.player import Player
from ...playback.session import Session
from ..drawing.panel import Panel


class SessionPanel(Panel):
    """A panel that draws from the player's current session."""

    def __init__(self, player: Player, id: str | None = None) -> None:
        super().__init__(id=id)
        self.player = player

    @property
    def session(self) -> Session:
        return self.player.session
