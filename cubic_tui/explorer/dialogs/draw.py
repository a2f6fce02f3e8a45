"""Ask for the leading digits of an attempt's reals."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ...engine.errors import InputError
from ...engine.sampling.trace import Real
from ...text.chosen import parse_digits
from .dialog import FormDialog, entry, field


class DrawDialog(FormDialog[dict[str, str]]):
    """A dialog that asks for the first binary digits of an attempt's reals, by their names."""

    AUTO_FOCUS = "Input"
    confirm_label = "Step through"

    def __init__(self, reals: Sequence[Real], then: Callable[[dict[str, str]], None]) -> None:
        super().__init__("Choose the draw", then)
        self._entries = {real: entry(placeholder="random", id=real.name) for real in reals}

    def fields(self) -> ComposeResult:
        fields = (field(real.symbol, box) for real, box in self._entries.items())
        yield VerticalScroll(*fields, id="reals", can_focus=False)

    def on_mount(self) -> None:
        self.say(self.remark({}))

    def read(self) -> dict[str, str]:
        boxes = self._entries.items()
        chosen = {real.name: parse_digits(box.value, real.symbol) for real, box in boxes}
        if not any(chosen.values()):
            raise InputError("give digits for at least one real, such as 1011 or 3/4")
        return chosen

    def remark(self, value: dict[str, str]) -> str:
        return (
            "Type the first binary digits (1011) or a fraction (3/4). Later digits stay random, "
            "and the attempt stays out of the tallies."
        )
