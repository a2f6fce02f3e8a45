"""Conics in the real projective plane, in floating point. This is for pictures only.

A conic is a symmetric 3×3 matrix, and points are the unit columns of an array.
"""

from itertools import groupby

import numpy as np

from ..arithmetic.arrays import Array
from ..pictures.picture import Point

_FLAT = 1e-12  # an eigenvalue below this counts as 0
_FULL_TURN = np.linspace(0, 2 * np.pi, 721)
_FARTHEST = 2  # an unbounded conic is cut off at this multiple of the common points' spread
_OVAL = 0.08  # a curve at least this far from the line at infinity is shown whole


def _unit(points: Array) -> Array:
    return np.asarray(points / np.linalg.norm(points, axis=0))


def _cone(conic: Array) -> tuple[Array, Array] | None:
    """The sizes of a conic's eigenvalues and its eigenvectors, or None if it has no real point.

    The eigenvalue whose sign differs from the other two comes last.
    """
    values, axes = np.linalg.eigh(conic)
    if values[0] > _FLAT or values[2] < -_FLAT:
        return None
    order = [2, 1, 0] if values[1] > 0 else [0, 1, 2]
    return np.maximum(np.abs(values[order]), _FLAT), axes[:, order]


def curve(conic: Array) -> Array:
    """Points along the conic, evenly spread even if the conic is nearly a pair of lines."""
    if (cone := _cone(conic)) is None:
        return np.zeros((3, 0))
    (a, b, c), axes = cone
    x, y = np.cos(_FULL_TURN), np.sin(_FULL_TURN)
    return _unit(axes @ np.array([x, y, np.sqrt((a * x * x + b * y * y) / c)]))


def is_inside(conic: Array, points: Array) -> Array:
    values = np.einsum("i...,ij,j...->...", points, conic, points) * np.linalg.det(conic)
    return np.asarray((values > 0) & (_cone(conic) is not None))


def common_points(conics: list[Array], count: int) -> Array:
    """The `count` common points of two conics that are nearest to being real."""
    if not count:
        return np.zeros((3, 0))
    first, second = conics
    mixes = [(np.cos(angle), np.sin(angle)) for angle in range(6)]
    p, q = max(mixes, key=lambda mix: abs(np.linalg.det(mix[0] * first + mix[1] * second)))
    if (cone := _cone(p * first + q * second)) is None:
        return np.zeros((3, 0))
    # `circle` maps the unit circle onto the roundest conic of the pencil. `powers` parametrises
    # that conic by a complex w, so the common points are the roots of a quartic in w.
    circle = cone[1] / np.sqrt(cone[0])
    powers = circle @ np.array([[1, 0, 1], [-1j, 0, 1j], [0, 2, 0]])
    gram = np.fliplr(powers.T @ (p * second - q * first) @ powers)
    roots = np.roots([np.trace(gram, offset) for offset in range(2, -3, -1)])
    angles = np.angle(sorted(roots, key=lambda w: abs(abs(w) - 1))[:count])
    return _unit(circle @ np.array([np.cos(angles), np.sin(angles), np.ones(len(angles))]))


def frame_for(curves: Array, points: Array) -> Array:
    """A change of coordinates that brings the points into the square (±1, ±1, 1).

    The new line at infinity keeps away from the points. If possible it also keeps away from the
    curves, which then appear as ovals.
    """
    if not curves.size:
        return np.eye(3)
    heights = (np.arange(400) + 0.5) / 400
    turns, radii = np.arange(400) * np.pi * (3 - 5**0.5), np.sqrt(1 - heights**2)
    lines = np.array([radii * np.cos(turns), radii * np.sin(turns), heights]).T
    away = np.abs(lines @ curves[:, ::4])
    from_points = np.abs(lines @ points).min(axis=1, initial=1)
    best = lines[np.argmax(away.min(axis=1) + 0.3 * from_points * away.mean(axis=1))]
    frame = np.vstack([np.linalg.svd(best[None])[2][1:], best])

    along, at = ((frame @ x)[:2] / (frame @ x)[2] for x in (curves, points))
    middle = at.mean(axis=1, keepdims=True) if at.size else np.zeros((2, 1))
    spread = np.hypot(*(at - middle)).max() if at.size else 1
    near = np.hypot(*(along - middle)) < _FARTHEST * spread
    if away.min(axis=1).max() < _OVAL:
        along = along[:, near | (np.hypot(*(along - middle)) < 0.4)]
    shown = np.hstack([along, at]) if along.size or at.size else np.eye(2)
    # Turning to the principal axes lets a flat oval fill the picture too.
    turn = np.linalg.eigh(np.cov(shown))[1].T[::-1]
    low, high = (turn @ shown).min(axis=1), (turn @ shown).max(axis=1)
    reach = np.maximum(0.56 * (high - low), 1e-6)[:, None]
    window = np.vstack([np.hstack([turn, -(low + high)[:, None] / 2]) / reach, [0, 0, 1]])
    return np.asarray(window @ frame)


def arcs(points: Array) -> list[list[Point]]:
    """The connected pieces of a curve that lie in the square (±1, ±1, 1), as plane points."""
    x, y, z = points
    inside = np.maximum(np.abs(x), np.abs(y)) < np.abs(z)
    runs = groupby(range(len(z)), lambda i: inside[i] * np.sign(z[i]))
    return [[(x[i] / z[i], y[i] / z[i]) for i in run] for side, run in runs if side]
