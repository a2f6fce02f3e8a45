"""Reduction of many forms at once, for those that are short enough for int64."""

from collections.abc import Callable

import numpy as np

from ..arithmetic.arrays import Array, Forms, one_by_one
from ..arithmetic.integers import Form

SHORT = 2**28  # below this, a few products of two coefficients add up within an int64
FEW = 64  # for fewer forms than this, Python's integers are faster one by one
_MOST_ROUNDS = 40


def _are_short(forms: Forms) -> Array:
    return np.asarray(((forms < SHORT) & (forms > -SHORT)).all(axis=0))


def reduce_all(
    forms: Forms,
    step: Callable[..., tuple[tuple[Array, ...], Array]],
    reduce: Callable[[Form], Form],
) -> Forms:
    """The array of `reduce(form)` for each form, found mostly by array operations.

    `step` takes the coefficients of short forms. It returns those of equivalent forms, and a mask
    of the forms that are proved to be the result. `reduce` gets every form that is not finished.
    """
    if forms.dtype == object or forms.shape[1] < FEW:
        return one_by_one(reduce, forms)
    forms, is_open = forms.copy(), np.ones(forms.shape[1], bool)
    (active,) = _are_short(forms).nonzero()
    current = forms.take(active, 1)
    for _ in range(_MOST_ROUNDS):
        if len(active) < FEW:
            break
        moved, are_done = step(*current)
        current = np.array(moved)
        are_short = _are_short(current)  # otherwise the proof may have overflowed
        (done,), (kept,) = (are_done & are_short).nonzero(), (~are_done & are_short).nonzero()
        forms[:, active[done]], is_open[active[done]] = current.take(done, 1), False
        active, current = active[kept], current.take(kept, 1)
    rest = one_by_one(reduce, forms[:, is_open])
    forms = forms.astype(rest.dtype, copy=False)
    forms[:, is_open] = rest
    return forms
