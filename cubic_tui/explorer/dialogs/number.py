"""Ask for the number of an attempt or of a row."""

from collections.abc import Callable

from textual.app import ComposeResult

from ...engine.notation.bounds import parse_positive
from .dialog import FormDialog, entry, field


class NumberDialog(FormDialog[int]):
    """A dialog that asks for the number, from 1 to `most`, of the attempt or row to go to."""

    AUTO_FOCUS = "Input"
    confirm_label = "Go"

    def __init__(self, what: str, most: int, then: Callable[[int], None]) -> None:
        super().__init__(f"Go to {what}", then)
        self._what, self._most = what, most
        self._number = entry(placeholder="such as 1284 or 10^6")

    def fields(self) -> ComposeResult:
        yield field(self._what, self._number)

    def read(self) -> int:
        return parse_positive(self._number.value, f"{self._what} number", self._most)
