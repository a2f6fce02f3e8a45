"""Keep a moment: show how to reopen it, and add it to a lesson file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from textual import on
from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Button, Static

from ...engine.errors import InputError, WorkError
from ...lessons.links import command_of, link_of
from ...lessons.loader import MOST_BYTES, parse_lesson
from ...lessons.recording import addition, scene_text
from ...lessons.scenes import MOST_CHARACTERS
from ...text.numbers import clipped
from ...text.spelling import printable
from ..notices import tell
from ..resources import Resources
from .dialog import FormDialog, entry, field

_MOST_SHOWN = 210  # characters, in three lines. The whole text is copied.


class KeepDialog(FormDialog[tuple[Path, str]]):
    """A dialog with the command and the link for `reopening`, which records the moment of `run`.

    Both are texts by their names. `more` has further keys for the recorded scene.
    """

    AUTO_FOCUS = "#say"
    confirm_label = "Add the scene"

    def __init__(
        self,
        reopening: Mapping[str, str],
        run: Mapping[str, str],
        more: Mapping[str, Any],
        resources: Resources,
    ) -> None:
        super().__init__("Keep this moment", lambda _: None)
        self._run, self._more, self._resources = run, more, resources
        self._delivery, tab = resources.surroundings.delivery, resources.surroundings.tab
        link = f"{tab.address if tab else 'index.html'}#{link_of(reopening)}"
        self._ways = {"command": command_of(reopening), "link": link}
        self._say = entry(resources.unsaid, "a sentence for the class", "say")
        self._path = entry(resources.recording, id="path")

    def fields(self) -> ComposeResult:
        for name, text in self._ways.items():
            yield field(f"the {name}", Button("Copy", id=name, classes="copy", compact=True))
            yield Static(Content(clipped(printable(text), _MOST_SHOWN)), classes="way")
        yield field("say", self._say)
        yield field("lesson file", self._path)

    @on(Button.Pressed, ".copy")
    def copy(self, event: Button.Pressed) -> None:
        self.app.copy_to_clipboard(self._ways[str(event.button.id)])
        self.say(f"copied the {event.button.id}. If your terminal ignores that, select it above")

    def read(self) -> tuple[Path, str]:
        say = self._resources.unsaid = self._say.value.strip()
        if len(say) > MOST_CHARACTERS:
            raise InputError(f"a scene says at most {MOST_CHARACTERS} characters, not {len(say)}")
        return self._delivery.path_from(self._path.value.strip()), say

    def remark(self, value: tuple[Path, str]) -> str:
        if value[1]:
            return "Press enter to add this moment as the lesson's last scene"
        return "Type a sentence to add this moment to a lesson, or press esc"

    def confirm(self, value: tuple[Path, str]) -> None:
        path, say = value
        if not say:
            raise InputError("a scene needs a sentence. Type one, or press esc")
        if not self.is_active or self._is_closed:
            return
        earlier = self._delivery.so_far(path, MOST_BYTES + 1)
        try:
            data = addition(
                earlier, path.stem[:60] or "Demo", scene_text(say, self._run, self._more)
            )
            self._delivery.append(path, data, self.send_download)
        except (InputError, WorkError) as error:
            raise InputError(f"nothing was added to {path.name}: {error}") from None
        self._resources.recording, self._resources.unsaid = self._path.value.strip(), ""
        self.close()
        tell(self.app, f"Added scene {len(parse_lesson(earlier + data).scenes)} to {path}")
