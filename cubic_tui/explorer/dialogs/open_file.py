"""Read a file of samples that the user has chosen in a browser."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from textual import work
from textual.app import ComposeResult

from ...engine.errors import InputError, WorkError
from ...engine.notation.bounds import parse_bound
from ...engine.notation.written_integers import parse_integer
from ...formats.reading.reader import SavedSample, load
from ...text.numbers import clipped
from ...text.spelling import printable
from ..resources import Resources
from .dialog import FormDialog, entry, field

_Given = dict[str, Any]  # settings that override those in the file


class OpenDialog(FormDialog[_Given]):
    """A dialog that reads a file at once, and stays only to ask for what the file does not say.

    Its fields carry the flags of `cubic-tui open`, since the reader's messages name those.
    """

    AUTO_FOCUS = "Input"
    confirm_label = "Open"

    def __init__(
        self, path: Path, resources: Resources, then: Callable[[SavedSample], None]
    ) -> None:
        super().__init__(f"Open {clipped(printable(path.name), 50)}", self.confirm)
        self._path, self._resources, self._opened = path, resources, then
        self._bound = entry(placeholder="as in the file, or its largest |disc|")
        self._signature = entry(placeholder="as in the file")
        self._column = entry(placeholder="the name or number of the forms' column")

    def fields(self) -> ComposeResult:
        yield field("bound -T", self._bound)
        yield field("signature -r", self._signature)
        yield field("--column", self._column)

    def on_mount(self) -> None:
        self._load({}, asks_for_bound=True)

    def read(self) -> _Given:
        given: _Given = {}
        if bound := self._bound.value.strip():
            given["bound"] = parse_bound(bound)
        if signature := self._signature.value.strip():
            given["signature"] = parse_integer(signature, "the signature")
        return given

    def confirm(self, value: _Given) -> None:
        self._load(value)

    @work(exclusive=True)
    async def _load(self, given: _Given, asks_for_bound: bool = False) -> None:
        self.say("Reading the file. esc cancels")
        child, column = self._resources.new_child(), self._column.value.strip() or None
        try:
            saved = await child.call(load, self._path, given, column=column)
        except (InputError, WorkError) as error:
            self.say(str(error), is_error=True)
            return
        finally:
            await child.close()
        if asks_for_bound and not saved.knows_bound:
            self.say("The file does not state T. Type it, or leave it out, and press enter")
        elif self.close():
            self._opened(saved)
