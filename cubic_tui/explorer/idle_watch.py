"""Pause a served explorer that no one is using, so that it costs the server nothing."""

import math
from typing import Any

from textual.app import App
from textual.timer import Timer

from ..playback.player import Player

_UNTIL_TOUCHED = 10**7  # seconds for which the notice stays


class IdleWatch:
    """A timer that stops the player after `seconds` without a key or a click. None means never."""

    def __init__(self, app: App[Any], player: Player, seconds: float | None) -> None:
        self._app, self._player, self._seconds = app, player, seconds
        self._timer: Timer | None = None
        self._has_paused = False

    def touch(self) -> None:
        """Start the wait again, and take away the notice if there is one."""
        if self._timer:
            self._timer.stop()
        if self._seconds:
            self._timer = self._app.set_timer(self._seconds, self._pause)
        if self._has_paused:
            self._has_paused = False
            self._app.clear_notifications()

    def _pause(self) -> None:
        if self._player.is_busy:
            self._player.stop()
            self._has_paused = True
            minutes = math.ceil((self._seconds or 0) / 60)
            wait = "a minute" if minutes == 1 else f"{minutes} minutes"
            notice = f"Paused, as nothing was pressed for {wait}. Press space to go on."
            self._app.notify(notice, severity="warning", timeout=_UNTIL_TOUCHED)
