"""Whether the samples come sorted."""

import numpy as np

from ..arithmetic.arrays import Array, Forms

_LEAST_CHANGES = 12  # chance gives this many steps in one direction less than once in 10⁹ times


class Order:
    """Notices whether the samples are sorted by |disc| or by one of the coefficients."""

    def __init__(self, coefficients: tuple[str, ...]) -> None:
        self._names = ("|disc|", *coefficients)
        self._changes = {i: np.zeros(2, np.int64) for i in range(len(self._names))}  # up, down
        self._last: dict[int, Array] = {}

    def add(self, forms: Forms, discriminants: Array) -> None:
        for i, changes in list(self._changes.items()):
            column = forms[i - 1] if i else np.abs(discriminants)
            before = np.concatenate([self._last.get(i, column[:1]), column[:-1]])
            changes += np.count_nonzero(column > before), np.count_nonzero(column < before)
            self._last[i] = column[-1:]
            if changes.all():
                del self._changes[i]

    @property
    def remark(self) -> str:
        """A sentence that names the column by which the rows are sorted; empty if none."""
        for i, changes in self._changes.items():
            if changes.max() >= _LEAST_CHANGES:
                return f"The rows are sorted by {self._names[i]}. No test depends on their order."
        return ""
