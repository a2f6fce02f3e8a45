"""Lattice shapes as points of the upper half plane. They are shown and binned, in floats."""

from collections.abc import Callable

import numpy as np

from ...arithmetic.arrays import Array, Forms, one_by_one, scaled_floats, unpack
from ...arithmetic.integers import Form

# Bounds the error of x, the relative error of y, and so the error of a band's share.
SHAPE_ERROR = 1e-7
HIGHEST = 1e300  # every greater height is cut down to this one
_MOST_LOSS = 2.0**22  # the most by which a form may magnify the rounding of its coefficients


def into_domain(z: Array) -> Array:
    """Each point z moved by SL₂(ℤ) into the fundamental domain, where |x| ≤ ½ and |z| ≥ 1."""
    z = z - np.rint(z.real)
    (moving,) = _is_in_unit_circle(z).nonzero()
    while len(moving):
        inverted = -1 / z[moving]
        z[moving] = inverted = inverted - np.rint(inverted.real)
        moving = moving[_is_in_unit_circle(inverted)]
    return z


def _is_in_unit_circle(z: Array) -> Array:
    return np.asarray(np.abs(z) < 1 - 1e-9)


def find_shapes(
    forms: Forms,
    locate: Callable[..., tuple[Array, Array]],
    canonical: Callable[[Form], Form],
    exactly: Callable[[Form], complex],
) -> Array:
    """The lattice shape of each form, as a point of the fundamental domain.

    From the coefficients in floats, `locate` gives a point of each shape, and the factor by which
    the terms of the discriminant cancel. Where that loses too many digits, the form is reduced
    first. If the reduced form still does, its shape is very tall, and `exactly` finds it.
    """
    z, doubtful = _located(forms, locate)
    if len(doubtful):
        reduced = one_by_one(canonical, forms[:, doubtful])
        z[doubtful], tall = _located(reduced, locate)
        z[doubtful[tall]] = [exactly(form) for form in unpack(reduced[:, tall])]
    return into_domain(z)


def _located(forms: Forms, locate: Callable[..., tuple[Array, Array]]) -> tuple[Array, Array]:
    """The points that `locate` gives for the forms, and the indices of the inaccurate ones."""
    floats = scaled_floats(forms)
    floats /= np.abs(floats).max(axis=0)
    with np.errstate(all="ignore"):  # whatever overflows is doubtful
        z, cancellation = locate(*floats)
        # An error in hyperbolic distance shows in x in proportion to the height in the domain.
        loss = cancellation * np.maximum(z.imag, 1 / z.imag)
    return z, np.flatnonzero(~(loss < _MOST_LOSS))
