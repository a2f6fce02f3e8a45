"""The explorer's Textual app: its themes, its terminal driver and its command palette."""

import asyncio
import gc
import signal
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, cast

from rich.console import RenderableType
from textual import events
from textual._compositor import ChopsUpdate
from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.driver import Driver
from textual.filter import LineFilter, NoColor
from textual.geometry import Region
from textual.screen import Screen
from textual.theme import BUILTIN_THEMES
from textual.widgets import OptionList
from textual.worker import WorkerFailed

from ..lessons.opening import Opening
from ..playback.session import Session
from ..processes.failures import log_failure
from ..text.spelling import ascii_only, spell
from ..widgets.drawing.ascii_filter import AsciiFilter
from ..widgets.drawing.few_colours import FewColours
from ..widgets.drawing.themes import THEMES
from .dashboard import Dashboard
from .dialogs.dialog import Dialog
from .driver import REPLACEMENTS
from .graphics import Answer
from .idle_watch import IdleWatch
from .keys import CONTEXT_KEYS, KEYPAD, KEYS
from .main_screen import MainScreen
from .preferences import PICTURES, THEME
from .resources import Resources
from .screen_copies import text_to_copy
from .sharp_pictures import SharpPictures
from .surroundings import Feature, Surroundings
from .too_small import LEAST_HEIGHT, LEAST_WIDTH

# What shows that someone is there. The mouse may move by accident.
_TOUCHES = (events.Key, events.Paste, events.MouseUp, events.MouseScrollDown, events.MouseScrollUp)
_PICTURE_WORDS = {
    "auto": "true pixels, if the terminal says that it has sixel",
    "cells": "always in cells",
    "sixel": "always in true pixels. If they look garbled, press j",
}


def _normalise_key(event: events.Key) -> None:
    """Rename a keypad key or a capital letter in the event to the key that the bindings know.

    The event keeps its character, so a text field still gets what was typed.
    """
    if event.key in KEYPAD:
        event.key, character = KEYPAD[event.key]
        event.character = event.character or character
    elif len(event.key) == 1:
        event.key = event.key.lower()


