"""What the panels of the Explore page have in common."""

from ..playback.player import Player
from ..playback.session import Session
from .panel import Panel


class SessionPanel(Panel):
    def __init__(self, player: Player, id: str) -> None:
        super().__init__(id=id)
        self.player = player

    @property
    def session(self) -> Session:
        return self.player.session
