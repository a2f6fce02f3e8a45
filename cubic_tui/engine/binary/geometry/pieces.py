"""Cutting a patch into pieces along the tiles, the copies of the fundamental domain.

Moved into the domain, each piece is the set of draws that accept an equivalent form.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...arithmetic.integers import Form
from ...errors import InputError
from ..action import Matrix, compose
from .acceptance import HIGHEST, Acceptance, Areas
from .tiling import IDENTITY, TO_NEIGHBOURS, around, carried, folded, mirror_images

_MANY_FORMS = 200  # past so many forms, the errors of a coarse grid average out


@dataclass(frozen=True)
class Piece:
    """The part of a patch in one tile, with the form that it accepts once moved into the domain."""

    form: Form
    matrix: Matrix  # moves the piece from its tile to the domain
    areas: dict[Form, Areas]  # for each mirror image of the form

    @property
    def mean(self) -> Areas:
        """The areas of the piece, averaged over the mirror images of its form."""
        return Areas(*np.mean(list(self.areas.values()), axis=0).tolist())


def centre(acceptance: Acceptance, form: Form) -> complex:
    """The point of the half-plane whose ball holds a nearly reduced form most deeply."""
    floats = acceptance.floats(form)
    if abs(floats[0]) < (HIGHEST / 10) ** (-(len(form) - 1) / 2):
        raise InputError("its patch lies too high up in the cusp to be drawn")
    height = abs(floats[-1] / floats[0]) ** (1 / (len(form) - 1))
    return deepest_point(acceptance, floats, complex(0, height))


def deepest_point(acceptance: Acceptance, floats: Sequence[float], z: complex) -> complex:
    """The point at which a form lies most deeply in the ball, found by walking downhill from z."""
    reach = 2.0
    while reach > 1e-3:
        points = around(z, reach, 4, 12)
        depths = acceptance.beyond_ball(floats, points.real, points.imag)
        if depths.min() < depths[0] - 1e-6:
            z = complex(points[depths.argmin()])
        else:
            reach /= 3
    return z


def anchor(acceptance: Acceptance, form: Form, reduce: Callable[[Form], Form]) -> Form:
    """The form itself if some draw accepts it, and otherwise an equivalent form that one does."""
    floats = np.abs(acceptance.floats(form))
    if floats.max() < HIGHEST and floats[0] > 1 / HIGHEST and acceptance.areas(form).actual:
        return form
    reduced = reduce(form)
    a, b, c, d = folded(np.array([centre(acceptance, reduced)]))[1][0].tolist()
    return carried(((a, b), (c, d)), reduced)


def cut(acceptance: Acceptance, form: Form) -> Iterator[Piece]:
    """The pieces of a form's patch, tile by tile outwards from the fundamental domain.

    Tiles that give the same forms count once. A tile close to the patch may give a piece of area 0.
    """
    waiting, seen = deque([(form, IDENTITY)]), set(mirror_images(form))
    while waiting:
        form, matrix = waiting.popleft()
        if not acceptance.is_near(form):
            continue
        images = mirror_images(form)
        finely = len(seen) < _MANY_FORMS
        areas = opposite = acceptance.areas(form, finely)
        if acceptance.tells_signs_apart:
            opposite = acceptance.areas(next(f for f in images if f[0] != form[0]), finely)
        yield Piece(form, matrix, {f: areas if f[0] == form[0] else opposite for f in images})
        for step in TO_NEIGHBOURS:
            if (neighbour := carried(step, form)) not in seen:
                seen.update(mirror_images(neighbour))
                waiting.append((neighbour, compose(step, matrix)))
