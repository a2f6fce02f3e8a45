"""How a scene judges what the student answers or does. An answer is the text that was typed."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from ..engine.errors import InputError
from .typed_numbers import read_number

DONE = "done"  # the answer to a task


@dataclass(frozen=True)
class Choice:
    """A question that is answered by the number of one of its choices."""

    choices: tuple[str, ...]
    right: int  # counted from 1

    @property
    def solution(self) -> str:
        return self.choices[self.right - 1]

    def accepts(self, text: str) -> bool:
        """Whether this is the right number. Any text but the number of a choice is an error."""
        if text.strip() not in map(str, range(1, len(self.choices) + 1)):
            raise InputError(f"the choices are 1 to {len(self.choices)}")
        return int(text) == self.right


@dataclass(frozen=True)
class Number:
    """A question that is answered by a number, which may be off by `within`."""

    value: Fraction
    within: Fraction
    in_per_cent: bool = False  # the question asks for a percentage

    @property
    def solution(self) -> str:
        text = str(self.value) if self.value.denominator == 1 else repr(float(self.value))
        return text.replace("-", "−")

    def accepts(self, text: str) -> bool:
        """Whether a typed number is near enough. Text that cannot be read is an error."""
        return abs(read_number(text, self.in_per_cent) - self.value) <= self.within


@dataclass(frozen=True)
class Task:
    """Something to do in a picture, which the picture recognises when it is done."""

    name: str  # one of `TASKS`

    def accepts(self, text: str) -> bool:
        return text == DONE


Check: TypeAlias = Choice | Number | Task


def judged(check: Check, text: str | None) -> bool | None:
    """Whether an answer is right; None if there is none, or if it cannot be read."""
    try:
        return None if text is None else check.accepts(text)
    except InputError:
        return None


def shown(check: Check, text: str) -> str:
    """An answer that can be read, as the student would say it."""
    return f"“{check.choices[int(text) - 1]}”" if isinstance(check, Choice) else text


def ask_word(check: Check | None) -> str:
    """The word that stands before a scene's question."""
    if check is None:
        return "Predict"
    return "Task" if isinstance(check, Task) else "Question"
