"""Whether the samples come sorted."""

import numpy as np

from ..arithmetic.arrays import Array, Forms

_LEAST_CHANGES = 12  # chance gives so many in one direction less than once in 10⁹ times


class Order:
    """Follows some columns for as long as each only rises, or only falls."""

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
        for i, changes in self._changes.items():
            if changes.max() >= _LEAST_CHANGES:
                return f"The rows are sorted by {self._names[i]}. No test depends on their order."
        return ""
