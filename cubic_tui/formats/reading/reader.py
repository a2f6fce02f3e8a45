"""The one reader of saved samples: our CSV and JSON Lines, and other tables of forms.

A file is checked and indexed once, and read again in chunks as needed, so memory stays bounded.
"""

from collections import Counter
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from flint import fmpz

from ...engine.arithmetic.arrays import Array, Forms, keep_freed_memory, unpack, widened
from ...engine.conditions.maximality import ONLY_MAXIMAL
from ...engine.description.description import Description
from ...engine.errors import InputError
from ...engine.families import make_settings
from ...engine.family import Family
from ...engine.sampling.batch import evaluate
from ...engine.sampling.digits import DigitStream
from ...engine.sampling.parameters import LAST_ATTEMPT
from ...engine.settings import Settings
from ...text.numbers import bound_text, integer_text
from ..paths import is_device, reason, stamp_of
from .cells import setting_columns, stated_settings
from .dialect import CHECK, Dialect, open_text
from .form_column import is_consistent
from .preview import FilePosition, in_row
from .regular import regular_table
from .rounding import require_unrounded
from .sources import sniff
from .table import RowTable, tolerant_table


@dataclass(frozen=True)
class Chunk:
    """Consecutive rows of a saved sample, with their forms and their attempts' numbers."""

    table: RowTable
    forms: Forms
    attempts: Array | None
    start: FilePosition
    description: Description

    @property
    def rows(self) -> Array:
        return self.table.rows

    @cached_property
    def invariants(self) -> tuple[Array, ...]:
        """The invariants as computed from the forms, whatever the file says they are."""
        return self.description.invariants_of(self.forms)


@dataclass(frozen=True)
class SavedSample:
    """A file of samples that has been checked, with its settings and an index of its chunks."""

    path: Path
    dialect: Dialect
    stamp: tuple[int, int]  # size and time of change
    sample_count: int
    index: tuple[tuple[int, FilePosition], ...]  # by chunk: samples before it, and its start
    settings: Settings
    attempts: range | None  # the attempts that gave the rows, if the settings' seed reproduces them
    remarks: tuple[str, ...]
    knows_bound: bool  # T was stated or given, and is not just the largest |disc|

    @property
    def is_drawn(self) -> bool:
        """Whether the rows are known to be a run's, and not just some table's."""
        return self.attempts is not None


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Turn an error in reading into an `InputError` whose message names the file."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None
    except UnicodeError:
        raise InputError(f"{path.name}: this is not text") from None


def _chunk(dialect: Dialect, start: FilePosition, table: RowTable) -> Chunk:
    description = dialect.family.description()
    forms = np.array([table.integers(name) for name in dialect.family.coefficients])
    if any(isinstance(n, fmpz) for n in forms[:, 0]):  # if one column is that long, all must be
        forms = widened(forms, 1)
    attempts = None
    if "attempt" in dialect.columns:
        numbers = table.integers("attempt")
        if len(wrong := table.rows[(numbers < 1) | (numbers > LAST_ATTEMPT)]):
            raise InputError(f"row {wrong[0]:,}: attempts are numbered from 1 to 10^18")
        attempts = numbers.astype(np.int64)
    return Chunk(table, forms, attempts, start, description)


def _chunks(path: Path, dialect: Dialect, start: FilePosition) -> Generator[Chunk, None, None]:
    keep_freed_memory()
    names = "attempt", *dialect.family.coefficients, *dialect.family.description().invariants
    wanted = [name for name in names if name in dialect.columns]
    with open_text(path, dialect.source) as file:
        while table := (
            regular_table(file, dialect, start, wanted) or tolerant_table(file, dialect, start)
        ):
            yield _chunk(dialect, start, table)
            start = FilePosition(file.tell(), int(table.rows[-1]))


def require_unchanged(saved: SavedSample) -> None:
    with _naming(saved.path):
        if stamp_of(saved.path) != saved.stamp:
            raise InputError("the file has changed since it was opened. Open it again")


def chunks(saved: SavedSample, start: FilePosition | None = None) -> Generator[Chunk, None, None]:
    """Read a loaded file again, chunk by chunk, from `start` or else from its first row."""
    require_unchanged(saved)
    with _naming(saved.path):
        yield from _chunks(saved.path, saved.dialect, start or saved.dialect.start)


