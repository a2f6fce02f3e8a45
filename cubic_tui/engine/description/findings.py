"""What an inspection finds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..arithmetic.integers import decimal
from ..notation.phrases import Phrase, in_full
from ..rings.table import MultiplicationTable


@dataclass(frozen=True)
class Fact:
    """One line of an inspection. `value` is ready for JSON, and None while it is unknown."""

    label: str
    value: object
    text: str


@dataclass
class InspectionResult:
    """What an inspection has found so far."""

    table: MultiplicationTable
    facts: dict[str, Fact] = field(default_factory=dict)
    shape: tuple[float, float] | None = None  # x + iy, for the lattice ℤ + ℤ(x + iy)
    snippets: dict[str, str] = field(default_factory=dict)  # the ring, by language
    working_on: str | None = None  # None once the inspection is complete

    def say(self, key: str, label: str, value: object, text: str) -> None:
        """Add or replace the fact `key`. `value` goes into JSON, and `text` on the screen."""
        self.facts[key] = Fact(label, value, text)

    def say_integer(self, key: str, label: str, n: int) -> None:
        self.say(key, label, decimal(n), in_full((n,)))

    def say_form(self, key: str, label: str, form: Sequence[int], phrase: Phrase) -> None:
        self.say(key, label, [decimal(n) for n in form], in_full(phrase))

    def postpone(self, **labels: str) -> None:
        """Add a fact for each key, with its label, as unknown until it is worked out."""
        for key, label in labels.items():
            self.say(key, label, None, "unknown")
