"""Cardano's formula in floating point. It gives guesses and pictures, and decides nothing."""

import numpy as np

from ..arithmetic.arrays import Array


def depressed(a: Array, b: Array, c: Array, d: Array) -> tuple[Array, Array]:
    """The coefficients P and Q with 27a²f(x, 1) = y³ + Py + Q, for y = 3ax + b."""
    return 9 * a * c - 3 * b * b, b * (2 * b * b - 9 * a * c) + 27 * a * a * d


def depressed_roots(linear: Array, constant: Array) -> Array:
    """The three complex roots of y³ + Py + Q."""
    root = np.sqrt((constant**2 / 4 + linear**3 / 27).astype(complex))
    cube = -constant / 2 - np.where(constant < 0, -root, root)
    angle, turns = np.angle(cube) / 3, np.exp(2j * np.pi / 3 * np.arange(3))[:, None]
    size, unit = np.cbrt(np.abs(cube)), np.cos(angle) + 1j * np.sin(angle)
    with np.errstate(all="ignore"):
        return np.asarray(size * unit * turns - linear / (3 * size) * unit.conj() * turns.conj())


def cardano(a: Array, b: Array, c: Array, d: Array, disc: Array) -> tuple[Array, Array]:
    """For disc < 0: u = ∛((Q + ar)/2), and r = ±√(−27·disc) with the sign that cancels nothing.

    With v = (b² − 3ac)/u, the real root is y = −u − v.
    """
    _, constant = depressed(a, b, c, d)
    root = np.copysign(np.sqrt(27 * np.abs(disc)), a * constant)
    return np.cbrt((constant + a * root) / 2), root
