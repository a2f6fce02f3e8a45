"""Ask where a run should stop: at the next attempt with some outcome, or at a count of those."""

from collections.abc import Callable

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, OptionList, Static

from ...engine.errors import InputError
from ...engine.notation.bounds import parse_positive
from ...engine.sampling.trace import ACCEPTED, Cause
from ...playback.session import Session
from ...widgets.drawing.panel import plain
from .dialog import FormDialog, entry, field

_LIST_KEYS = {"up": "cursor_up", "down": "cursor_down", "home": "first", "end": "last"}


class UntilDialog(FormDialog[tuple[Cause, int | None]]):
    """A dialog in which arrows choose an outcome, and digits type an optional total."""

    AUTO_FOCUS = "Input"
    BINDINGS = [Binding(key, f"move('{to}')", priority=True) for key, to in _LIST_KEYS.items()]
    confirm_label = "Run"

    def __init__(self, session: Session, then: Callable[[tuple[Cause, int | None]], None]) -> None:
        super().__init__("Run until", then)
        self._tally, self._outcomes = session.tally, session.sampler.possible_outcomes
        self._total = entry(placeholder="type a number, such as 1000", id="count")
        self._list = OptionList(*(plain(cause.label) for cause in self._outcomes), compact=True)
        self._list.highlighted, self._list.can_focus = 0, False
        self._has_chosen = False

    def fields(self) -> ComposeResult:
        yield Static("Stop at the next attempt that ends like this:", classes="question")
        yield self._list
        yield field("or at a total", self._total)

    async def action_move(self, to: str) -> None:
        self._has_chosen = True
        await self._list.run_action(to)
        self.validate_fields()

    @on(Input.Changed)
    def assume_samples_are_counted(self) -> None:
        """A total that is typed before any outcome is chosen is a number of samples."""
        if self._total.value and not self._has_chosen:
            self._list.highlighted = self._outcomes.index(ACCEPTED)

    @on(OptionList.OptionSelected)
    def take_click(self) -> None:
        self._has_chosen = True
        self.submit()

    def read(self) -> tuple[Cause, int | None]:
        cause = self._outcomes[self._list.highlighted or 0]
        if not self._total.value.strip():
            return cause, None
        total, reached = parse_positive(self._total.value, "the total"), self._tally.counts[cause]
        if total <= reached:
            advice = (
                " To export just the first ones, give their number to e"
                if cause == ACCEPTED
                else ""
            )
            raise InputError(f"“{cause.label}” has reached {reached:,} already.{advice}")
        return cause, total

    def remark(self, value: tuple[Cause, int | None]) -> str:
        cause, total = value
        return f"The run stops when “{cause.label}” reaches {total:,}" if total else ""
