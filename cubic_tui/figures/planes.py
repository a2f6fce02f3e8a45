"""The two pictures of the draws: where they fall in the domain, and the lattice of one."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..engine.arithmetic.arrays import Array
from ..engine.errors import InputError
from ..engine.pictures.draw_plane import DrawPlane, Square, draws_layer
from ..engine.pictures.exhibit import Exhibit, LegendEntry
from ..engine.pictures.geometry import Moment
from ..engine.pictures.picture import (
    Axis,
    Curve,
    Grid,
    Label,
    LargePoints,
    Layer,
    Mark,
    Picture,
    Point,
    Region,
    Tint,
)
from ..engine.pictures.ticks import ticks
from ..engine.sampling.digits import DigitStream, chosen_stream
from ..engine.sampling.trace import Cause
from ..engine.settings import Settings

_TALLEST_LATTICE = 8.0


def draw_plane_of(settings: Settings) -> DrawPlane:
    """The plane of the family's draws. Raises `InputError` if the family has none."""
    if draw_plane := settings.family.draw_plane(settings):
        return draw_plane
    raise InputError(f"the {settings.family.name} family has no picture of its draws")


def _reals(draw_plane: DrawPlane, stream: DigitStream, attempts: Array) -> list[Point]:
    across, down = (stream.approximately(x.index, attempts).tolist() for x in draw_plane.reals)
    return list(zip(across, down, strict=True))


def _reals_of(settings: Settings, moment: Moment) -> Point:
    stream = chosen_stream(settings.seed, moment.attempt, settings.sampler.reals, moment.chosen)
    return _reals(draw_plane_of(settings), stream, np.array([moment.attempt]))[0]


def domain(settings: Settings, ends: Mapping[int, Cause], moment: Moment | None) -> Exhibit:
    """The exhibit of the draws on their plane, with the draw of `moment` marked.

    `ends` has the outcome of each attempt to be shown, by the attempt's number.
    """
    draw_plane, attempts = draw_plane_of(settings), np.array(list(ends), np.int64)
    plane = draw_plane.plane

    reals = _reals(draw_plane, DigitStream(settings.seed), attempts)
    places = [draw_plane.place(*pair) for pair in reals]
    draws = list(zip(ends, places, ends.values(), strict=True))
    layers: list[Layer] = list(plane.layers)
    legend, counts = [], {}
    for cause in settings.sampler.outcomes:
        if points := [point for _, point, end in draws if end == cause]:
            layers.append(draws_layer(points, cause))
            legend.append(LegendEntry(cause, (cause.label,), (f"{len(points):,}",), is_dot=True))
            counts[cause.name] = len(points)
    if moment:
        name = "chosen draw" if moment.chosen else f"attempt {moment.attempt:,}"
        drawn = _reals_of(settings, moment)
        if moment.digits:
            layers.append(draw_plane.outline(Square.around(drawn, moment.digits)))
            legend.append(LegendEntry("warning", (f"{name}, to {moment.digits} digits",)))
        else:
            layers.append(Mark(draw_plane.place(*drawn), name))
    listed = [{"attempt": k, "x": x, "y": y, "outcome": end.name} for k, (x, y), end in draws]
    story = "Equal areas of this plot are equally likely to be drawn."
    if ends:
        story = f"Each dot is the draw of one attempt, in the colour of its outcome. {story}"
    return Exhibit(
        (draw_plane.titles[0],),
        story,
        replace(plane, layers=tuple(layers)),
        tuple(legend),
        facts=((f"{len(ends):,} draws are shown",),) if ends else (),
        numbers={"counts": counts, "draws": listed},
    )


def lattice(settings: Settings, moment: Moment, grid: Grid) -> Exhibit:
    """The exhibit of the lattice ℤ + ℤz that the draw of one attempt stands for."""
    shape = draw_plane_of(settings).lattice
    assert shape
    x, y = shape(*_reals_of(settings, moment))
    rise = min(y, _TALLEST_LATTICE)
    height = max(2.8 * rise, 4)
    width = height * grid.columns / (2 * grid.rows)
    reach = int(width) + 2
    points = [(m + n * x, n * y) for n in range(-3, 4) for m in range(-reach, reach + 1)]
    tall, gap = height * y / rise, 0.06 * height * y / rise
    layers: tuple[Layer, ...] = (
        Region([(0, 0), (1, 0), (1 + x, y), (x, y)], Tint("accent")),
        Curve([(1, 0), (0, 0), (x, y)], "accent"),
        LargePoints(points, "dim", "●"),
        LargePoints([(0, 0), (1, 0), (x, y)], "accent", "●"),
        *(Label((0, -gap), "0"), Label((1, -gap), "1"), Label((x, y + gap), "z")),
    )

    def axis(name: str, middle: float, length: float) -> Axis:
        low, high = middle - length / 2, middle + length / 2
        return Axis(
            low, high, {v: f"{v:z,g}".replace("-", "−") for v in ticks(low, high, 5)}, name=name
        )

    facts = [(f"z = {x:z.3f} + {y:,.3f}i".replace("-", "−"),)]
    if y > rise:
        facts.append(("not to scale",))
    return Exhibit(
        ("The lattice ℤ + ℤz",),
        "Each draw stands for the shape of a lattice: that with the basis 1 and z.",
        Picture(axis("real part", 0.5, width), axis("imaginary part", y / 2, tall), layers),
        (LegendEntry("accent", ("the basis 1, z",)), LegendEntry(Tint("accent"), ("one cell",))),
        facts=tuple(facts),
        numbers={"x": x, "y": y},
    )
