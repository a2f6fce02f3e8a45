"""The map from integer forms to rings, for pairs of quadratic forms or quadruples of matrices."""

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

_TERM_BITS = 11  # a structure constant is a sum of fewer than 2¹¹ monomials, each times ±1


@dataclass(frozen=True, eq=False)
class RingSpace:
    """A space of integer forms, with the formulas that turn a form into a ring."""

    rank: int
    names: tuple[str, ...]  # of the coefficients
    constants: Callable[[Sequence[Number]], Constants]
    constant_degree: int  # of a structure constant, as a polynomial in the coefficients
    generator: int  # the basis element whose polynomial defines the field

    @property
    def disc_degree(self) -> int:
        return len(self.names)

    def _table(self, constants: Constants) -> MultiplicationTable:
        products = tuple(tuple(tuple(map(int, x)) for x in row) for row in completed(constants))
        return MultiplicationTable(BASIS_NAMES[: self.rank - 1], products)

    def table(self, form: Form) -> MultiplicationTable:
        return self._table(self.constants(self.in_fastest_integers(form)))

    def in_fastest_integers(self, form: Form) -> Sequence[Number]:
        """The form in Python's or FLINT's integers, whichever multiply faster at its size."""
        is_short = self.constant_degree * max(map(int.bit_length, form)) < SHORT_BITS
        return form if is_short else list(map(fmpz, form))

    def _constants_of(self, forms: Forms) -> Array:
        """The structure constants: entry [i, j, k, n] is the αₖ-coordinate of αᵢαⱼ in ring n."""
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
        """The leading minors of each ring's `trace_form`, as one array for each size of minor."""
        return leading_minors(trace_form(completed(list(self._constants_of(forms).astype(object)))))

    def discriminants(self, forms: Forms) -> Array:
        return np.asarray(self.minors_of(forms)[-1] // self.rank ** (self.rank - 2))

    def polynomial(self, table: MultiplicationTable) -> Form:
        """The characteristic polynomial of the basis element `generator`."""
        return characteristic(multiplication_by(table, self.generator))
