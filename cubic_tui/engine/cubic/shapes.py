"""The shape of a cubic ring: its lattice in Minkowski space, projected along 1."""

import numpy as np
from flint import arb

from ..arithmetic.arrays import Array, Forms
from ..arithmetic.balls import working_precision
from ..arithmetic.integers import Form, Number
from ..binary.statistics.shapes import HIGHEST, find_shapes, into_domain
from ..rings.embeddings import roots_of
from .cardano import cardano
from .forms import discriminant, hessian
from .reduction import canonical


def shapes(forms: Forms) -> Array:
    """The shape of each ring, as a point of the fundamental domain. Mirror images count as one."""
    z = find_shapes(forms, _locate, canonical, _tall_shape)
    return np.asarray(np.abs(z.real) + 1j * z.imag)


def _locate(a: Array, b: Array, c: Array, d: Array) -> tuple[Array, Array]:
    """Each ring's shape as a complex point, and the factor by which the terms of disc cancel.

    The shape is the root of the lattice's Gram form PX² + QXY + RY², whose disc is −3|disc|. The
    Hessian is the product of Cardano's two linear forms, and the Gram form is the mean of their
    squared absolute values. For disc > 0 they are conjugate, so the two agree.
    """
    disc = discriminant(a, b, c, d)
    first, middle, _ = hessian(a, b, c, d)
    if (is_complex := disc < 0).any():
        u, root = cardano(a, b, c, d, disc)
        v = first / u
        u_y = (b * b * c + a * (9 * b * d - 6 * c * c) + b * root / 3) / (2 * u * u)
        v_y = (middle - u_y * v) / u
        first = np.where(is_complex, (u * u + v * v) / 2, first)
        middle = np.where(is_complex, u * u_y + v * v_y, middle)
    size, a, b, c, d = map(np.abs, (disc, a, b, c, d))
    terms = (b * c + 5 * a * d) ** 2 + 4 * (a * c * c * c + d * b * b * b)
    return (1j * np.sqrt(3 * size) - middle) * (0.5 / np.abs(first)), terms / size


def _tall_shape(reduced: Form) -> complex:
    """The shape of one reduced form by ball arithmetic, with its height capped at `HIGHEST`."""
    x, y = shape(reduced)
    return complex(x, min(float(y), HIGHEST))


def _centre_and_square_height(roots: Number) -> tuple[Number, Number]:
    """The real part of the shape and the square of its height, from the form's roots θₖ.

    The lattice's Gram form is Σ|θᵢ − θⱼ|²·|x − θₖy|², and the shape is its root. That root's real
    part is a weighted mean of the θₖ, and its height is their deviation.
    """
    weights = [abs(roots[k - 1] - roots[k - 2]) ** 2 for k in range(3)]
    total = sum(weights)
    centre = sum(w * root.real for w, root in zip(weights, roots, strict=True)) / total
    distances = [abs(root - centre) for root in roots]
    return centre, sum(w * d * d for w, d in zip(weights, distances, strict=True)) / total


def shape(reduced: Form) -> tuple[float, arb]:
    """The shape x + iy of one reduced form, as (x, y). y is a ball, as it may overflow a float."""
    with working_precision(128 + max(n.bit_length() for n in reduced)):
        centre, square = _centre_and_square_height(roots_of(reduced))
        x, y = float(centre - centre.mid().floor()), square.sqrt()
    z = into_domain(np.array([complex(x, min(float(y), 2))]))[0]
    return abs(float(z.real)), y if y > 1 else arb(float(z.imag))
