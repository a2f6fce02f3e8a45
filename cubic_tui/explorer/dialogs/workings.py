"""Every step of the attempt on screen, with its formulas and their numbers."""

from textual.binding import Binding

from ...engine.sampling.trace import Status
from ...engine.settings import Settings
from ...playback.cursor import Cursor
from ...text.narration import MARKS, formula, precision_text
from ...text.numbers import fitted
from ...text.workings import working_blocks
from ...widgets.drawing.text_view import Paragraph, TextView
from ..resources import Resources
from .reading import ReadingDialog

_ROLES = {Status.PASSED: "accepted", Status.FAILED: "error", Status.UNDECIDED: "warning"}
_INDENT = "    "


class _WorkingsView(TextView):
    """The text of an attempt's working, laid out for each width to break formulas at signs."""

    def __init__(self, cursor: Cursor) -> None:
        super().__init__()
        self._cursor = cursor
        self._laid_out_for = 0

    def on_resize(self) -> None:
        width = max(self.size.width - 3, 30)
        if abs(width - self._laid_out_for) > 1:  # a scroll bar that appears changes nothing
            self._laid_out_for = width
            entries, current = _entries(self._cursor, width)
            self.show(entries)
            self.call_after_refresh(self.scroll_to, y=self._starts[current], animate=False)


def _entries(cursor: Cursor, width: int) -> tuple[list[Paragraph], int]:
    """The lines of the attempt's working, and the index of the line of the cursor's step."""
    entries: list[Paragraph] = []
    current = 0
    for iteration in cursor.trace.iterations:
        precision = precision_text(iteration.precision)
        verdict = "decide" if iteration is cursor.trace.iterations[-1] else "do not decide"
        entries.append(Paragraph(f"{precision} {verdict} the attempt", role="bold"))
        for step in iteration.steps:
            is_current = step is cursor.step
            if is_current:
                # An iteration's first step comes into view with the heading above it.
                current = len(entries) - 1 if step is iteration.steps[0] else len(entries)
            start = f"{'▶' if is_current else ' '} {MARKS[step.status]} {step.kind.label}: "
            heading = fitted((start, *formula(step)), width - len(precision) - 2)
            role = "accent" if is_current else _ROLES[step.status]
            entries.append(
                Paragraph(heading.ljust(width - len(precision)) + precision, "", f"{role} bold")
            )
            for block in working_blocks(step.working, width - len(_INDENT)):
                entries += [Paragraph(_INDENT + line) for line in block]
            entries.append(Paragraph(""))
    return entries[:-1], current


class WorkingsDialog(ReadingDialog):
    """A dialog with every step of the attempt on screen, its formulas and their numbers."""

    BINDINGS = [Binding("w", "close")]

    def __init__(self, cursor: Cursor, settings: Settings, resources: Resources) -> None:
        mark = f" · {settings.exactness}" if settings.without else ""
        super().__init__(f"{cursor.title} · the working{mark}", [], resources)
        self.view = _WorkingsView(cursor)
