"""What the functions of the API return: plain data that displays itself in a notebook.

Users' pickles name these classes and their fields, so neither may move. A pickle holds nothing else
of the package but rings, and so no figure.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from types import SimpleNamespace
from typing import Any, NamedTuple

from .tables import frame, html


class Display:
    """What makes a result's picture or document, when it is asked for. A pickle leaves it out."""

    def __init__(self, make: Callable[[], Any] = lambda: None) -> None:
        self.make = make

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return Display, ()


class Row(NamedTuple):
    """One row of a chart: an observed number with its 95% interval, and its prediction."""

    label: str
    observed: float | None
    low: float | None
    high: float | None
    predicted: float | None


@dataclass(frozen=True)
class Chart:
    """Numbers beside their predictions, with the verdict on them if they have one.

    `verdict` is "consistent", "doubtful", "refuted" or "no verdict". `within` is the largest error
    of a share that a consistent verdict could have missed.
    """

    title: str
    verdict: str | None
    reason: str
    within: float | None
    rows: tuple[Row, ...] = field(repr=False)
    _figure: Display = field(repr=False, compare=False)

    def to_pandas(self) -> Any:
        return frame(Row._fields, self.rows)

    def _repr_png_(self) -> Any:
        return self._figure.make()


@dataclass(frozen=True)
class Check:
    """The verdict on a sample. `tests` has a `Chart` with the verdict of each test, by its name."""

    is_refuted: bool
    samples: int
    tests: Mapping[str, Chart]
    misfits: tuple[str, ...]  # the rows that the settings cannot give
    lines: tuple[str, ...]  # the verdict in words, and its reasons

    _COLUMNS = ("test", "verdict", "within", "reason")

    def _rows(self) -> list[tuple[object, ...]]:
        return [(name, x.verdict, x.within, x.reason) for name, x in self.tests.items()]

    def to_pandas(self) -> Any:
        """The tests, one in each row."""
        return frame(self._COLUMNS, self._rows()).set_index("test")

    def __repr__(self) -> str:
        return "\n  ".join(self.lines)

    def _repr_html_(self) -> str:
        return html(self.lines[0], self._COLUMNS, self._rows(), self.lines[1:])


class Estimate(NamedTuple):
    """A mean with its 95% interval, and its limit as T → ∞. What is not known is None."""

    mean: float | None
    low: float | None
    high: float | None
    limit: float | None
    status: str | None  # of the limit: "theorem" or "conjecture"


class Estimates(dict[str, Estimate]):
    """The estimates of a measurement, by their names."""

    _COLUMNS = ("name", *Estimate._fields)

    def _rows(self) -> list[tuple[object, ...]]:
        return [(name, *estimate) for name, estimate in self.items()]

    def to_pandas(self) -> Any:
        return frame(self._COLUMNS, self._rows()).set_index("name")

    def _repr_html_(self, title: str = "", notes: tuple[str, ...] = ()) -> str:
        return html(title, self._COLUMNS, self._rows(), notes)


@dataclass(frozen=True, slots=True)
class Field:
    """The field of a ring. A group is the orders of its cyclic factors, so () is the trivial one.

    All but `ring` are None if PARI has failed. `value` is GP's text for the user's expression.
    """

    ring: Any
    discriminant: int | None = None
    class_group: tuple[int, ...] | None = None
    narrow_class_group: tuple[int, ...] | None = None
    regulator: float | None = None
    value: str | None = None

    @property
    def class_number(self) -> int | None:
        return None if self.class_group is None else math.prod(self.class_group)


@dataclass(frozen=True)
class Measurement:
    """Fields with their class groups, and the estimates that they give. All assumes GRH."""

    estimates: Estimates
    fields: tuple[Field, ...]
    unresolved: int  # how many fields PARI has failed on
    seed: int | None  # that reproduces the fields, if they were drawn
    notes: tuple[str, ...]
    chart: Chart
    lines: tuple[str, ...]  # the report in words

    def to_pandas(self) -> Any:
        """The fields, one in each row. Integers are Python's own, so that none can overflow."""
        names = ["discriminant", "class_number", "class_group", "narrow_class_group", "regulator"]
        names += ["value"] * ("value" in self.estimates)
        rows = ((x.ring.attempt, x.ring.form, *(getattr(x, n) for n in names)) for x in self.fields)
        return frame(["attempt", "form", *names], rows, exact=True).astype({"regulator": float})

    def __repr__(self) -> str:
        return "\n".join(self.lines)

    def _repr_html_(self) -> str:
        return self.estimates._repr_html_(self.lines[0], self.notes)


class Interval(NamedTuple):
    """A real number that is known only to lie between two decimals."""

    lower: Decimal
    upper: Decimal


class Step(NamedTuple):
    """One step of an iteration. Its `status` is "passed", "failed" or "undecided"."""

    name: str
    status: str
    values: Mapping[str, int | Interval]


class Iteration(NamedTuple):
    """One pass through an attempt, with `precision` binary digits of each random real."""

    precision: int
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Attempt:
    """One attempt, step by step. `form` is as it was drawn, or None if it did not get that far."""

    seed: int
    attempt: int
    outcome: str
    form: tuple[int, ...] | None
    digits: Mapping[str, str] = field(repr=False)  # binary, by the name of the random real
    iterations: tuple[Iteration, ...] = field(repr=False)
    _document: Display = field(repr=False, compare=False)

    def _rows(self) -> Iterator[tuple[object, ...]]:
        return ((x.precision, *step) for x in self.iterations for step in x.steps)

    def to_pandas(self) -> Any:
        """Every step of every iteration, one in each row."""
        return frame(("precision", "step", "status", "values"), self._rows())

    def _repr_markdown_(self) -> Any:
        return self._document.make()


class Inspection(SimpleNamespace):
    """The facts about one form, as attributes. One that could not be found in time is None."""

    _rows: tuple[tuple[str, str], ...]

    def __repr__(self) -> str:
        return "\n".join(f"{label:<21}{text}" for label, text in self._rows)

    def _repr_html_(self) -> str:
        return html("", (), self._rows)
