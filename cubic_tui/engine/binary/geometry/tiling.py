"""The half-plane of z = t + is², tiled by copies of the fundamental domain."""

import math
from collections.abc import Iterator

import numpy as np

from ...arithmetic.arrays import Array
from ...arithmetic.integers import Form, Number
from ...pictures.picture import Point
from ..action import Matrix, act

IDENTITY: Matrix = ((1, 0), (0, 1))
TO_NEIGHBOURS: tuple[Matrix, ...] = (((1, 1), (0, 1)), ((1, -1), (0, 1)), ((0, -1), (1, 0)))
LOWEST = math.sqrt(3) / 2  # the height of the domain's corners
_SIGNS: tuple[Matrix, ...] = (((-1, 0), (0, -1)), ((-1, 0), (0, 1)), ((1, 0), (0, -1)))


def moved(matrix: Matrix, z: Number) -> Number:
    """The image of z under the Möbius transformation of the matrix."""
    (a, b), (c, d) = matrix
    return (a * z + b) / (c * z + d)


def inverse(matrix: Matrix) -> Matrix:
    """The inverse of a matrix of determinant 1."""
    (a, b), (c, d) = matrix
    return (d, -b), (-c, a)


def carried(matrix: Matrix, form: Form) -> Form:
    """The form whose patch is the image of the patch of `form` under the matrix."""
    (a, b), (c, d) = matrix
    return act(((d, c), (b, a)), form)


def mirror_images(form: Form) -> dict[Form, bool]:
    """The forms that one tile stands for, and whether each one's patch is reflected in t = 0."""
    return {form: False} | {act(m, form): m[0][0] != m[1][1] for m in _SIGNS}


def folded(z: Array) -> tuple[Array, Array]:
    """Move each point into the fundamental domain.

    Returns the moved points, and as rows (a, b, c, d) the matrices that moved them.
    """
    z, matrices = z.copy(), np.tile(np.array([1, 0, 0, 1], np.int64), (len(z), 1))
    while True:
        shift = np.rint(z.real)
        z -= shift
        matrices[:, :2] -= shift.astype(np.int64)[:, None] * matrices[:, 2:]
        below = np.abs(z) < 1 - 1e-12
        if not below.any():
            return z, matrices
        z[below] = -1 / z[below]
        matrices[below] = matrices[below][:, [2, 3, 0, 1]] * [-1, -1, 1, 1]


def around(centre: complex, reach: float, rings: int, rays: int) -> Array:
    """Points on circles about `centre`, out to the hyperbolic distance `reach`."""
    radii = np.tanh(np.linspace(0, reach, rings) / 2)[:, None]
    disc = (radii * np.exp(2j * np.pi * np.arange(rays) / rays)).ravel()
    return np.asarray(centre.real + centre.imag * 1j * (1 + disc) / (1 - disc))


def edges(left: float, right: float, top: float, finest: float) -> Iterator[list[Point]]:
    """The edges of the tiles in a window, as paths, without those smaller than `finest`.

    Each edge is an image of the line t = ½.
    """
    for n in range(math.ceil(left - 0.5), math.floor(right - 0.5) + 1) if finest < 1 else ():
        yield [(n + 0.5, 0), (n + 0.5, top)]
    for a in range(1, int(1 / finest) + 1):
        turns = np.linspace(0, math.pi, 8 + 24 // a).tolist()
        for k in range(math.floor(left * a), math.ceil(right * a) + 1):
            c, rest = divmod(k * k - 1, a)
            if not rest and (a % 2 or c % 2):
                yield [((k + math.cos(turn)) / a, math.sin(turn) / a) for turn in turns]