class Explorer(App[None]):
    """The Textual app."""

    TITLE = "cubic-tui"
    CSS_PATH = "explorer.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (LEAST_WIDTH, "-small"), (116, "-large")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (LEAST_HEIGHT, "-tall")]
    BINDINGS = [Binding("ctrl+z", "suspend_process", show=False, priority=True)]

    def __init__(
        self,
        session: Session,
        opening: Opening,
        theme: str | None = None,
        pictures: str | None = None,
        surroundings: Surroundings | None = None,
    ) -> None:
        super().__init__()
        self.surroundings = around = surroundings or Surroundings()
        self.resources = Resources(around)
        self.main = MainScreen(Dashboard(self.resources, session), opening)
        self._idle_watch = IdleWatch(self, self.main.player, around.idle_seconds)
        mode = pictures or PICTURES.remembered(around.preferences)
        mode = "cells" if Feature.SIXEL in around.lacks else mode
        self.sharp = SharpPictures(self, self.main.dashboard, self._write, mode)
        self._last_filters: list[LineFilter] = [NoColor()] if self.no_color else []
        if self.console.color_system == "standard" and not self.no_color:
            self._last_filters.append(FewColours())
        self._last_filters += [AsciiFilter()] if ascii_only() else []
        for own in THEMES:
            self.register_theme(own)
        self.theme = "16-colour" if self.no_color else theme or THEME.remembered(around.preferences)
        for name in BUILTIN_THEMES:
            self.unregister_theme(name)

    def get_driver_class(self) -> type[Driver]:
        usual = super().get_driver_class()
        if usual.__name__ == "WebDriver":
            from .web_driver import VisitorDriver  # spares start-up time

            return VisitorDriver
        return REPLACEMENTS.get(usual, usual)

    def _handle_exception(self, error: Exception) -> None:
        """Log what a handler or a worker raises. This overrides a private method of Textual."""
        log_failure(error.error if isinstance(error, WorkerFailed) else error)
        super()._handle_exception(error)

    def _write(self, text: str) -> None:
        if self._driver and not self.is_headless:
            self._driver.write(text)
            self._driver.flush()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        """Paint an update, and keep sixel images right. This method is private to Textual."""
        if (
            renderable is None
            or self._batch_count
            or not self.main.is_mounted
            or not self.screen_stack
        ):
            super()._display(screen, renderable)
            return
        spans = None
        if isinstance(renderable, ChopsUpdate):
            spans = [Region(left, y, right - left, 1) for y, left, right in renderable.spans]
        self.sharp.before_update(spans)
        super()._display(screen, renderable)
        self.sharp.after_update(spans)

    def on_answer(self, answer: Answer) -> None:
        self.sharp.take(answer)

    def on_resize(self) -> None:
        self.sharp.measure()

    def panic(self, *renderables: RenderableType) -> None:
        self._return_code = 1  # Textual leaves it at 0 if its input thread fails
        super().panic(*renderables)

    def get_default_screen(self) -> MainScreen:
        return self.main

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._last_filters]

    async def on_event(self, event: events.Event) -> None:
        """Pass an event on. Keys and pastes first wait for a dialog that is still opening."""
        if isinstance(event, events.Key):
            _normalise_key(event)
            self.main.dashboard.end_explanation()
        if isinstance(event, _TOUCHES):
            self._idle_watch.touch()
            self.main.dashboard.explore.end_introduction()
        if isinstance(event, events.Key | events.Paste) and isinstance(self.screen, Dialog):
            with suppress(TimeoutError):
                await asyncio.wait_for(self.screen.is_open.wait(), 2)
        is_key = isinstance(event, events.Key) and not event.is_forwarded
        if is_key and cast(events.Key, event).key == "ctrl+c" and self._is_in_browser:
            self._copy()
            return
        if is_key and self.screen is self.main and self.main.take_key(cast(events.Key, event)):
            return
        is_paste = isinstance(event, events.Paste) and not event.is_forwarded
        if (
            is_paste
            and self.screen is self.main
            and self.main.lessons.take_paste(cast(events.Paste, event).text)
        ):
            return
        is_paging = isinstance(event, events.Key) and event.key in ("pageup", "pagedown")
        if (
            is_paging
            and isinstance(menu := self.focused, OptionList)
            and not menu.scrollable_content_region
        ):
            return  # Textual fails if it pages through a list that has no room yet
        await super().on_event(event)

    @property
    def _is_in_browser(self) -> bool:
        return Feature.QUITTING in self.surroundings.lacks

    def _copy(self) -> None:
        text, what = text_to_copy(self)
        self.copy_to_clipboard(text)
        self.main.dashboard.announce(f"copied {what}")

    async def action_quit(self) -> None:
        if self._is_in_browser:
            self.main.dashboard.announce(self.surroundings.lacks[Feature.QUITTING])
        else:
            await super().action_quit()

    def on_mount(self) -> None:
        self._idle_watch.touch()
        if not self.is_headless:
            # After Ctrl-Z the terminal comes back blank.
            self.app_resume_signal.subscribe(self, lambda _: self.screen.refresh(layout=True))
            gc.freeze()  # a full garbage collection would delay the answer to a key
            has_signals = sys.platform not in ("win32", "emscripten")
            for number in (signal.SIGTERM, signal.SIGHUP) if has_signals else ():
                leave = partial(self.exit, return_code=128 + number)
                asyncio.get_running_loop().add_signal_handler(number, leave)

    async def on_unmount(self) -> None:
        await self.resources.close()

    def action_next_theme(self) -> None:
        self.theme = THEME.advance(self.theme, self.surroundings.preferences)

    def action_next_pictures(self) -> None:
        if reason := self.surroundings.lacks.get(Feature.SIXEL):
            self.main.dashboard.complain(reason)
            return
        self.sharp.mode = PICTURES.advance(self.sharp.mode, self.surroundings.preferences)
        self.main.dashboard.announce(f"pictures: {_PICTURE_WORDS[self.sharp.mode]}")

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        """The palette's commands. Textual's are left out: a visitor could save a screenshot."""
        family = self.main.session.settings.family
        for key in KEYS if screen is self.main else ():
            if key.keys not in CONTEXT_KEYS and key.suits(family, self.surroundings):
                run = partial(self.run_action, key.action, screen)
                yield SystemCommand(spell(key.does), spell(f"key: {key.shown}"), run)
