"""The line that tells a newcomer where to start, and when it is no longer needed."""

from ...playback.player import Player

_TEXT = "New here? Press 4 for a short course."
_MOST_MOVES = 10


class Welcome:
    """Decides whether the hint for newcomers is still shown.

    The hint goes when a new run replaces the first, or once the user has made several steps.
    """

    def __init__(self, player: Player) -> None:
        self._player, self._session = player, player.session
        self._is_over = False

    def end(self) -> None:
        self._is_over = True

    def text(self) -> str:
        """The hint, or "" once it is over."""
        player = self._player
        is_over = self._is_over or player.session is not self._session
        return (
            ""
            if is_over or not player.session.cursor or player.short_moves > _MOST_MOVES
            else _TEXT
        )
