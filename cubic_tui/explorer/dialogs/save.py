"""Save what takes time to make: to a file, or as a visitor's download."""

import asyncio
import io
import os
import re
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path

from textual import work
from textual.app import ComposeResult

from ...engine.errors import InputError, WorkError
from ...formats.paths import is_device, user_path
from ...formats.writing.output import OutputFile, as_bytes
from ..notices import tell
from ..resources import VISITOR_DOWNLOAD_BYTES, Resources
from .choices import ReplaceDialog
from .dialog import FormDialog, entry, field

# A function that takes the next piece of a file, with the share of the work that is done.
Write = Callable[[tuple[str | bytes, float]], None]
_BAR = 40


class SaveDialog(FormDialog[Path]):
    """A dialog that asks for a file name, and saves what `produce` writes, with a progress bar.

    A visitor in a browser gets a download in place of a file.
    """

    AUTO_FOCUS = "#path"
    confirm_label = "Save"

    def __init__(
        self,
        title: str,
        name: str,
        resources: Resources,
        produce: Callable[[Write], Awaitable[None]],
    ) -> None:
        super().__init__(title, lambda path: tell(self.app, f"Saved {path}"))
        self.resources = resources
        self.path = entry(name, id="path")
        self.is_saving = False
        self._produce = produce
        self._share = 0.0  # of the work, that has been written
        self._what_is_kept = ""  # words on an unfinished file

    def ending(self) -> str:
        """The text that closes the file, after whatever `produce` has written."""
        return ""

    def keep_unfinished(self, file: OutputFile) -> str:
        """Keep a file whose work was stopped, if a part is of use, and return words that say so."""
        return ""

    def fields(self) -> ComposeResult:
        yield field("download as" if self.resources.is_visitor else "save to", self.path)

    def read(self) -> Path:
        text = self.path.value.strip()
        if not self.resources.is_visitor:
            return user_path(text)
        if not re.fullmatch(r"[A-Za-z0-9_][A-Za-z0-9_.-]{0,99}", text):
            raise InputError(
                "a download's name has letters, digits, _, - and points, and no folder"
            )
        return Path(text)

    def confirm(self, value: Path) -> None:
        if self.is_saving or not self.is_active:
            return
        if not self.resources.is_visitor and is_device(value):
            raise InputError(f"{value} is a device or a pipe, not a file")
        if not self.resources.is_visitor and os.path.isfile(value):
            self.app.push_screen(ReplaceDialog(str(value), partial(self._start, value)))
        else:
            self._start(value)

    def _start(self, path: Path) -> None:
        self._what_is_kept, self._share = "", 0.0
        self._set_saving(True)
        self._show_progress(0)
        self._save(path)

    def _set_saving(self, saving: bool) -> None:
        self.is_saving = saving
        for row in self.query(".field"):
            row.disabled = saving
        if not saving:
            self.path.focus()

    def _show_progress(self, share: float) -> None:
        done = round(share * _BAR)
        self.say(f"{'█' * done}{'─' * (_BAR - done)} {share:.0%}, and esc cancels")

    @work(exclusive=True)
    async def _save(self, path: Path) -> None:
        try:
            await (self._download if self.resources.is_visitor else self._write_file)(path)
        except (InputError, WorkError) as error:
            self._set_saving(False)
            self.say(f"{error}. {self._what_is_kept or 'Nothing was saved'}", is_error=True)
        else:
            super().confirm(path)

    async def _produce_into(self, sink: Callable[[str | bytes], None]) -> None:
        """Run `produce`, pass each piece of the file to `sink`, and update the progress bar."""

        def write(piece: tuple[str | bytes, float]) -> None:
            sink(piece[0])
            self._share = piece[1]
            self._show_progress(self._share)

        await self._produce(write)

    async def _write_file(self, path: Path) -> None:
        with OutputFile(path, "replace") as file:
            try:
                await self._produce_into(partial(file.write, ending=self.ending()))
            except (WorkError, asyncio.CancelledError):
                if self.is_saving and self._share:  # esc has not cancelled it
                    self._what_is_kept = self.keep_unfinished(file)
                raise
            file.finish()

    async def _download(self, path: Path) -> None:
        data = io.BytesIO()

        def keep(text: str | bytes) -> None:
            data.write(as_bytes(text))
            if data.tell() > VISITOR_DOWNLOAD_BYTES:
                raise WorkError(f"a download can have at most {VISITOR_DOWNLOAD_BYTES // 10**6} MB")

        await self._produce_into(keep)
        keep(self.ending())
        self.app.deliver_binary(data, save_filename=path.name, mime_type="application/octet-stream")

    def action_close(self) -> None:
        if self.is_saving:
            self.is_saving = False
            self.workers.cancel_node(self)
            tell(self.app, "Cancelled. Nothing was saved")
        self.close()
