"""Add rows to a file without repeating any that it has."""

import json
import math
import re
from array import array
from collections import deque
from pathlib import Path

import numpy as np

from ...engine.arithmetic.arrays import pack
from ...engine.arithmetic.integers import Form
from ...engine.errors import InputError
from .earlier_rows import EarlierRows, Row
from .layout import TABLES, Layout

_ATTEMPT = re.compile(rb"""(?m)^(?:\{"attempt": |')?([0-9]{1,19})""")
_SAME_DRAWS = {"family", "signature", "bound", "radius", "seed"}  # other settings only select
_MOST_COMPARED = 64  # rows
_LOG_ODDS = math.log(1000)  # against chance, from which rows that agree count as a repeat


class Repeat(InputError):
    """The rows that were to be added are in the file already."""


class Addition:
    """The check of the rows that are added to a file which has begun.

    Rows with an attempt and a seed repeat if those do. Other rows repeat if the first of them stand
    in the file in the same order, and are too many to do so by chance. That needs no test if the
    seed `is_fresh`.
    """

    def __init__(self, path: Path, layout: Layout, is_fresh: bool) -> None:
        self.earlier = earlier = EarlierRows(path, layout)
        if not earlier.has_opening or earlier.read(earlier.size - 1, 1) != b"\n":
            raise InputError(f"{path} has other columns or ends in mid-row, so nothing was added")
        self._has_attempts = layout.drawn and layout.format in TABLES
        self._attempts = array("q")  # of the file's rows that come from the same draws
        self._new: list[object] | None = None if is_fresh or self._has_attempts else []
        self._stretches: list[list[object]] = []
        self._rows = 0
        differences = self._scan() if self._has_attempts else self._compare_first_row()
        caution = (
            f"Warning: {path} has rows with the {'; the '.join(differences)}. With the new rows it "
            "is no longer one sample, and `check` will not pass it."
        )
        self.cautions = [caution] if differences else []

    def _scan(self) -> list[str]:
        """Collect the attempts that must not come again, and return the settings that differ."""
        earlier, differences = self.earlier, dict[str, str]()
        for row in earlier:
            if attempt := _ATTEMPT.match(row.text):  # and not a blank line or a further header
                cells = earlier.cells(row)
                found = earlier.differences(cells)
                if list(cells) != earlier.headers:
                    found["columns"] = f"columns {json.dumps(list(cells))}"
                if not found.keys() & _SAME_DRAWS:
                    self._attempts.append(min(int(attempt[1]), 2**63 - 1))
                differences |= found
        return [words for name, words in differences.items() if name != "seed"]

    def _compare_first_row(self) -> list[str]:
        """How the file's first form differs from what the settings give."""
        settings = self.earlier.layout.settings
        form = next(filter(None, map(self._form, self.earlier)), None)
        if form is None:
            return []
        if len(form) != len(settings.family.coefficients):
            return [f"length {len(form)}, not {len(settings.family.coefficients)}"]
        description, forms = settings.family.description(), pack([form], len(form))
        disc = description.invariants_of(forms)[0]
        if (signature := description.signatures_of(forms, disc)[0]) != settings.signature:
            return [f"signature {signature}, not {settings.signature}"]
        is_beyond = self.earlier.layout.drawn and abs(int(disc[0])) > settings.bound
        return ["|disc| above this T"] if is_beyond else []

    def _form(self, row: Row) -> Form:
        """A row's form, or () if it is a comment or the like."""
        try:
            return () if row.text.startswith(b"#") else self.earlier.form(row)
        except InputError:
            return ()

    def require_new(self, text: str) -> None:
        """Raise `Repeat` if these rows, which follow the ones given before, repeat the file's."""
        if self._attempts:
            attempts = np.array(list(map(int, _ATTEMPT.findall(text.encode()))), np.int64)
            known = np.frombuffer(self._attempts, np.int64)
            if len(attempts) and attempts.min() <= known.max():
                for attempt in attempts[np.isin(attempts, known)][:1]:
                    raise self._refusal(f"the row of attempt {attempt:,} with this seed")
        elif self._new is not None and text and len(self._new) < _MOST_COMPARED:
            lines = text.encode().splitlines()[: _MOST_COMPARED - len(self._new)]
            keys = [self._key(Row(0, line, 0)) for line in lines]
            if not self._new:
                self._find_stretches(keys[0])
            self._new += keys
            if any(self._is_repeated_by(self._new, stretch) for stretch in self._stretches):
                raise self._refusal("the first of these rows")

    def _key(self, row: Row) -> object:
        """What tells rows apart: the form, or in a plain file its text, which is quicker."""
        return self._form(row) if self.earlier.layout.format in TABLES else row.text.strip()

    def _find_stretches(self, first: object) -> None:
        """Collect the file's rows from each place where this key stands, and count all rows."""
        growing: deque[list[object]] = deque()
        for row in self.earlier:
            if (key := self._key(row)) == first:
                growing.append([])
                self._stretches.append(growing[-1])
            for stretch in growing:
                stretch.append(key)
            if growing and len(growing[0]) == _MOST_COMPARED:
                growing.popleft()
            self._rows = row.number

    def _is_repeated_by(self, new: list[object], stretch: list[object]) -> bool:
        """Whether the new rows agree with a stretch of the file, and not by chance."""
        layout, shared = self.earlier.layout, min(len(new), len(stretch))
        if new[:shared] != stretch[:shared]:
            return False
        settings = layout.settings
        # There is roughly one object for each multiple of the least discriminant, or more.
        least = settings.family.signature(settings.signature).least_bound
        log_odds = shared * (math.log(settings.bound) - math.log(least)) - math.log(self._rows)
        return log_odds > _LOG_ODDS or (shared == self._rows and not layout.drawn)

    def _refusal(self, what: str) -> Repeat:
        return Repeat(
            f"{self.earlier.path} has {what} already, so nothing was added. To go on from its "
            "last row, give --resume in place of --append, with the number of rows in all"
        )
