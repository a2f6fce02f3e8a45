"""An order's embeddings into ℂ, in balls, and the exact facts that they lead to."""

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
    """Does the work at a precision that suits the table, and doubles it until all is decided."""
    bits = 96 + 4 * max(n.bit_length() for row in table.products for x in row for n in x)
    while True:
        try:
            with working_precision(bits):
                return work()
        except (Undecided, ZeroDivisionError):  # the latter from inverting a matrix of wide balls
            bits *= 2


def roots_of(polynomial: Form) -> list[acb]:
    found: Number = fmpz_poly(list(polynomial[::-1])).complex_roots()
    return [root for root, _ in found]


def embeddings(table: MultiplicationTable) -> acb_mat:
    """Row i holds the images of basis element i. The discriminant must not be 0."""
    x, polynomial = next(generators(table, 1))
    powers, roots = [basis(table)[0]], roots_of(polynomial)
    images = [[acb(1)] * len(roots)]
    for _ in table.names:
        powers.append(table.multiply(powers[-1], x))
        images.append([image * root for image, root in zip(images[-1], roots, strict=True)])
    return acb_mat(fmpq_mat(fmpz_mat(list(map(list, powers)))).inv()) * acb_mat(images)


def gram(table: MultiplicationTable) -> arb_mat:
    """Of O/ℤ, under ‖α‖² = Σ|e(α) − Tr α/n|², summed over the n embeddings e."""
    rows = embeddings(table).tolist()[1:]
    centred = acb_mat([[z - sum(row) / len(row) for z in row] for row in rows])
    return (centred * centred.conjugate().transpose()).real


def integer_in(z: acb) -> int | None:
    """The one integer that the ball can be, if it can be any."""
    if not z.contains_integer():
        return None
    if (integer := z.real.unique_fmpz()) is None:
        raise Undecided
    return int(integer)


def has_full_cycle(table: MultiplicationTable, denominator: int = 1) -> bool:
    """Whether an automorphism permutes the embeddings in one cycle.

    It must map the order into itself, over the denominator.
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
    matrix, units = fmpz_mat(list(map(list, mapped))), basis(table)
    before = fmpz_mat([list(table.multiply(x, y)) for x in units for y in units])
    after = fmpz_mat([list(table.multiply(x, y)) for x in mapped for y in mapped])
    return bool(
        before * matrix * denominator == after
        and mapped[1:] != [tuple(denominator * n for n in x) for x in units[1:]]
    )
