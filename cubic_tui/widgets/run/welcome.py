"""The line that tells a newcomer where to start, and when it is no longer needed."""

from ...playback.player import Player

_TEXT = "New here? Press 4 for a short course."
_MOST_STOPS = 10


class Welcome:
    """Decides whether the hint for newcomers is still shown.

    The hint goes when a new run replaces the first, or once the user has paused at several steps.
    """

    def __init__(self, player: Player) -> None:
        self._player, self._session = player, player.session
        self._stops: set[tuple[int, int, int]] = set()
        self._is_over = False

    def end(self) -> None:
        self._is_over = True

    def text(self) -> str:
        """The hint, or "" once it is over. Also records the step at which the run is paused."""
        session = self._player.session
        if self._is_over or session is not self._session or session.cursor is None:
            return ""
        if not self._player.activity:
            cursor = session.cursor
            self._stops.add((cursor.trace.attempt, cursor.iteration_index, cursor.step_index))
            self._is_over = len(self._stops) > _MOST_STOPS
        return "" if self._is_over else _TEXT
