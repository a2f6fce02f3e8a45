"""Many int64 forms in the plain format, written with array operations."""

from functools import cache

import numpy as np

from ...engine.arithmetic.arrays import Array, Forms, height

_GROUP = 10**4  # four digits fill a uint32


def plain_rows(forms: Forms) -> str:
    """The forms as text, one on each line, with spaces between the coefficients.

    All numbers get cells of one width, filled up with zero bytes, and those bytes are then deleted.
    """
    groups = -(-len(str(2 ** height(forms))) // 4)
    values = forms.T.ravel()
    cells = np.empty((len(values), 1 + groups), "<u4")  # a separator and a sign, then digits
    cells[:, 0] = (values < 0) * np.uint32(ord("-") << 8) + np.uint32(ord(" "))
    cells[:: len(forms), 0] -= ord(" ") - ord("\n")
    rest = np.abs(values).view(np.uint64)  # which is right for −2⁶³ too
    for place in range(groups, 1, -1):
        higher = rest // _GROUP
        # The last group of `rest`, plus _GROUP if digits precede it.
        index = rest - (np.maximum(higher, 1) - 1) * _GROUP
        cells[:, place] = _digits()[index.view(np.int64)]
        rest = higher
    cells[:, 1] = _digits()[rest.view(np.int64)]
    cells[:, -1] |= ord("0") << 24  # writes the number 0, and changes no digit
    return cells.tobytes().translate(None, b"\0")[1:].decode() + "\n"


@cache
def _digits() -> Array:
    """A table of the four bytes of text for each group of four digits.

    The first `_GROUP` entries have zero bytes in place of leading zeros. The others have all
    digits.
    """
    padded = np.indices((10,) * 4, np.uint8).reshape(4, -1) + ord("0")
    bare = padded * (np.arange(_GROUP) >= [[1000], [100], [10], [1]])
    return np.hstack([bare, padded]).T.ravel().view("<u4")
