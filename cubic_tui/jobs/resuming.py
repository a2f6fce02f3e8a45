"""Take up a stopped job where its file ends.

The job goes back a few rows and makes them again. If they are the file's, byte for byte, the
settings are right, and the rest is what the job would have written had it never stopped.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ..engine.conditions.maximality import ONLY_MAXIMAL
from ..engine.errors import InputError
from ..engine.sampling.ordered import Workers
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..formats.paths import is_device
from ..formats.writing.earlier_rows import EarlierRows, Row
from ..formats.writing.layout import TABLES, Layout
from .sources import Run, samples

_MADE_AGAIN = 16  # rows
_MOST_NOT_MAXIMAL = 2000  # in a row; over a tenth of all rings are maximal, in every family


def with_stated_seed(path: Path, layout: Layout) -> Layout:
    """The layout with the seed that the file states, if the file has begun."""
    earlier = EarlierRows(path, layout)
    if layout.format == "plain" and earlier.size:
        raise InputError(f"{path} is a plain file, which does not state its seed. Give --seed")
    seed = earlier.seed() if layout.drawn else None
    return layout if seed is None else replace(layout, settings=replace(layout.settings, seed=seed))


class Resumption:
    """What a file has of a job so far, and the comparison of its last rows with the job's.

    Its first `settled` rows are taken as they are. There are none if the job goes `from_start`.
    """

    def __init__(self, path: Path, layout: Layout, from_start: bool = False) -> None:
        if is_device(path):
            raise InputError(f"--resume needs a file, and {path} is a device or a pipe")
        self.earlier = earlier = EarlierRows(path, layout)
        last = deque(earlier, _MADE_AGAIN + 1)
        self.rows = last[-1].number if last else 0
        self.end = last[-1].end if last else 0  # a file with no whole row is begun anew
        self._require_same_job(last[-1] if last else None)
        # Without attempts' numbers, only to skip the factoring is quicker than to start again.
        can_skip = layout.format in TABLES or layout.settings.factors
        self.settled, self._offset = 0, len(layout.opening().encode()) if last else 0
        if can_skip and not from_start and len(last) > _MADE_AGAIN:
            before = last.popleft()
            self.settled, self._offset = before.number, before.end
        self._first_again = last[0] if last and can_skip and not from_start else None

    def _require_same_job(self, last: Row | None) -> None:
        earlier, layout = self.earlier, self.earlier.layout
        opening = layout.opening().encode()
        if not earlier.has_opening:
            if earlier.size < len(opening) and opening.startswith(earlier.read(0, earlier.size)):
                return
            origin = earlier.origin()
            raise self._refusal(f"was drawn with {origin}" if origin else "starts in another way")
        if not earlier.is_unfinished_end(last.end if last else len(opening)):
            raise self._refusal("ends in something other than a row")
        if last and layout.format in TABLES and (found := earlier.differences(earlier.cells(last))):
            raise self._refusal(f"has the {'; the '.join(found.values())}")

    def _refusal(self, cause: str) -> InputError:
        return InputError(
            f"{self.earlier.path} {cause}, so this command cannot resume it. Give the settings "
            "and columns that began the file, which no other program may have saved since. It is "
            "unchanged"
        )

    def settled_rows(self) -> Iterator[Row]:
        return islice(self.earlier, self.settled)

    def first_attempt(self, first: int, workers: Workers) -> int:
        """The attempt that gives the row after the settled ones, in a run from attempt `first`."""
        earlier, row = self.earlier, self._first_again
        if row is None:
            return first
        if earlier.layout.format in TABLES:
            attempt = earlier.integer(row, earlier.cells(row).get("attempt"))
            if not 1 <= attempt <= LAST_ATTEMPT:
                raise earlier.foreign(row)
            return attempt
        return self._search(first, workers) + 1 if self.settled else first

    def _search(self, first: int, workers: Workers) -> int:
        """The attempt of the last settled row, found by drawing rings and factoring nothing.

        Maximality depends on the form alone. So each row is the next ring that has its form.
        """
        settings = self.earlier.layout.settings.having(ONLY_MAXIMAL, False)
        rings, attempt = samples(Run(settings, first), workers=workers), 0
        for row in self.settled_rows():
            form, nearby = self.earlier.form(row), islice(rings, _MOST_NOT_MAXIMAL)
            if not (attempt := next((x.attempt for x in nearby if x.form == form), 0)):
                raise self._refusal(f"has another form in row {row.number:,}")
        return attempt

    @property
    def is_confirmed(self) -> bool:
        """Whether all rows of the file have been made again, or are settled."""
        return self._offset == self.end

    def beyond_the_file(self, text: str) -> bytes:
        """The part of the job's next text that the file lacks. The rest must be the file's."""
        data = text.encode()
        if self.is_confirmed:
            return data
        known = self.earlier.read(self._offset, min(len(data), self.end - self._offset))
        if not data.startswith(known):
            raise self._refusal("has other rows than these settings give")
        self._offset += len(known)
        return data[len(known) :]