class _Scan:
    """What a file's chunks have shown of the whole so far: counts, settings and an index."""

    def __init__(self, dialect: Dialect) -> None:
        self.description = dialect.family.description()
        self.columns = dialect.columns
        self.checks = [x for x in self.columns if dialect.form_column and x.startswith(CHECK)]
        self.count = 0
        self.left_out: list[int] = []
        self.index: list[tuple[int, FilePosition]] = []
        self.stated: dict[str, Any] | None = None
        self.seeds: set[int] = set()  # two are enough to know that there are several
        self.largest = 0  # the largest |disc|, which stands in for T if the file states none
        self.signatures: Counter[int] = Counter()
        self.attempts: list[int] = []  # the least and the greatest

    def add(self, chunk: Chunk) -> None:
        self.index.append((self.count, chunk.start))
        self.count += len(chunk.rows)
        self.left_out += chunk.table.left_out
        for name, values in zip(self.description.invariants, chunk.invariants, strict=True):
            if name in self.columns:
                _compare(name, chunk.table.integers(name), values, chunk.rows)
        disc = chunk.invariants[0]
        for name in self.checks:
            _compare_field(chunk.table.integers(name), disc, chunk.rows)
        signatures = self.description.signatures_of(chunk.forms, disc)
        self.signatures.update(dict(enumerate(np.bincount(signatures + 1).tolist(), -1)))
        if chunk.attempts is not None:
            known = [*self.attempts, int(chunk.attempts.min()), int(chunk.attempts.max())]
            self.attempts = [min(known), max(known)]
        self._read_settings(chunk.table)
        if not self.states_bound:
            self.largest = max(self.largest, int(np.abs(disc).max()))

    @property
    def states_bound(self) -> bool:
        return "bound" in (self.stated or {})

    def _read_settings(self, table: RowTable) -> None:
        names = [name for name in setting_columns() if name in self.columns]
        for row, cells in table.distinct(names):
            with in_row(row):
                stated = stated_settings(cells)
                seed = stated.pop("seed", -1)
                before = stated if self.stated is None else self.stated
                for name in {**before, **stated}:
                    if before.get(name) != stated.get(name):
                        column = "sampler" if name == "without" else name
                        raise InputError(f"its {column} differs from that of the rows above it")
            self.stated = stated
            if len(self.seeds) < 2:
                self.seeds.add(seed)


def _compare(name: str, written: Array, true: Array, rows: Array) -> None:
    """Raise `InputError` at the first row whose `written` invariant differs from the `true` one."""
    if len(wrong := np.flatnonzero(written != true)):
        row, found, right = (int(values[wrong[0]]) for values in (rows, written, true))
        raise InputError(
            f"row {row:,}: {name} = {integer_text(found, 40)} does not match the form, which has "
            f"{integer_text(right, 40)}. A cell has been edited, or rounded by a spreadsheet"
        )


def _compare_field(stated: Array, true: Array, rows: Array) -> None:
    """Raise `InputError` at the first row whose stated discriminant cannot be its field's."""
    for row, found, right in zip(rows.tolist(), map(int, stated), map(int, true), strict=True):
        if not is_consistent(found, right):
            raise InputError(
                f"row {row:,}: the form has the discriminant {integer_text(right, 40)}, which is "
                f"not a square times the stated {integer_text(found, 40)}"
            )


