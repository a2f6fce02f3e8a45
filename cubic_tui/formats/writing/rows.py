"""Samples as lines of text. This runs where the samples are drawn, in whichever process."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from flint import fmpz

from ...engine.arithmetic.arrays import Array, Forms, unpack
from ...engine.arithmetic.integers import decimal
from ...engine.sampling.batch import Batch
from ...engine.sampling.digits import DigitStream
from .layout import SPREADSHEET_DIGITS, Layout
from .plain_rows import plain_rows

_NO_STRINGS = ("attempt", "automorphisms", "maximal")  # columns that JSON writes without quotes
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(/[0-9]+|(\.[0-9]*)?( ?[eE]-?[0-9]+)?)")
_MANY_ROWS = 256  # for fewer rows, writing one number at a time is faster


@dataclass(frozen=True)
class Lines:
    """A `Batch` whose forms have been written as lines of text."""

    first: int
    outcomes: Array
    attempts: Array
    text: str

    def cut(self, count: int) -> "Lines":
        """The lines of only the first `count` attempts."""
        kept = int(np.searchsorted(self.attempts, self.first + count))
        text = "".join(self.text.splitlines(keepends=True)[:kept])
        return Lines(self.first, self.outcomes[:count], self.attempts[:kept], text)


def batch_lines(layout: Layout, batch: Batch) -> Lines:
    text = rows(layout, batch.forms, batch.attempts)
    return Lines(batch.first, batch.outcomes, batch.attempts, text)


def rows(
    layout: Layout, forms: Forms, attempts: Array | None = None, added: Sequence[Sequence[str]] = ()
) -> str:
    """The forms as text in the layout's format, one line each.

    `attempts` has the number of each form's attempt, which a table of drawn samples needs.
    `added` has each form's cells for the layout's added columns.
    """
    count: int = forms.shape[1]
    if layout.format == "plain" and count >= _MANY_ROWS and forms.dtype == np.int64:
        return plain_rows(forms)
    if layout.is_script and layout.description.polynomial is None:
        monic = layout.description.monic
        return "".join(f"[{', '.join(map(decimal, (*f, *monic(f))))}]\n" for f in unpack(forms))
    if layout.format == "plain" or layout.is_script:
        slots = ["%s"] * len(forms)
        line = f"[{', '.join(slots)}]\n" if layout.is_script else " ".join(slots) + "\n"
        return line * count % tuple(forms.T.ravel().tolist())

    settings, sampler, description = layout.settings, layout.settings.sampler, layout.description
    columns = [*forms.tolist(), *(values.tolist() for values in description.invariants_of(forms))]
    if layout.drawn:
        assert attempts is not None
        draws = sampler.coordinates_of(DigitStream(settings.seed), attempts)
        columns = [attempts.tolist(), *columns, *(values.tolist() for values in draws)]
    escaped = for_csv if layout.format == "csv" else _for_json
    for name in layout.columns:
        cells = [description.columns[name].cells(form, sampler) for form in unpack(forms)]
        columns += [[escaped(_text(x)) for x in column] for column in zip(*cells, strict=True)]
    columns += [list(map(escaped, column)) for column in zip(*added, strict=True)]
    if layout.spreadsheet:
        columns = [list(map(_guarded, column)) for column in columns]
    return _line(layout) * count % tuple(chain.from_iterable(zip(*columns, strict=True)))


def _line(layout: Layout) -> str:
    """The % template of a CSV or JSON row, with a slot for each cell that varies."""
    constants, coordinates = layout.constants(), layout.settings.sampler.coordinates
    slots = {name: "%.6f" if name in coordinates else "%s" for name in layout.headers()}
    if layout.format == "csv":
        for name, value in constants.items():
            text = "" if value is None else _text(value)
            slots[name] = for_csv(str(_guarded(text) if layout.spreadsheet else text))
        return ",".join(slots.values()) + "\r\n"
    for name, slot in slots.items():
        if name in constants:
            slots[name] = json.dumps(constants[name])
        elif name not in (*_NO_STRINGS, *coordinates):
            slots[name] = f'"{slot}"'
    return "{" + ", ".join(f'"{name}": {slot}' for name, slot in slots.items()) + "}\n"


def _text(value: int | str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else decimal(value)


def for_csv(text: str) -> str:
    """A cell by RFC 4180, with an apostrophe before what a spreadsheet would take for a formula.

    A line break becomes a space, as rows are counted by their lines.
    """
    text = " ".join(text.splitlines())
    if text.lstrip().startswith(("=", "+", "-", "@")) and not _NEGATIVE_NUMBER.fullmatch(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text


def _for_json(text: str) -> str:
    """A text as it stands between the quotes of a JSON string."""
    return json.dumps(text)[1:-1]


def _guarded(cell: int | fmpz | float | str) -> float | str:
    """The cell, with an apostrophe before an integer that a spreadsheet would round."""
    if isinstance(cell, float):
        return cell
    text = str(cell)
    digits = text.lstrip("-")
    return f"'{text}" if len(digits) > SPREADSHEET_DIGITS and digits.isdigit() else text
