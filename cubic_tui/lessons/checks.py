"""How a scene judges what the student answers or does."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from ..engine.errors import InputError, quoted


@dataclass(frozen=True)
class Choice:
    """A question that is answered by the number of one of its choices."""

    choices: tuple[str, ...]
    right: int  # counted from 1

    @property
    def solution(self) -> str:
        return self.choices[self.right - 1]


@dataclass(frozen=True)
class Number:
    """A question that is answered by a number, which may be off by `within`."""

    value: Fraction
    within: Fraction

    @property
    def solution(self) -> str:
        text = str(self.value) if self.value.denominator == 1 else repr(float(self.value))
        return text.replace("-", "−")

    def accepts(self, text: str) -> bool:
        """Whether a typed integer, decimal or fraction is near enough. Other text is an error."""
        try:
            return abs(Fraction(text) - self.value) <= self.within
        except (ValueError, ZeroDivisionError):
            raise InputError(f"{quoted(text)} is not a number, such as 12, -0.5 or 1/3") from None


@dataclass(frozen=True)
class Task:
    """Something to do in a picture, which the picture recognises when it is done."""

    name: str  # one of `TASKS`


Check: TypeAlias = Choice | Number | Task


def ask_word(check: Check | None) -> str:
    """The word that stands before a scene's question."""
    if check is None:
        return "Predict"
    return "Task" if isinstance(check, Task) else "Question"
