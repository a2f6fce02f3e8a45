"""The base class of the quartic and quintic rings that the Python API returns."""

from dataclasses import dataclass
from typing import ClassVar

from ..arithmetic.integers import Form, decimal
from ..notation.latex import displayed
from ..notation.long_tuples import LongTuple
from ..rings.splitting import type_in_field
from ..rings.structure import discriminant
from .space import RingSpace


@dataclass(frozen=True, repr=False)
class DrawnRing:
    """A sampled ring of rank 4 or 5: its form, and the number of the attempt that drew it."""

    form: Form
    attempt: int
    _space: ClassVar[RingSpace]

    def __post_init__(self) -> None:
        object.__setattr__(self, "form", LongTuple(self.form))

    def __repr__(self) -> str:
        form = ", ".join(map(decimal, self.form))
        return f"{type(self).__name__}(form=({form}), attempt={self.attempt})"

    def _repr_latex_(self) -> str:
        table = self._space.table(self.form)
        return displayed([("disc = ", discriminant(table)), *table.phrases()])

    @property
    def discriminant(self) -> int:
        return discriminant(self._space.table(self.form))

    def multiplication_table(self) -> tuple[tuple[tuple[int, ...], ...], ...]:
        """Entry [i][j] is the product of elements i and j of the basis (1, α₁, …)."""
        return self._space.table(self.form).in_full()

    def polynomial(self) -> tuple[int, ...]:
        """A monic polynomial that defines the ring's field, from its highest coefficient down."""
        return LongTuple(self._space.polynomial(self._space.table(self.form)))

    def splitting(self, p: int) -> str:
        """How the prime p splits in the ring's field, such as "1+2" or "1^2+1".

        Each prime above p is written as f^e: its degree, and its ramification if that is not 1.
        """
        return type_in_field(self._space.table(self.form), p)
