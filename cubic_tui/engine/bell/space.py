"""A space of integer vectors that stand for rings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpz

from ..arithmetic.arrays import Array, Forms, height, widened
from ..arithmetic.integers import SHORT_BITS, Form, Number
from ..rings.structure import (
    Constants,
    characteristic,
    completed,
    leading_minors,
    multiplication_by,
    trace_form,
)
from ..rings.table import BASIS_NAMES, MultiplicationTable

_TERM_BITS = 11  # the coefficients of one constant add up to less than 2 to this power


@dataclass(frozen=True, eq=False)
class RingSpace:
    rank: int
    names: tuple[str, ...]  # of the coefficients
    constants: Callable[[Sequence[Number]], Constants]
    constant_degree: int
    generator: int  # the basis element whose polynomial defines the field

    @property
    def disc_degree(self) -> int:
        return len(self.names)

    def _table(self, constants: Constants) -> MultiplicationTable:
        products = tuple(tuple(tuple(map(int, x)) for x in row) for row in completed(constants))
        return MultiplicationTable(BASIS_NAMES[: self.rank - 1], products)

    def table(self, form: Form) -> MultiplicationTable:
        return self._table(self.constants(self.quick(form)))

    def quick(self, form: Form) -> Sequence[Number]:
        """With whichever kind of integer multiplies faster at its size."""
        is_short = self.constant_degree * max(map(int.bit_length, form)) < SHORT_BITS
        return form if is_short else list(map(fmpz, form))

    def _constants_of(self, forms: Forms) -> Array:
        """Indexed by i, j, k and the form."""
        is_short = self.constant_degree * height(forms) + _TERM_BITS < 63
        wide = forms.astype(np.int64) if is_short else widened(forms.astype(object), 64)
        rows = [
            [np.broadcast_arrays(*x, wide[0])[:-1] for x in row]
            for row in self.constants(list(wide))
        ]
        return np.array(rows, np.int64 if is_short else object)

    def tables(self, forms: Forms) -> Iterator[MultiplicationTable]:
        return map(self._table, np.moveaxis(self._constants_of(forms), -1, 0).tolist())

    def minors_of(self, forms: Forms) -> list[Array]:
        """The leading minors of each form's G."""
        return leading_minors(trace_form(completed(list(self._constants_of(forms).astype(object)))))

    def polynomial(self, table: MultiplicationTable) -> Form:
        return characteristic(multiplication_by(table, self.generator))
