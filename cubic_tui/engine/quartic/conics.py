"""The picture of an attempt's pair (A, B): the conics A = 0 and B = 0, and their common points."""

from collections.abc import Sequence

import numpy as np
from flint import arb

from ..arithmetic.arrays import Array
from ..arithmetic.balls import dyadic_interval, to_double, working_precision
from ..arithmetic.integers import Form
from ..pictures.exhibit import Exhibit, LegendEntry
from ..pictures.geometry import Geometry, Gesture, Moment, Pointer, Showing
from ..pictures.picture import Axis, Curve, Grid, Label, Layer, Mark, Part, Picture, Pixels, Tint
from ..pictures.rasters import CLEAR, centres, heart
from ..rings.structure import complex_places, leading_minors, trace_form
from ..sampling.digits import DigitStream, chosen_stream
from ..sampling.reference import decide
from . import projective
from .coefficients import MONOMIALS
from .draw import Draw, centre
from .pairs import SPACE, phrases
from .sampler import QuarticSampler

_PARTS = Part(0), Part(1)
_STORIES = {
    4: "All four common points of the conics are real. So the ring has 4 real embeddings.",
    2: "Two of the four common points of the conics are real, and two are complex conjugates. So "
    "the ring has 2 real embeddings.",
    0: "The conics share no real point: all four common points are complex. So the ring has no "
    "real embedding.",
    None: "Two of the four common points coincide, so the discriminant is 0.",
}


class QuarticGeometry(Geometry):
    """The Geometry page's view of a quartic attempt, which draws the pair's two conics."""

    def __init__(self, sampler: QuarticSampler) -> None:
        self._sampler = sampler

    def show(
        self,
        view: str,
        seed: int,
        moment: Moment,
        grid: Grid,
        pointer: Pointer | None = None,
        gestures: Sequence[Gesture] = (),
    ) -> Showing:
        sampler, title = self._sampler, ("The conics A = 0 and B = 0, in the projective plane",)
        stream = chosen_stream(seed, moment.attempt, sampler.reals, moment.chosen)
        _, pair = decide(sampler, stream, moment.attempt, sampler.usual_precision)
        if not moment.has_reached("pair"):
            return Showing(Exhibit(title, "The conics appear when the pair has been drawn."))
        if pair is None:
            story = "This attempt ended before it drew a pair. Press a for the next ring."
            return Showing(Exhibit(title, story))
        minors = leading_minors(trace_form(SPACE.table(pair).products))
        real = 4 - 2 * int(complex_places(minors)) if minors[-1] else None
        forms = _undistorted(pair, stream, moment.attempt, 2 * sampler.usual_precision)
        picture, visible = _picture(forms, real or 0, grid)
        legend = (
            LegendEntry(part, (_legend_text(part, is_visible),))
            for part, is_visible in zip(_PARTS, visible, strict=True)
        )
        facts = (
            *((f"{name} = ", *phrase) for name, phrase in phrases(pair)),
            ("disc = ", minors[-1] // 16),
        )
        numbers: dict[str, object] = {"real_points": real}
        return Showing(
            Exhibit(title, _STORIES[real], picture, tuple(legend), facts=facts, numbers=numbers)
        )


def _legend_text(part: Part, is_visible: bool) -> str:
    name = f"the conic {part.letter} = 0"
    return name if is_visible else f"{name}: no real points"


def _undistorted(pair: Form, stream: DigitStream, attempt: int, precision: int) -> list[Array]:
    """A and B as symmetric matrices, with the draw's shear and stretch of X, Y and Z undone."""
    with working_precision(precision):
        draw = Draw.of(
            lambda x: dyadic_interval(stream.digits(attempt, x.index, precision), precision)
        )
        d, forms = draw.diagonal(), []
        for half in (pair[:6], pair[6:]):
            u: list[arb] = []
            for coefficient in half:
                u.append(coefficient - arb(centre(draw.t, draw.n, half, u)))
            entries = [x / (d[i] * d[j]) for x, (i, j) in zip(u, MONOMIALS, strict=True)]
            size, matrix = sum(map(abs, entries), arb(0)), np.zeros((3, 3))
            for x, place in zip(entries, MONOMIALS, strict=True):
                matrix[place] = to_double(x / size) if any(half) else 0
            forms.append(matrix + matrix.T)
    return forms


def _picture(forms: list[Array], real: int, grid: Grid) -> tuple[Picture, list[bool]]:
    """The picture of both conics and their `real` common points, and which conics are visible."""
    curves, points = list(map(projective.curve, forms)), projective.common_points(forms, real)
    frame = projective.frame_for(np.hstack(curves), points)
    x, y = Axis(-1, 1, {}), Axis(-1, 1, {})
    across, up = np.broadcast_arrays(*centres(x, y, *grid.pixels))
    pixels = np.tensordot(np.linalg.inv(frame), np.array([across, up, np.ones_like(up)]), 1)
    first, second = (projective.is_inside(form, pixels) for form in forms)
    inks = Tint(_PARTS[0]), Tint(_PARTS[1]), Tint("dim")
    layers: list[Layer] = [
        Pixels(np.select([first & second, first, second], [2, 0, 1], CLEAR), inks)
    ]
    for part, curve in zip(_PARTS, curves, strict=True):
        layers += [Curve(arc, part) for arc in projective.arcs(frame @ curve)]
    layers += [Mark((a / c, b / c), str(i)) for i, (a, b, c) in enumerate((frame @ points).T, 1)]
    for part, own, other in zip(_PARTS, (first, second), (second, first), strict=True):
        if place := heart(own & ~other, x, y) or heart(own, x, y):
            layers.append(Label(place, part.letter))
    return Picture(x, y, tuple(layers)), [bool(curve.size) for curve in curves]
