"""Save what takes time to make, in the way that the surroundings deliver files."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path

from textual import work
from textual.app import ComposeResult

from ...engine.errors import InputError, WorkError
from ...formats.writing.output import OutputFile
from ..notices import tell
from ..resources import Resources
from .choices import ReplaceDialog
from .dialog import FormDialog, entry, field

# A function that takes the next piece of a file, with the share of the work that is done.
Write = Callable[[tuple[str | bytes, float]], None]
_BAR = 40


class SaveDialog(FormDialog[Path]):
    """A dialog that asks for a file name, and saves what `produce` writes, with a progress bar."""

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
        self.resources, self._delivery = resources, resources.surroundings.delivery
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
        yield field(self._delivery.label, self.path)

    def read(self) -> Path:
        return self._delivery.path_from(self.path.value.strip())

    def confirm(self, value: Path) -> None:
        if self.is_saving or not self.is_active:
            return
        if self._delivery.would_replace(value):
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
            await self._deliver(path)
        except (InputError, WorkError) as error:
            self._set_saving(False)
            self.say(f"{error}. {self._what_is_kept or 'Nothing was saved'}", is_error=True)
        else:
            super().confirm(path)

    async def _deliver(self, path: Path) -> None:
        """Run `produce`, pass each piece of the file on, and update the progress bar."""
        ending, size, most = self.ending(), 0, self._delivery.most_bytes

        def write(piece: tuple[str | bytes, float]) -> None:
            nonlocal size
            size += len(piece[0])
            # Refuse as soon as the whole is sure to be too large, and not after a long wait.
            whole = size / piece[1] if piece[1] and size > most / 50 else size
            if size > most or whole > 1.5 * most:
                words = f"a download can have at most {most / 10**6:.0f} MB"
                raise WorkError(f"{words}, and this would have about {whole / 10**6:,.0f}")
            file.write(piece[0], ending)
            self._share = piece[1]
            self._show_progress(self._share)

        with self._delivery.open(path, self.send_download) as file:
            try:
                await self._produce(write)
            except (WorkError, asyncio.CancelledError):
                # After esc the dialog is no longer saving, and nothing is kept.
                if self.is_saving and self._share and isinstance(file, OutputFile):
                    self._what_is_kept = self.keep_unfinished(file)
                raise
            file.finish()

    def action_close(self) -> None:
        if self.is_saving:
            self.is_saving = False
            self.workers.cancel_node(self)
            tell(self.app, "Cancelled. Nothing was saved")
        self.close()
