"""A form with real coefficients, its size on an ellipse, and its patch as a polygon.

The point z = t + iy stands for the ellipse |X + zY|² ≤ y. All this is in floats, for pictures.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....arithmetic.arrays import Array
from ....arithmetic.integers import Form, Number
from ....errors import InputError
from ....pictures.study import Move
from ..acceptance import Acceptance
from ..pieces import deepest_point

_RAYS = 720
_FARTHEST = 5.0  # hyperbolic distance, at which an endless patch is cut off
_MOST_SKEW = 1e9  # of the coefficients, in the unit of the ball; past it, floats cancel


def moved_point(z: Number, moves: Iterable[Move]) -> Number:
    """Where the moves take a point of the half-plane, or an array of points."""
    for name, k in moves:
        if name == "shear":
            z = z + k
        elif name == "stretch":
            z = k * z
        else:
            z = z / abs(z) ** 2
    return z


def substituted(form: Iterable[float], moves: Iterable[Move]) -> list[float]:
    """The coefficients of f(X + kY, Y), f(X/√k, √k·Y) or f(Y, X), for each move in turn."""
    f = list(form)
    n = len(f) - 1
    for name, k in moves:
        if name == "shear":
            f = [
                sum(f[j] * math.comb(n - j, i - j) * k ** (i - j) for j in range(i + 1))
                for i in range(n + 1)
            ]
        elif name == "stretch":
            f = [x * k ** (i - n / 2) for i, x in enumerate(f)]
        else:
            f = f[::-1]
    return f


def ordinary_area(outline: Array) -> float:
    """The area of a polygon whose corners are complex numbers."""
    corners = outline - outline[0]
    return abs(float(np.sum((corners.conj() * np.roll(corners, -1)).imag))) / 2


def rain_on(outline: Array) -> float:
    """The integral of 1/y² over a polygon. By Green's theorem, that of dt/y around its edge."""
    following = np.roll(outline, -1)
    return abs(float(np.sum((following - outline).real * 2 / (following + outline).imag)))


@dataclass(frozen=True)
class RealForm:
    """An integer form after some real moves."""

    acceptance: Acceptance
    start: Form
    moves: tuple[Move, ...] = ()

    def __post_init__(self) -> None:
        if max(map(abs, self.floats)) > _MOST_SKEW:
            raise InputError("this form is too skew to be drawn. Reduce it, or make fewer moves")

    def after(self, moves: tuple[Move, ...]) -> "RealForm":
        return replace(self, moves=moves)

    @cached_property
    def floats(self) -> list[float]:
        """The coefficients, in the unit in which the limit of q is 1."""
        return substituted(self.acceptance.floats(self.start), self.moves)

    def value(self, x: Array, y: Array) -> Array:
        """f(X, Y), in the unit of `floats`."""
        degree = len(self.floats) - 1
        return np.asarray(sum(c * x ** (degree - i) * y**i for i, c in enumerate(self.floats)))

    def size_on(self, z: Number) -> Number:
        """q on the ellipse of z, as a share of its limit. The ellipse fits if this is below 1."""
        return np.exp(self.acceptance.beyond_ball(self.floats, z.real, np.asarray(z.imag)))

    @cached_property
    def centre(self) -> complex:
        """A point whose ellipse fits best."""
        return deepest_point(self.acceptance, self.floats, 1j)

    @cached_property
    def outline(self) -> Array:
        """The edge of the patch, found by bisection on geodesics from its centre.

        q is convex along a geodesic, so each of them leaves the patch just once.
        """
        directions = np.exp(2j * np.pi * np.arange(_RAYS) / _RAYS)

        def at(distance: Array) -> Array:
            disc = np.tanh(distance / 2) * directions
            return np.asarray(self.centre.real + self.centre.imag * 1j * (1 + disc) / (1 - disc))

        inside, outside = np.zeros(_RAYS), np.full(_RAYS, _FARTHEST)
        for _ in range(30):
            middle = (inside + outside) / 2
            fits = self.size_on(at(middle)) < 1
            inside, outside = np.where(fits, middle, inside), np.where(fits, outside, middle)
        return at(inside)
