"""The web worker that runs the explorer itself."""

import asyncio
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import cast

from textual.driver import Driver

from ...engine.errors import InputError
from ...engine.families import make_settings
from ...explorer.app import Explorer
from ...explorer.delivery import Downloads
from ...explorer.dialogs.dialog import Dialog
from ...explorer.moments import texts_of_moment
from ...explorer.surroundings import BROWSERS_LACK, Feature, Surroundings
from ...lessons.links import link_of, read_link
from ...lessons.loader import MOST_BYTES, built_in
from ...lessons.opening import Opening
from ...palettes import PALETTES
from ...playback.player import PLAYING
from ...playback.session import Session
from .children import Workers
from .driver import PageDriver

DOWNLOAD_BYTES = 50 * 10**6  # it is held whole in a memory that never shrinks
_LACKS = {
    **BROWSERS_LACK,
    Feature.FIGURES: "this page cannot draw figures as files",
    Feature.PARI: "this page cannot find class groups",
    Feature.FILES: "this page opens a file with ctrl+o",
}
_WATCH_SECONDS = 0.2
_SECOND_WORKER_SECONDS = 2  # after the first screen, which its start would slow down


@dataclass(frozen=True)
class _Browser:
    """The tab, and its storage, of which `stored` is a copy."""

    post: Callable[..., None]
    stored: dict[str, str]
    address: str

    def get(self, name: str) -> str:
        return self.stored.get(name, "")

    def set(self, name: str, value: str) -> None:
        self.stored[name] = value
        self.post("store", name, value)

    def ask_for_file(self) -> None:
        self.post("askForFile")

    def open_handout(self, lesson: str | None) -> None:
        self.post("openHandout", lesson)


class Receiver:
    """Takes the page's messages, each by the method of its name. `post` sends one to the page."""

    def __init__(self, post: Callable[..., None]) -> None:
        self._post, self._workers = post, Workers(post)
        self._link, self._theme = "", ""  # as the page was last told them

    def start(
        self, address: str, size: list[int], stored: dict[str, str], lessons: dict[str, str]
    ) -> None:
        """Run the explorer. `lessons` are the paths of the teacher's own, by name."""
        self._stored = stored
        browser = _Browser(self._post, stored, address.partition("#")[0])
        self._downloads = Downloads(DOWNLOAD_BYTES, browser)
        self._around = Surroundings(
            start_child=self._workers.start_child,
            delivery=self._downloads,
            preferences=browser,
            progress=browser,
            lacks=_LACKS,
            lessons={**built_in(), **{name: Path(path) for name, path in lessons.items()}},
            tab=browser,
        )
        start = self._read(address.partition("#")[2]) or (
            Session(make_settings()),
            Opening(is_paused=True),
        )
        self._app = Explorer(*start, surroundings=self._around)
        self._app.driver_class = cast(type[Driver], partial(PageDriver, self._post))
        self._app.call_later(self._attend)
        self._running = asyncio.ensure_future(self._run((size[0], size[1])))

    def _read(self, link: str) -> tuple[Session, Opening] | None:
        try:
            settings, opening = read_link(link, self._around.lessons)
        except InputError as error:
            self._post("badLink", str(error).removesuffix("."))
            return None
        return Session(settings), opening

    async def _run(self, size: tuple[int, int]) -> None:
        try:
            await self._app.run_async(size=size)
        except Exception:
            traceback.print_exc()
        self._post("failed")

    def _attend(self) -> None:
        app = self._app
        app.set_interval(_WATCH_SECONDS, self._watch)
        app.set_timer(_SECOND_WORKER_SECONDS, self._workers.replenish)
        app.call_after_refresh(lambda: self._post("shown"))

    def _watch(self) -> None:
        """Keep the page's address and its colours in step with the explorer."""
        app, dashboard = self._app, self._app.main.dashboard
        if app.theme != self._theme:
            self._theme = app.theme
            self._post("colours", *(PALETTES[app.theme].paper or PALETTES["dark"].paper or ()))
        player, course = dashboard.player, dashboard.course
        if player.session.saved or (course and course.lesson.name not in self._around.lessons):
            return  # a link cannot name a file of the user's
        if course or player.activity == PLAYING or (not player.is_busy and player.session.cursor):
            link = link_of(texts_of_moment(dashboard, is_still=player.activity != PLAYING))
            if link != self._link:
                self._link = link
                self._post("address", link)

    @property
    def _driver(self) -> PageDriver:
        return cast(PageDriver, self._app._driver)

    def _close_dialogs(self) -> None:
        for screen in reversed(self._app.screen_stack):
            if isinstance(screen, Dialog):
                screen.action_close()

    def typed(self, text: str) -> None:
        self._app.call_later(lambda: self._driver.take(text))

    def resized(self, columns: int, rows: int) -> None:
        self._app.call_later(lambda: self._driver.resize(columns, rows))

    def linked(self, link: str) -> None:
        self.repeat_address()
        if start := self._read(link):
            self._app.call_later(self._close_dialogs)
            self._app.main.call_later(self._app.main.open_afresh, *start)

    def stored(self, name: str, value: str) -> None:
        """Take over what another tab has stored."""
        self._stored[name] = value

    def repeat_address(self) -> None:
        self._link = ""

    def chosen(self, name: str) -> None:
        path = Path(name)
        if path.suffix.lower() == ".toml" and path.stat().st_size <= MOST_BYTES:
            self._downloads.take(path.name, path.read_bytes())  # so that * keeps the user's edits
        self._app.main.call_later(self._app.main.open_file, path)

    def ready(self, child: int) -> None:
        self._workers.ready(child)

    def reply(self, child: int, reply: memoryview, is_last: bool) -> None:
        self._workers.receive(child, bytes(reply), is_last)

    def lost(self, child: int) -> None:
        self._workers.lose(child)
