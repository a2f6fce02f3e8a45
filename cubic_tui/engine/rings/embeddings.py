"""An order's embeddings into ℂ, in ball arithmetic, and the exact facts that follow from them."""

from collections.abc import Callable
from itertools import permutations
from typing import TypeVar

from flint import acb, acb_mat, arb_mat, fmpq_mat, fmpz_mat, fmpz_poly

from ..arithmetic.balls import Undecided, working_precision
from ..arithmetic.integers import Form, Number
from .structure import basis, generators
from .table import MultiplicationTable

Result = TypeVar("Result")


def refined(table: MultiplicationTable, work: Callable[[], Result]) -> Result:
    """The result of `work`, which is repeated at twice the precision until nothing is undecided.

    The first precision is chosen from the size of the table's entries.
    """
    bits = 96 + 4 * max(n.bit_length() for row in table.products for x in row for n in x)
    while True:
        try:
            with working_precision(bits):
                return work()
        except (Undecided, ZeroDivisionError):  # inverting a matrix of wide balls divides by 0
            bits *= 2


def roots_of(polynomial: Form) -> list[acb]:
    found: Number = fmpz_poly(list(polynomial[::-1])).complex_roots()
    return [root for root, _ in found]


def embeddings(table: MultiplicationTable) -> acb_mat:
    """The matrix whose row i holds the images in ℂ of basis element i. It needs disc ≠ 0."""
    x, polynomial = next(generators(table, 1))
    powers, roots = [basis(table)[0]], roots_of(polynomial)
    images = [[acb(1)] * len(roots)]
    for _ in table.names:
        powers.append(table.multiply(powers[-1], x))
        images.append([image * root for image, root in zip(images[-1], roots, strict=True)])
    return acb_mat(fmpq_mat(fmpz_mat(list(map(list, powers)))).inv()) * acb_mat(images)


def gram(table: MultiplicationTable) -> arb_mat:
    """The Gram matrix of O/ℤ under ‖α‖² = Σ|e(α) − Tr α/n|², summed over the n embeddings e."""
    rows = embeddings(table).tolist()[1:]
    centred = acb_mat([[z - sum(row) / len(row) for z in row] for row in rows])
    return (centred * centred.conjugate().transpose()).real


def integer_in(z: acb) -> int | None:
    """The integer in the ball, or None if it has none. Raises `Undecided` if it has several."""
    if not z.contains_integer():
        return None
    if (integer := z.real.unique_fmpz()) is None:
        raise Undecided
    return int(integer)


def has_full_cycle(table: MultiplicationTable, denominator: int = 1) -> bool:
    """Whether the field has an automorphism that permutes the embeddings in one cycle.

    Only an automorphism that maps the order O into O/`denominator` counts.
    """
    rank = len(table.names) + 1

    def search() -> bool:
        images = embeddings(table)
        inverse, rows = images.inv(), images.tolist()
        for tail in permutations(range(2, rank)):
            cycle = (0, 1, *tail)
            following = [cycle[(cycle.index(k) + 1) % rank] for k in range(rank)]
            matrix = acb_mat([[row[k] for k in following] for row in rows]) * inverse * denominator
            if not all(z.contains_integer() for z in matrix.entries()):
                continue
            mapped = [tuple(integer_in(z) or 0 for z in row) for row in matrix.tolist()]
            if _respects_products(table, mapped, denominator):
                return True
        return False

    return refined(table, search)


def _respects_products(table: MultiplicationTable, mapped: list[Form], denominator: int) -> bool:
    """Whether `mapped`/`denominator` is the basis's image under a non-trivial automorphism."""
    matrix, units = fmpz_mat(list(map(list, mapped))), basis(table)
    before = fmpz_mat([list(table.multiply(x, y)) for x in units for y in units])
    after = fmpz_mat([list(table.multiply(x, y)) for x in mapped for y in mapped])
    return bool(
        before * matrix * denominator == after
        and mapped[1:] != [tuple(denominator * n for n in x) for x in units[1:]]
    )
