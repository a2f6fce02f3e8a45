"""The shape of an imaginary class: its CM point."""

import numpy as np
from flint import arb

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.balls import working_precision
from ..arithmetic.integers import Form
from ..binary.statistics.shapes import HIGHEST, find_shapes
from .forms import discriminant
from .reduction import canonical


def shapes(forms: Forms) -> Array:
    """The CM point of each form's class, as a point of the fundamental domain."""
    return find_shapes(forms, _locate, canonical, _tall_shape)


def _locate(a: Array, b: Array, c: Array) -> tuple[Array, Array]:
    """Each form's root in the upper half plane, and the factor by which disc's terms cancel."""
    size = np.abs(discriminant(a, b, c))
    return (1j * np.sqrt(size) - b) * (0.5 / np.abs(a)), (b * b + 4 * np.abs(a * c)) / size


def _tall_shape(reduced: Form) -> complex:
    """The CM point of one reduced form by ball arithmetic, with its height capped at `HIGHEST`."""
    a, b, c = reduced
    with working_precision(64):
        height = float(arb(-discriminant(a, b, c)).sqrt() / (2 * a))
    return complex(-b / (2 * a), min(height, HIGHEST))
