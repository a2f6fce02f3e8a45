"""The base classes of all dialogs, and the fields that go in them."""

import asyncio
from collections.abc import Callable
from io import BytesIO
from typing import Generic, TypeVar

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Button, Checkbox, Input, Label, Select, Static

from ...engine.errors import InputError
from ...text.sentences import as_sentence
from ...text.spelling import printable
from ...widgets.drawing.panel import plain
from ..too_small import TooSmall

Value = TypeVar("Value")


class Dialog(ModalScreen[None]):
    """A titled frame over the main screen, which esc closes. A subclass fills it in `body`."""

    BINDINGS = [Binding("escape", "close")]

    def __init__(self, title: str) -> None:
        super().__init__()
        self.frame = Vertical(id="frame")
        self.frame.border_title, self.frame.border_subtitle = plain(title), "esc closes"
        self.is_open = asyncio.Event()
        self._is_closed = False

    def on_screen_resume(self) -> None:
        if not self.is_open.is_set():
            self.app.clear_notifications()  # they would cover the dialog
        self.call_later(self.is_open.set)

    def compose(self) -> ComposeResult:
        with self.frame:
            yield from self.body()
        yield TooSmall()

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def close(self) -> bool:
        """Close the dialog and return True; or False if it is closed already, or not on top.

        A key that is held down asks for this more than once.
        """
        if self._is_closed or not self.is_active:
            return False
        self._is_closed = True
        self.dismiss()
        return True

    def action_close(self) -> None:
        self.close()

    def send_download(self, content: BytesIO, name: str) -> None:
        self.app.deliver_binary(content, save_filename=name, mime_type="application/octet-stream")


def field(label: str, *widgets: Widget) -> Horizontal:
    """One row of a dialog: a label, and the widgets beside it."""
    return Horizontal(Label(plain(label), classes="name"), *widgets, classes="field")


def _only_line(text: str) -> str:
    raise InputError("this field takes one line, and the text has several")


class Entry(Input):
    """A text field that joins or refuses a paste of several lines.

    Textual's own field keeps the first line of a paste, and drops the rest in silence.
    """

    join: Callable[[str], str]

    def _on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        self.paste(event.text)

    def action_paste(self) -> None:
        self.paste(self.app.clipboard)

    def paste(self, text: str) -> None:
        lines = [line for line in text.splitlines() if line.strip()]
        try:
            if lines:
                line = self.join("\n".join(lines)) if len(lines) > 1 else lines[0]
                self.replace(printable(line), *self.selection)
        except InputError as error:
            self.notify(f"Nothing was pasted: {error}.", severity="error", markup=False)


def entry(
    value: str = "",
    placeholder: str = "",
    id: str | None = None,
    join: Callable[[str], str] = _only_line,
) -> Entry:
    """A one-line text field. `join` makes one line of a paste that has several, or refuses it."""
    box = Entry(value, str(plain(placeholder)), id=id, compact=True)
    box.cursor_blink, box.join = False, join
    return box


class Switch(Checkbox):
    """A checkbox whose state can be read without colour."""

    def __init__(self, label: str, value: bool = False, id: str | None = None) -> None:
        super().__init__(plain(label), value, id=id, compact=True)

    def render(self) -> Content:
        return Content(f"[{'x' if self.value else ' '}] {self.label.plain}")


class FormDialog(Dialog, Generic[Value]):
    """A dialog whose fields give one value, which is checked as the user types.

    The value goes to `then` when the user confirms it.
    """

    BINDINGS = [
        # With priority, the focus has moved before any keys that were typed ahead are passed on.
        Binding("down,tab", "leave_entry(True)", priority=True),
        Binding("up,shift+tab", "leave_entry(False)", priority=True),
        Binding("down,tab", "app.focus_next"),
        Binding("up,shift+tab", "app.focus_previous"),
    ]
    confirm_label = "OK"

    def __init__(self, title: str, then: Callable[[Value], None]) -> None:
        super().__init__(title)
        self._then = then
        self.message = Static(id="message")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "leave_entry" or isinstance(self.focused, Input)

    def action_leave_entry(self, forwards: bool) -> None:
        if forwards:
            self.focus_next()
        else:
            self.focus_previous()

    def fields(self) -> ComposeResult:
        raise NotImplementedError

    def read(self) -> Value:
        """The value that the fields give. Raises InputError if they give none."""
        raise NotImplementedError

    def remark(self, value: Value) -> str:
        """The message to show under the fields while they give this valid value."""
        return ""

    def body(self) -> ComposeResult:
        yield from self.fields()
        yield self.message
        with Horizontal(id="buttons"):
            yield Button(self.confirm_label, id="confirm", compact=True)
            yield Button("Cancel", id="cancel", compact=True)

    def say(self, text: str, is_error: bool = False) -> None:
        """Show a message under the fields. An empty text clears it."""
        mark = "✗ " if is_error else ""
        self.message.update(plain(printable(mark + as_sentence(text) if text else "")))
        self.message.set_class(is_error, "-error")

    @on(Input.Changed)
    @on(Checkbox.Changed)
    @on(Select.Changed)
    def validate_fields(self) -> None:
        try:
            self.say(self.remark(self.read()))
        except InputError as error:
            self.say(str(error), is_error=True)

    @on(Input.Submitted)
    @on(Button.Pressed, "#confirm")
    def submit(self) -> None:
        try:
            self.confirm(self.read())
        except InputError as error:
            self.say(str(error), is_error=True)

    def confirm(self, value: Value) -> None:
        if self.close():
            self._then(value)

    @on(Button.Pressed, "#cancel")
    def cancel(self) -> None:
        self.action_close()
