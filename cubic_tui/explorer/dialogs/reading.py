"""Dialogs that hold text to read, copy or save."""

from collections.abc import Sequence

from textual import work
from textual.app import ComposeResult
from textual.binding import Binding

from ...engine.errors import WorkError
from ...playback.session import Session
from ...widgets.key_hints import Hint, KeyHints
from ...widgets.text_view import Entry, TextView
from ...worker import jobs
from ..keys import SECTIONS
from ..services import Services
from .dialog import Dialog
from .save import SaveDialog, Write

_ABOUT = (
    "Each attempt draws a few random reals, turns them into a form, and tests it. Most attempts "
    "are rejected, and the accepted ones have exactly the right distribution. A real is drawn "
    "only a few binary digits at a time: when they cannot decide a test, their number p doubles."
)
_SYMBOLS = {
    "ring": "Here always an order in a cubic field: the ring of an irreducible form f",
    "T, r": "The bound on |disc|, and the signature: the number of real roots",
    "τ σ π Δ": "The attempt's random reals, between 0 and 1. This π is not 3.14",
    "t, s": "A shear and a stretch, from τ and σ. They distort the box of coefficients",
    "l′, L′": "The sides of that box, in lattice points, and bounds for them",
    "δ": "A position along one side, from a Δ",
    "q, R": "The squared size of a form, and the radius of the ball that it must lie in",
    "Reg/ω": "A class's weight: its order's regulator, over its number of roots of unity",
}
_MOUSE = (
    "Click a page, a key in the bottom line, or a recent attempt to replay it. Click a cause in "
    "Outcomes to run until it happens, or a point of the plot to choose that draw. A double click "
    "maximises a panel. ctrl+p opens the command palette."
)
_CREDIT = "The algorithm is from Fabian Gundlach, “Sampling cubic rings”, arXiv:2405.13734."


class ReadingDialog(Dialog):
    AUTO_FOCUS = "TextView"
    BINDINGS = [Binding("c", "copy"), Binding("e", "save"), Binding("q,question_mark", "close")]

    def __init__(self, title: str, entries: Sequence[Entry], services: Services) -> None:
        super().__init__(title)
        self._services = services
        self.view = TextView(entries)

    def body(self) -> ComposeResult:
        yield self.view
        yield KeyHints(
            lambda: [
                Hint("↑ ↓", "scroll", ""),
                Hint("c", "copy", "copy"),
                Hint("e", "save", "save"),
            ]
        )

    @property
    def text(self) -> str:
        return "".join(f"{e.label}{'  ' * bool(e.label)}{e.text}\n" for e in self.view.entries)

    def action_copy(self) -> None:
        self.app.copy_to_clipboard(self.text)
        self._services.tell("Copied. If your terminal ignores that, e saves the text to a file")

    def action_save(self) -> None:
        async def produce(write: Write) -> None:
            write((self.text, 1))

        self.app.push_screen(SaveDialog("Save the text", "cubic-tui.txt", self._services, produce))


def help_dialog(services: Services) -> ReadingDialog:
    entries = [
        Entry(_ABOUT),
        Entry("New here? Close this and press 4 for the lessons.", role="accent"),
    ]
    for title, keys in SECTIONS.items():
        entries += [Entry(""), Entry(title, role="bold")]
        entries += [Entry(key.does, key.shown, label_role="accent bold") for key in keys]
    entries += [Entry(""), Entry("Words and symbols", role="bold")]
    entries += [Entry(meaning, symbol, label_role="accent") for symbol, meaning in _SYMBOLS.items()]
    entries += [Entry(""), Entry("The mouse", role="bold"), Entry(_MOUSE), Entry("")]
    return ReadingDialog("Help", [*entries, Entry(_CREDIT, role="dim")], services)


class FullTextDialog(ReadingDialog):
    def __init__(self, session: Session, services: Services) -> None:
        mark = f" · {session.settings.exactness}" * bool(session.settings.without)
        super().__init__(f"In full{mark}", [Entry("Writing out the digits…", role="dim")], services)
        self._noun = session.settings.family.noun
        self._card = session.ring[1] if session.ring else None
        self._trace = session.cursor.trace if session.cursor else None

    def on_mount(self) -> None:
        self._fill()

    @work
    async def _fill(self) -> None:
        """Millions of digits take seconds, so a child writes them."""
        try:
            card, steps = await self._services.analyst.call(jobs.in_full, self._card, self._trace)
        except WorkError as error:
            card, steps = [], [str(error)]
        entries = [Entry(f"The last accepted {self._noun}", role="bold")] * bool(card)
        entries += [*map(Entry, card), *[Entry("")] * bool(card)]
        self.view.show(entries + [Entry(line, role="bold" * (line is steps[0])) for line in steps])
