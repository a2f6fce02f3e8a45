"""Linear algebra modulo a prime of any size, for small matrices."""

from collections.abc import Sequence

Rows = Sequence[Sequence[int]]


def left_kernel(rows: Rows, p: int) -> list[list[int]]:
    """A basis of the vectors v with v·rows = 0 modulo the prime p.

    >>> left_kernel([[1, 2], [2, 4], [0, 1]], 5)
    [[3, 1, 0]]
    """
    width, kernel = len(rows[0]), []
    pivots: dict[int, list[int]] = {}  # by column
    for i, given in enumerate(rows):
        row = [int(x) % p for x in given] + [int(i == j) for j in range(len(rows))]
        for column, pivot in pivots.items():
            if factor := row[column]:
                row = [(x - factor * y) % p for x, y in zip(row, pivot, strict=True)]
        leading = next((j for j in range(width) if row[j]), None)
        if leading is None:
            kernel.append(row[width:])
        else:
            inverse = pow(row[leading], -1, p)
            pivots[leading] = [x * inverse % p for x in row]
    return kernel
