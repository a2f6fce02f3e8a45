"""Notice coefficients that were rounded to floating point, where no discriminant shows it."""

from ...engine.arithmetic.arrays import Forms
from ...engine.arithmetic.integers import decimal
from ...engine.errors import InputError

_ROWS = 200
_DOUBLE_BITS, _SHEET_DIGITS = 53, 15
_SURE_BITS = 40  # a true sample looks so rounded once in 2^40 files


def _evidence(values: list[int], lengths: list[tuple[int, int]], kept: int) -> int:
    """How many places are lost, if each value has at most `kept` significant ones; or else 0.

    `lengths` has each value's whole and significant length. A value with few significant places,
    such as 2¹⁰⁰, was written so by its author, and does not count.
    """
    if any(significant > kept for _, significant in lengths):
        return 0
    distinct = dict(zip(values, lengths, strict=True)).values()
    return sum(
        whole - kept for whole, significant in distinct if whole > kept >= significant > 0.8 * kept
    )


def require_unrounded(forms: Forms, names: tuple[str, ...]) -> None:
    """Raise `InputError` if all large values of a coefficient are doubles, or have 15 digits."""
    for name, column in zip(names, forms[:, :_ROWS].tolist(), strict=True):
        values = [abs(int(x)) for x in column if 2**_DOUBLE_BITS < abs(x) < 2**1024]
        bits = [(x.bit_length(), (x // (x & -x)).bit_length()) for x in values]
        digits = [(len(text), len(text.rstrip("0"))) for text in map(decimal, values)]
        lost = max(
            _evidence(values, bits, _DOUBLE_BITS), 3 * _evidence(values, digits, _SHEET_DIGITS)
        )
        if lost >= _SURE_BITS:
            raise InputError(
                f"the coefficients {name} have been rounded by a spreadsheet or another program: "
                "past 2^53, all are floating-point numbers. Use the original, or export again "
                "with --format csv --spreadsheet"
            )
