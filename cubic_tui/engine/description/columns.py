"""The further columns of an export."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

from ..arithmetic.integers import Form
from ..arithmetic.primes import factor, spell_factorisation
from ..conditions.maximality import ONLY_MAXIMAL, is_maximal
from ..notation.phrases import as_code
from ..rings.table import MultiplicationTable
from ..sampling.condition import Arithmetic


@dataclass(frozen=True)
class Column:
    """An optional column of an export, or a group of columns that is asked for by one name."""

    label: str
    headers: tuple[str, ...]
    cells: Callable[[Form, Arithmetic], Sequence[int | str]]
    factors: bool = False  # the cells need the discriminant factored, which can take long


def polynomial_column(monic: Callable[[Form], Form]) -> Column:
    return Column("polynomial", ("polynomial",), lambda form, _: [as_code(monic(form))])


def _maximal_cells(form: Form, rings: Arithmetic) -> list[str]:
    return ["true" if rings.parameters[ONLY_MAXIMAL] or is_maximal(form, rings) else "false"]


MAXIMAL_COLUMN = Column("maximality", ("maximal",), _maximal_cells, factors=True)


def factored_column(discriminant: Callable[..., int]) -> Column:
    def cells(form: Form, _: Arithmetic) -> list[int | str]:
        disc = discriminant(*form)
        text = spell_factorisation(disc, factor(disc))
        return [disc if text.isdigit() else text]

    return Column("factored discriminant", ("factored_discriminant",), cells, factors=True)


def table_column(names: tuple[str, ...], table: Callable[[Form], MultiplicationTable]) -> Column:
    """The columns that hold a ring's multiplication table.

    Column w1w2_w1, for instance, holds the coefficient of ω₁ in ω₁ω₂.
    """
    products = [left + right for left, right in combinations_with_replacement(names, 2)]
    return Column(
        "multiplication table",
        tuple(f"{product}_{name}" for product in products for name in ("1", *names)),
        lambda form, _: [n for _, product in table(form).equations() for n in product],
    )
