"""Dialogs that offer a short list."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import OptionList, Static

from ...text.numbers import clipped
from ...text.spelling import printable
from ...widgets.drawing.panel import plain
from .dialog import Dialog

Value = TypeVar("Value")


class ChoiceDialog(Dialog, Generic[Value]):
    """A dialog with a question and a list of labels. The chosen label's value goes to `then`."""

    AUTO_FOCUS = "OptionList"
    first = 0  # the index of the choice that is highlighted when the dialog opens

    def __init__(
        self, title: str, question: str, choices: Mapping[str, Value], then: Callable[[Value], None]
    ) -> None:
        super().__init__(title)
        self._question, self._choices, self._then = question, choices, then

    def body(self) -> ComposeResult:
        yield Static(plain(printable(self._question)), classes="question")
        menu = OptionList(*map(plain, self._choices), compact=True)
        menu.highlighted = self.first
        yield menu

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.action_choose(event.option_index)

    def action_choose(self, index: int) -> None:
        if self.close():
            self._then(list(self._choices.values())[index])


class ReplaceDialog(ChoiceDialog[bool]):
    """A dialog that asks whether to overwrite a file, and calls `replace` if the answer is yes."""

    BINDINGS = [Binding("n", "choose(0)"), Binding("y", "choose(1)")]

    def __init__(self, name: str, replace: Callable[[], None]) -> None:
        choices = {"n  No, keep the file": False, "y  Yes, overwrite it": True}
        question = f"{name} exists already. Overwrite it?"
        super().__init__("Overwrite?", question, choices, lambda yes: replace() if yes else None)


def experiment_dialog(experiments: Sequence[str], then: Callable[[str | None], None]) -> Dialog:
    question = (
        "Switch off one step, and watch uniformity and the count in Statistics. The run starts "
        "again, and it and its exports are marked NOT EXACT."
    )
    steps = {f"Without {step}": step for step in experiments}
    return ChoiceDialog("Experiment", question, {**steps, "All steps: exact": None}, then)


class SceneDialog(ChoiceDialog[int]):
    """The list of a lesson's scenes. Typing a scene's number highlights it."""

    # With priority, a digit acts before an enter that is typed right after it.
    BINDINGS = [Binding(str(digit), f"digit({digit})", priority=True) for digit in range(10)]

    def __init__(self, headings: Sequence[str], present: int, then: Callable[[int], None]) -> None:
        scenes = {clipped(f"{i + 1:>2}  {text}", 62): i for i, text in enumerate(headings)}
        super().__init__("Scenes", "Type a number or choose, and press enter:", scenes, then)
        self.first, self._count, self._typed = present, len(headings), 0

    def action_digit(self, digit: int) -> None:
        longer = 10 * self._typed + digit
        self._typed = longer if longer <= self._count else digit
        if 1 <= self._typed <= self._count:
            self.query_one(OptionList).highlighted = self._typed - 1
