"""A draw as an ellipse: how large a form is on it, and how whole moves make it round."""

import math

import numpy as np

from ....notation.phrases import Phrase
from ....pictures.exhibit import Exhibit, Gauge, split_for_companion
from ....pictures.picture import (
    Axis,
    Curve,
    Grid,
    Ink,
    Label,
    LargePoints,
    Layer,
    Level,
    Mark,
    Picture,
    Pixels,
    Point,
    Tint,
)
from ....pictures.rasters import centres
from ....pictures.study import Study
from ....sampling.trace import ACCEPTED
from ...domain import CUSP
from ...steps import OUTSIDE_BALL
from ..tiling import edges
from .half_plane import domain_region, patch_region, points_of, window
from .real_form import RealForm, moved_point
from .wording import form_words, move_words, signed

_SHADE_EDGES = (0.15, 0.5, 1.5)  # of |f|, in the unit in which the limit of q is 1
_SHADES = tuple(Tint("bar0", depth) for depth in range(len(_SHADE_EDGES)))
_MOST_LATTICE_REACH = 5
_LARGEST_SHOWN = 10_000  # a larger q is given as a multiple of its limit
_METER_END = 2  # limits


def _outline(z: complex) -> list[Point]:
    """The ellipse of z: the unit circle under (u, v) ↦ (su − tv/s, v/s)."""
    turn, s = np.linspace(0, 2 * np.pi, 121), math.sqrt(z.imag)
    u, v = np.cos(turn), np.sin(turn)
    return list(zip((s * u - z.real * v / s).tolist(), (v / s).tolist(), strict=True))


def _plane(outline: list[Point], grid: Grid) -> tuple[Axis, Axis, list[Layer]]:
    """Axes for the (X, Y) plane that hold the ellipse, and the integer points if they are few."""
    columns, rows = grid.pixels
    aspect, (wide, high) = columns / rows, np.abs(outline).max(axis=0).tolist()
    reach = 1.6
    while reach * aspect < wide or reach < high:
        reach *= 1.5
    step = 1 if reach < 3 else 10 ** math.floor(math.log10(reach)) * 2
    ticks = {float(n): signed(n, 0) for n in (0, step, -step)}
    x = Axis(-reach * aspect, reach * aspect, ticks, name="X")
    y = Axis(-reach, reach, ticks, name="Y")
    if reach > _MOST_LATTICE_REACH:
        return x, y, []
    across, up = (range(-int(axis.end), int(axis.end) + 1) for axis in (x, y))
    return x, y, [LargePoints([(i, j) for i in across for j in up], "bold", "•")]


def _draw_words(z: complex) -> str:
    return f"t = {signed(z.real)}, s = {signed(math.sqrt(z.imag))}, y = s² = {signed(z.imag)}"


def ellipse_exhibit(form: RealForm, study: Study, grid: Grid, mean_factor: int) -> Exhibit:
    """The form's values under the study's ellipse, beside the patch.

    q is `mean_factor` times the mean of f² on the ellipse.
    """
    limit, cusp = form.acceptance.limit, form.acceptance.cusp
    assert study.point
    z, (left, right) = complex(*study.point), split_for_companion(grid)
    share, outline = float(form.size_on(z)), _outline(z)
    ink: Ink = ACCEPTED if share < 1 else OUTSIDE_BALL

    x, y, lattice = _plane(outline, left)
    shades = np.searchsorted(_SHADE_EDGES, np.abs(form.value(*centres(x, y, *left.pixels)))) - 1
    plane = Picture(x, y, (Pixels(shades, _SHADES), *lattice, Curve(outline, ink)))

    x, y = window(right, np.append(form.outline, form.centre + 1.2j * form.centre.imag), [z])
    layers: list[Layer] = [patch_region(form.outline, ACCEPTED)] if study.shows_patch else []
    if cusp < y.end:
        layers.append(Level(cusp, CUSP, ("cusp",)))
    fitted = [point for point in study.visited if form.size_on(complex(*point)) < 1]
    missed = [point for point in study.visited if point not in fitted]
    layers += [LargePoints(missed, OUTSIDE_BALL, "×"), LargePoints(fitted, ACCEPTED, "●")]
    layers.append(Mark(study.point, "z"))

    relation, verdict = ("<", "fits") if share < 1 else ("≥", "too large")
    is_finite = math.isfinite(share * limit)
    figure = f"{share:.3g} × the limit: {verdict}"
    if max(share, 1) * limit < _LARGEST_SHOWN:
        figure = f"{share * limit:.1f} {relation} limit {limit:.1f}: {verdict}"
    within, end = min(share, 1) / _METER_END, min(share, _METER_END) / _METER_END
    parts: tuple[tuple[float, Ink], ...] = (within, ink), (1 / _METER_END - within, "faint")
    if share >= 1:  # the colour changes at the limit
        parts = (within, "dim"), (end - within, ink)
    meter = Gauge("q", parts, (figure,), room=34)
    story = (
        f"The draw z = t + iy stands for the ellipse E. Colour shows where |f| is large. q is "
        f"{mean_factor} times the mean of f² on E, and E fits f if q is below the limit. "
        "The patch is all z that fit."
    )
    return Exhibit(
        ("f = ", *form_words(form), f" · {_draw_words(z)}"),
        story,
        Picture(x, y, tuple(layers)),
        gauges=(meter,),
        companion=plane,
        is_solved=share < 1,
        numbers={
            "form": list(form.start),
            "t": z.real,
            "s": math.sqrt(z.imag),
            "q": share * limit if is_finite else None,
            "limit": limit if is_finite else None,
            "fits": share < 1,
        },
    )


def arc_exhibit(study: Study, grid: Grid) -> Exhibit:
    """The study's point under whole shears and swaps, with its ellipse among the integer points."""
    assert study.point
    start, (left, right) = complex(*study.point), split_for_companion(grid)
    path = [moved_point(start, study.moves[:n]) for n in range(len(study.moves) + 1)]
    z = path[-1]
    is_in_domain = abs(z.real) <= 0.5 and abs(z) >= 1

    outline = _outline(z)
    x, y, lattice = _plane(outline, left)
    basis = LargePoints([(1, 0), (0, 1)], "warning", "●")
    plane = Picture(x, y, (*lattice, Curve(outline, ACCEPTED if is_in_domain else "accent"), basis))

    x, y = window(right, np.array([-1.9 + 0j, 1.9 + 2j]), path)
    finest = max(8 * (x.end - x.start) / right.pixels[0], 0.2)
    layers: list[Layer] = [Curve(edge, "dim") for edge in edges(x.start, x.end, y.end, finest)]
    layers += [domain_region(y.end), LargePoints(points_of(path[:-1]), "accent", "•")]
    layers += [Mark((z.real, z.imag), "z"), Label((0, 0.85 * y.end), "F")]

    state = "z is in F" if is_in_domain else "z is below the arc"
    if abs(z.real) > 0.5:
        state = "|t| > ½"
    fact: Phrase = (f"{state} · {move_words(study.moves)}",)
    return Exhibit(
        (_draw_words(z),),
        "Whole shears and the swap are changes of basis. They take every z into the domain F, "
        "where the ellipse is as round as they can make it: blown up, it meets ● first.",
        Picture(x, y, tuple(layers)),
        facts=(fact,),
        companion=plane,
        is_solved=is_in_domain,
        numbers={"t": z.real, "s": math.sqrt(z.imag), "in_domain": is_in_domain},
    )
