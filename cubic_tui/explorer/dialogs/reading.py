"""Dialogs that hold text to read, copy or save."""

from collections.abc import Sequence

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding

from ...engine.errors import WorkError
from ...playback.session import Session
from ...widgets.drawing.text_view import Paragraph, TextView
from ...widgets.frame.key_hints import Hint, KeyHints
from ...worker import analysis
from ..notices import tell
from ..resources import Resources
from .dialog import Dialog
from .save import SaveDialog, Write


class ReadingDialog(Dialog):
    """A dialog with text that can be scrolled, copied and saved."""

    AUTO_FOCUS = "TextView"
    BINDINGS = [Binding("c", "copy"), Binding("e", "save"), Binding("q,question_mark", "close")]
    hints: tuple[Hint, ...] = ()  # a subclass's own keys, shown before scroll, copy and save

    def __init__(self, title: str, entries: Sequence[Paragraph], resources: Resources) -> None:
        super().__init__(title)
        self._resources = resources
        self.view = TextView(entries)

    def body(self) -> ComposeResult:
        yield self.view
        yield KeyHints(
            lambda: [
                *self.hints,
                Hint("↑ ↓", "scroll", ""),
                Hint("c", "copy", "copy"),
                Hint("e", "save", "save"),
            ]
        )

    @property
    def text(self) -> str:
        lines = (f"{e.label}  {e.text}" if e.label else e.text for e in self.view.entries)
        return "".join(f"{line}\n" for line in lines)

    def action_copy(self) -> None:
        self.app.copy_to_clipboard(self.text)
        tell(self.app, "Copied. If your terminal ignores that, e saves the text to a file")

    def action_save(self) -> None:
        async def produce(write: Write) -> None:
            write((self.text, 1))

        self.app.push_screen(SaveDialog("Save the text", "cubic-tui.txt", self._resources, produce))


class FullTextDialog(ReadingDialog):
    """A dialog with the last accepted sample and the attempt on screen, with all their digits."""

    def __init__(self, session: Session, resources: Resources) -> None:
        mark = f" · {session.settings.exactness}" if session.settings.without else ""
        super().__init__(
            f"In full{mark}", [Paragraph("Writing out the digits…", role="dim")], resources
        )
        self._noun = session.settings.family.noun
        self._card = session.last_accepted[1] if session.last_accepted else None
        self._trace = session.cursor.trace if session.cursor else None

    def on_mount(self) -> None:
        self._fill()

    @work
    async def _fill(self) -> None:
        """Show the text. A child process writes it, as millions of digits take seconds."""
        try:
            card, steps = await self._resources.analyst.call(
                analysis.in_full, self._card, self._trace
            )
        except WorkError as error:
            card, steps = [], [str(error)]
        entries = []
        if card:
            entries.append(Paragraph(f"The last accepted {self._noun}", role="bold"))
            entries += [*map(Paragraph, card), Paragraph("")]
        if steps:
            entries += [Paragraph(steps[0], role="bold"), *map(Paragraph, steps[1:])]
        self.view.show(entries)
