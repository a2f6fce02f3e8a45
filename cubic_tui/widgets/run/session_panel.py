"""What the panels of the Explore page have in common."""

from ...engine.sampling.trace import Cause
from ...playback.player import Player
from ...playback.session import Session
from ..drawing.panel import Panel
from ..drawing.themes import outcome_role


class SessionPanel(Panel):
    """A panel that draws from the player's current session."""

    def __init__(self, player: Player, id: str | None = None) -> None:
        super().__init__(id=id)
        self.player = player

    @property
    def session(self) -> Session:
        return self.player.session

    def role_of(self, outcome: Cause) -> str:
        return outcome_role(self.session.sampler.outcomes, outcome)