def load(
    path: Path,
    given: Mapping[str, Any],
    progress: Callable[[float], None] = lambda _: None,
    follow: Callable[[Settings, Chunk], None] = lambda *_: None,
    column: str | None = None,
) -> SavedSample:
    """Check and index a file of samples. `progress` is called with the share that is done.

    The settings in `given`, as arguments for `make_settings`, override those in the file. If T is
    known from the start, `follow` gets each checked chunk, with the settings that the first chunk
    suggests. The file as a whole may turn out to have other settings. `column` is the name or the
    number of the column that holds the forms, where several could.
    """
    with _naming(path):
        if is_device(path):
            raise InputError("this is a pipe or a device. Save the sample to a file first")
        stamp, dialect = stamp_of(path), sniff(path, column)
        scan = _Scan(dialect)
        first = presumed = None
        for chunk in _chunks(path, dialect, dialect.start):
            scan.add(chunk)
            if first is None:
                if "discriminant" not in dialect.columns:
                    require_unrounded(chunk.forms, dialect.family.coefficients)
                first, presumed = chunk, _presumed_settings(scan, dialect, given)
            if presumed:
                follow(presumed, chunk)
            offset = chunk.start.offset % 2**64  # the rest is decoder state
            progress(min(1, offset / stamp[0]))  # a workbook is smaller than its text
        if first is None:
            raise InputError("it holds no samples")
        settings, remarks = _settings(scan, dialect, given)

    attempts = None
    if scan.attempts and len(scan.seeds) == 1 and -1 not in scan.seeds:
        if not remarks and _reproduces(settings, first):
            attempts = range(scan.attempts[0], scan.attempts[1] + 1)
        else:
            remarks.append("These settings do not reproduce the rows, so none can be replayed.")
    if scan.left_out:
        more = f" and {len(scan.left_out) - 1:,} more" if scan.left_out[1:] else ""
        dialect = dialect.remarking(
            [f"Left out as a comment, though it looks like a row: row {scan.left_out[0]:,}{more}."]
        )
    remarks += dialect.remarks
    index, knows_bound = tuple(scan.index), scan.states_bound or "bound" in given
    return SavedSample(
        path, dialect, stamp, scan.count, index, settings, attempts, tuple(remarks), knows_bound
    )


def _presumed_settings(scan: _Scan, dialect: Dialect, given: Mapping[str, Any]) -> Settings | None:
    """The settings that the rows so far suggest; None if T is unknown or they are invalid."""
    if "bound" in given or scan.states_bound:
        with suppress(InputError):  # a damaged row further down is reported first
            return _settings(scan, dialect, given)[0]
    return None


def _settings(
    scan: _Scan, dialect: Dialect, given: Mapping[str, Any]
) -> tuple[Settings, list[str]]:
    """A file's settings, from `given`, its columns and its forms; and remarks for the user."""
    stated = {"without": dialect.without, "seed": max([0, *scan.seeds]), **(scan.stated or {})}
    return inferred_settings(dialect.family, stated, given, scan.signatures, scan.largest)


def inferred_settings(
    family: Family,
    stated: Mapping[str, Any],
    given: Mapping[str, Any],
    signatures: Counter[int],
    largest: int,
    holder: str = "file",
) -> tuple[Settings, list[str]]:
    """The settings of forms with these signatures and this largest |disc|, and remarks on them.

    What the user has `given` comes first, and then what the forms' `holder` has `stated`.
    """
    chosen, remarks = {**stated, **given}, []
    if chosen.get("signature") != stated.get("signature"):  # its radius may not suit another one
        chosen |= {x.name: given.get(x.name) for x in family.options if x.tunes}
    if chosen.setdefault("family", family.name) != family.name:
        raise InputError(
            f"its forms have {len(family.coefficients)} coefficients: they are {family}"
        )
    chosen.setdefault("signature", max(family.signatures, key=lambda r: (signatures[r], r)))
    if "bound" not in chosen:
        chosen["bound"] = max(largest, family.signature(chosen["signature"]).least_bound)
        remarks.append(
            f"The {holder} does not state T, so its largest |disc| is taken: "
            f"{bound_text(chosen['bound'])}. Give the true bound with -T."
        )
    settings = make_settings(**chosen)
    if "bound" in stated and settings != make_settings(**{**chosen, **stated}):
        remarks.append(f"The settings that were given override those in the {holder}.")
    return settings, remarks


def _reproduces(settings: Settings, chunk: Chunk) -> bool:
    """Whether the first row is what its attempt draws. Factoring is skipped: it can take long."""
    assert chunk.attempts is not None
    sampler = settings.having(ONLY_MAXIMAL, False).sampler
    batch = evaluate(sampler, DigitStream(settings.seed), int(chunk.attempts[0]), 1)
    return list(unpack(batch.forms)) == list(unpack(chunk.forms[:, :1]))
