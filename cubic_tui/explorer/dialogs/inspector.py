"""The inspector: all that can be said of one form, and a place to multiply in its ring."""

import re
from collections.abc import Callable

from textual import on, work
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Input, Label

from ...engine.arithmetic.integers import Form
from ...engine.description.findings import InspectionResult
from ...engine.errors import InputError, WorkError
from ...engine.families import parse_form
from ...engine.family import Family
from ...engine.notation.listed_forms import gram_remark
from ...engine.notation.written_text import on_one_line
from ...jobs.inspecting import TIME_LIMIT_SECONDS
from ...text.elements import typed_name
from ...text.narration import findings_rows
from ...text.sentences import as_sentence
from ...widgets.drawing.panel import plain
from ...widgets.drawing.text_view import Paragraph, TextView
from ...widgets.frame.key_hints import Hint, KeyHints
from ...widgets.pictures.lattice import LatticePanel
from ...widgets.samples.product import ProductView
from ...worker.inspecting import inspect_within
from ..resources import Resources
from ..surroundings import Feature
from .choices import ChoiceDialog
from .dialog import Dialog, entry, field
from .reading import ReadingDialog

_LONG_NUMBER = re.compile(r"[0-9]{121,}")
_MOST_TYPED_BITS = 1000


class Inspector(Dialog):
    """A dialog that shows the facts about one form, and multiplies elements of its ring."""

    AUTO_FOCUS = ""
    BINDINGS = [
        Binding("c", "copy"),
        Binding("f", "toggle_full"),
        Binding("x", "stop"),
        Binding("w", "wait"),
        Binding("i", "edit('form')"),
        Binding("m", "edit('x')"),
        Binding("o", "patch"),
        Binding("q", "close"),
    ]

    def __init__(
        self,
        resources: Resources,
        family: Family,
        form: Form | None,
        show_patch: Callable[[Form], None],
    ) -> None:
        super().__init__("Inspector")
        self.findings: InspectionResult | None = None
        self.is_working = False
        self._resources, self._family, self._form = resources, family, form
        self._show_patch = show_patch
        self._in_full = False
        self._complaint = ""
        is_short = form and max(n.bit_length() for n in form) < _MOST_TYPED_BITS
        typed = " ".join(map(str, form)) if form and is_short else ""
        self._typed = entry(
            typed, "type a b c d, a b c or a polynomial; press enter", "form", on_one_line
        )
        self._factors = entry(id="x"), entry(id="y")
        self.facts, self._lattice, self.product = TextView(), LatticePanel(), ProductView()
        self._hints = KeyHints(self._current_hints)

    def body(self) -> ComposeResult:
        yield field("form", self._typed)
        yield Horizontal(self.facts, self._lattice, id="findings")
        yield field("multiply", self._factors[0], Label(plain(" × ")), self._factors[1])
        yield from (self.product, self._hints)

    def on_mount(self) -> None:
        if self._form:
            self._inspect(TIME_LIMIT_SECONDS)
        else:
            self._typed.focus()

    def _current_hints(self) -> list[Hint]:
        hints = []
        if self.is_working:
            hints.append(Hint("x", "cancel", "stop"))
        elif self.findings and self.findings.working_on:
            hints.append(Hint("w", "work on", "wait"))
        hints += [
            Hint("↑ ↓", "scroll", "", 1),
            Hint("c", "copy as…", "copy"),
            Hint("m", "multiply", "edit('x')"),
        ]
        if self._family.has_patches:
            hints.append(Hint("o", "patch", "patch"))
        return [
            *hints,
            Hint("i", "new form", "edit('form')", 1),
            Hint("f", "fewer digits" if self._in_full else "all digits", "toggle_full", 1),
            Hint("tab", "next field", "app.focus_next", 2),
        ]

    @on(Input.Submitted, "#form")
    def read_form(self) -> None:
        try:
            self._family, self._form = parse_form(self._typed.value)
        except InputError as error:
            self._complaint = str(error)
            self._redraw()
        else:
            if remark := gram_remark(self._typed.value):
                self.notify(remark, markup=False)
            self.findings = None
            self._inspect(TIME_LIMIT_SECONDS)

    @on(Input.Submitted, "#x, #y")
    def leave_the_factors(self) -> None:
        self.facts.focus()

    def _inspect(self, seconds: float | None) -> None:
        """Start to inspect the form, for at most `seconds`. None is no limit."""
        self.is_working, self._complaint = True, ""
        self.facts.focus()
        self._redraw()
        self._work(seconds)

    @work(exclusive=True)
    async def _work(self, seconds: float | None) -> None:
        assert self._form is not None
        child = self._resources.new_child()
        no_pari = self._resources.surroundings.lacks.get(Feature.PARI, "")
        try:
            await inspect_within(seconds, child, self._family, self._form, no_pari, self._take)
        except (InputError, WorkError) as error:
            self._complaint = str(error)
        self.is_working = False
        self._redraw()

    def _take(self, findings: InspectionResult) -> None:
        """Show the latest findings from the child process."""
        first, last = map(typed_name, (findings.table.names[0], findings.table.names[-1]))
        self._factors[0].placeholder, self._factors[1].placeholder = f"1 + {first}", last
        self.findings = findings
        self._redraw()

    def _status(self) -> list[Paragraph]:
        """The line above the facts, if any: an error, or the work under way or stopped."""
        task = self.findings.working_on if self.findings else "starting"
        if self._complaint:
            return [Paragraph(f"✗ {as_sentence(self._complaint)}", role="error")]
        if self._form is None or task is None:
            return []
        if self.is_working:
            return [Paragraph(f"▶ {task}…", role="warning")]
        return [Paragraph(f"Stopped {task}, so some facts stay unknown.", role="warning")]

    @on(Input.Changed, "#x, #y")
    def _redraw(self) -> None:
        found = self.findings
        rows = findings_rows(found) if found else []
        entries = [
            Paragraph(text if self._in_full else _shortened(text), label, _role(text))
            for label, text in rows
        ]
        self.facts.show([*self._status(), *entries])
        self._lattice.display = self._family.draws_lattices
        self._lattice.shape = found.shape if found else None
        self.product.table = found.table if found else None
        self.product.factors = tuple(box.value or box.placeholder for box in self._factors)
        for drawing in (self._lattice, self.product, self._hints):
            drawing.redraw()

    def action_edit(self, name: str) -> None:
        self.set_focus(self.query_one(f"#{name}"))

    def action_toggle_full(self) -> None:
        self._in_full = not self._in_full
        self._redraw()

    def action_stop(self) -> None:
        self.workers.cancel_node(self)
        self.is_working = False
        self._redraw()

    def action_wait(self) -> None:
        """Inspect the form again, with no time limit."""
        if self._form and not self.is_working:
            self._inspect(None)

    def action_patch(self) -> None:
        if self._form and self.close():
            self._show_patch(self._form)

    def action_copy(self) -> None:
        if self.findings:
            languages = {name: (name, text) for name, text in self.findings.snippets.items()}
            self.app.push_screen(ChoiceDialog("Copy", "Copy the ring as:", languages, self._copy))

    def _copy(self, snippet: tuple[str, str]) -> None:
        dialog = ReadingDialog(
            snippet[0], list(map(Paragraph, snippet[1].splitlines())), self._resources
        )
        self.app.push_screen(dialog)
        dialog.call_after_refresh(dialog.action_copy)


def _role(text: str) -> str:
    """The style of a fact's text: a link for a URL, and otherwise none."""
    return f"accent link {text}" if text.startswith("https://") else ""


def _shortened(text: str) -> str:
    """The text with each number of more than 120 digits cut to its start and its length."""
    return _LONG_NUMBER.sub(lambda n: f"{n[0][:24]}… ({len(n[0]):,} digits)", text)
