"""A picture of one attempt's box in the first two coefficients (a, b).

It shows the lattice points, the projection of the ball, and how the offsets δ pick one point.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...arithmetic.balls import enclosure, working_precision
from ...arithmetic.integers import digit_count
from ...notation.phrases import Phrase
from ...pictures.exhibit import Exhibit, Gauge, LegendEntry
from ...pictures.geometry import Moment
from ...pictures.picture import Grid, Label, LargePoints, Layer, Mark, Picture, Point, Region, Tint
from ...pictures.ruler import Ruler
from ...sampling.trace import ACCEPTED, Cause
from ..domain import CUSP, OUTSIDE_DOMAIN, S_MIN, arc_sigma
from ..space import SUBSCRIPTS
from ..steps import THINNING, ZERO_LEADING
from .placed_box import PlacedBox
from .plane import arc

_BOX, _BALL, _ROW, _COUNTED = Tint("accent"), Tint(ACCEPTED), Tint(ZERO_LEADING), "warning"

_STORIES = {  # by the last step that has been taken
    "draw": "Each dot is a pair (a, b), the first two coefficients of a form. The forms that this "
    "draw may accept lie in a ball, which t shears and s stretches. Here is its shadow.",
    "cusp": "Forms in the row a = 0 are reducible, and of no use. The ball reaches other rows too, "
    "so this draw is worth going on with.",
    "box": "No one can draw from a ball directly, so it gets a box with whole sides. The shear "
    "slides each row along, and every row keeps the same number of points.",
    "offsets": "So a point can be picked by counting: δ₁ rows up from the bottom, and then δ₂ "
    "points along that row from its left end.",
    "point": "The offsets end at one lattice point, and each point of the box had the same chance. "
    "The other coefficients are counted out in the same way.",
}
_ENDINGS = {
    CUSP: "This is the cusp. The ball is so flat that it meets no row but a = 0, where every form "
    "is reducible. So the attempt can stop, and loses nothing.",
    OUTSIDE_DOMAIN: "(t, s) is below the arc. Up to a change of basis, the same box comes from a "
    "draw above the arc, so this one would count its forms twice.",
    THINNING: "This box was dropped. Boxes differ in their numbers of points, and each is kept in "
    "proportion to that number. Then every point of every box has the same chance.",
    ZERO_LEADING: "δ₁ ended in the row a = 0, where every form is reducible.",
}
_STEERED = (
    "t slides the rows, and each keeps its number of points. s shortens the first sides and "
    "lengthens the last ones, so that their product hardly changes."
)


class _LatticeAxis:
    """One coefficient's axis, on which every `every`-th integer falls in the middle of a cell."""

    def __init__(self, name: str, reach: int, cells: int, crowded_gap: int) -> None:
        if 2 * reach + 1 <= cells:
            self.every, gap = 1, cells // (2 * reach + 1)
        else:
            least, gap = -(-(2 * reach + 1) * crowded_gap // cells), crowded_gap
            round_to = 10 ** max(digit_count(least) - 2, 0)
            self.every = -(-least // round_to) * round_to
        cell = Fraction(self.every, gap)
        low = -(cells // 2 + Fraction(1, 2)) * cell
        self.ruler = Ruler(name, low, low + cells * cell)
        self.cell = self.ruler.place(cell)
        shown = np.arange(-(cells // 2 // gap), (cells - 1) // 2 // gap + 1)
        self.places = shown * self.ruler.place(self.every)


class BoxPicture:
    """Builds the exhibit of one box, projected on the coefficients (a, b)."""

    def __init__(self, box: PlacedBox, offsets: Sequence[int], grid: Grid) -> None:
        self._box, self._offsets, self._grid = box, offsets, grid
        rows, length = box.sides[:2]
        with working_precision(64):
            self._sigma = float((box.constants.s_min / box.s) ** 2)
        # Where the lattice is too fine to show the stretch, the box visibly shrinks with it.
        spare = 10  # the reach of the axes, in tenths of the box's
        if rows > 4 * grid.rows:
            spare += round(5 * (1 - self._sigma))
        widest = (length + box.space.degree * rows // 2) // 2  # at t = ±½, so t changes no scale
        self._b = _LatticeAxis("b", widest * spare // 10 + 1, grid.columns, 2)
        self._a = _LatticeAxis("a", max(rows // 2 * spare // 10, 2), grid.rows, 1)
        self._height, self._width = self._a.ruler.place(rows), self._b.ruler.place(length)
        # How far the shear moves the top edge of the box.
        self._lean = box.space.degree * float(box.t) * self._b.ruler.place(rows) / 2

    def _sheared(self, across: float, a: float) -> Point:
        """Where the shear by t moves a point of the upright box."""
        return across + 2 * self._lean * a / self._height, a

    def _band(self, left: float, right: float, low: float, high: float) -> list[Point]:
        """The corners of a rectangle of the upright box, after the shear."""
        corners = (left, low), (right, low), (right, high), (left, high)
        return [self._sheared(*corner) for corner in corners]

    def _layers(self, moment: Moment) -> Iterator[Layer]:
        across, up = self._b, self._a
        half_width, half_height = self._width / 2, self._height / 2
        ball_width = across.ruler.place(self._box.lengths[1]) / 2
        ball_height = up.ruler.place(self._box.lengths[0]) / 2
        has_box, has_row = moment.has_reached("box"), moment.has_reached("cusp")
        if has_box:
            yield Region(self._band(-half_width, half_width, -half_height, half_height), _BOX)
        turns = np.linspace(0, 2 * math.pi, 72, endpoint=False).tolist()
        rim = [self._sheared(ball_width * math.cos(x), ball_height * math.sin(x)) for x in turns]
        yield Region(rim, _BALL)
        if has_row:
            left, right, thick = across.ruler.start, across.ruler.end, up.cell / 2
            yield Region([(left, -thick), (right, -thick), (right, thick), (left, thick)], _ROW)

        b, a = np.meshgrid(across.places, up.places)
        unsheared = b - 2 * self._lean * a / self._height
        in_box = (-half_height <= a) & (a < half_height) & has_box
        in_box &= (-half_width <= unsheared) & (unsheared < half_width)
        in_ball = np.hypot(unsheared * ball_height, a * ball_width) < ball_width * ball_height
        useless = (a == 0) & has_row & (in_box | in_ball)

        def points(mask: np.ndarray) -> list[Point]:
            return list(zip(b[mask].tolist(), a[mask].tolist(), strict=True))

        yield LargePoints(points(~in_box & ~in_ball), "faint", "·")
        if moment.has_reached("offsets"):
            yield from self._counted()
        yield LargePoints(points(in_box & ~in_ball & ~useless), "accent")
        yield LargePoints(points(in_ball & ~useless), ACCEPTED, "●")
        yield LargePoints(points(useless), ZERO_LEADING, "×")

    def _chosen(self) -> Point:
        """The place in the picture of the point that the offsets pick, on its nearest row."""
        a, b = self._box.point(self._offsets[:2])
        return self._b.ruler.place(b), round(self._a.ruler.place(a) / self._a.cell) * self._a.cell

    def _counted(self) -> Iterator[Layer]:
        """Two strips that show the offsets: δ₁ up the left edge, and δ₂ along the row."""
        (b, a), left = self._chosen(), -self._width / 2
        thick, bottom = self._a.cell / 2, self._a.ruler.place(self._box.least([]))
        yield Region(self._band(left - self._b.cell, left, bottom - thick, a + thick), _COUNTED)
        start = self._sheared(left - self._b.cell, a)[0]
        row = [(start, a - thick), (b, a - thick), (b, a + thick), (start, a + thick)]
        yield Region(row, _COUNTED)

    def _labels(self, moment: Moment, has_point: bool) -> Iterator[Layer]:
        if has_point:
            a, b = self._box.point(self._offsets[:2])
            caption = f"({a}, {b})" if max(abs(a), abs(b)) < 10**4 else "(a, b)"
            yield Mark(self._chosen(), caption.replace("-", "−"))
        if moment.has_reached("offsets"):
            (x, y), left, bottom = self._chosen(), -self._width / 2, -self._height / 2
            first, second = (
                f"δ{mark} = {offset}" if offset < 10**4 else f"δ{mark}"
                for mark, offset in zip(SUBSCRIPTS, self._offsets[:2], strict=False)
            )
            beside = y + math.copysign(self._a.cell, y)  # on the side away from the row a = 0
            yield Label(((self._sheared(left, y)[0] + x) / 2, beside), second)
            yield Label(self._sheared(left - self._b.cell, (bottom + y) / 2), first, True)
        if moment.has_reached("cusp"):
            yield Label((self._b.ruler.end, 0), "a = 0")

    def _inset(self, plane: Picture) -> Picture:
        """The small picture of the fundamental domain, with this box's (t, s) marked."""
        domain = Region([(-0.5, 0), *arc(), (0.5, 0)], Tint("dim"))
        here = Mark((float(self._box.t), self._sigma))
        return replace(plane, layers=(domain, *plane.layers, here))

    def _facts(self, moment: Moment) -> Iterator[Phrase]:
        box = self._box
        if moment.has_reached("box"):
            yield ("(bars on a log scale)",)
            yield (f"{box.points:,}" if box.points < 10**12 else box.points, " points in all")
        s: Phrase = (enclosure(box.s, 12),)
        if self._sigma > 1e-6:
            s = (f"{S_MIN / math.sqrt(self._sigma):.2f}",)
        yield (f"t = {float(box.t):z.2f}   s = ".replace("-", "−"), *s)
        if (rows := self._a.every) * (columns := self._b.every) > 1:
            yield ("one dot: ", rows, " × ", columns, " points")

    def _gauges(self) -> Iterator[Gauge]:
        """A bar for each side of the box.

        The scale is logarithmic, so that the lengths of the bars add up as the sides multiply.
        """
        with working_precision(64):
            longest = max(2 * float(self._box.constants.scale.log()), math.log(self._box.sides[-1]))
        for mark, side in zip(SUBSCRIPTS, self._box.sides, strict=False):
            room = min(int(longest / math.log(10)) + 1, 9)
            yield Gauge(f"l{mark}′", ((math.log(side) / longest, "accent"),), (side,), room)

    def ending_by_hand(self) -> Cause | None:
        """The cause for which any draw at this (t, s) is rejected, or None if there is none."""
        if self._box.s > self._box.constants.s_max:
            return CUSP
        return OUTSIDE_DOMAIN if self._sigma > arc_sigma(float(self._box.t)) else None

    def exhibit(
        self, moment: Moment, ending: Cause | None, plane: Picture, steered: bool
    ) -> Exhibit:
        """The box with its legend and its story, as far as `moment` has stepped.

        `ending` is the attempt's outcome, if the moment has reached it. `plane` is the plane of the
        draws, for the inset. `steered` says that the user has moved (t, s) by hand.
        """
        taken = [story for step, story in _STORIES.items() if moment.has_reached(step)]
        story = _STEERED if steered else (taken or [_STORIES["draw"]])[-1]
        has_point = moment.has_reached("point") or ending == ZERO_LEADING
        picture = Picture(
            self._b.ruler.axis(self._grid.columns // 12),
            self._a.ruler.axis(min(self._grid.rows // 4, 8)),
            (*self._layers(moment), *self._labels(moment, has_point)),
        )
        legend = {
            "draw": LegendEntry(_BALL, ("● the ball's shadow",)),
            "box": LegendEntry(_BOX, ("• the rest of the box",)),
            "cusp": LegendEntry(_ROW, ("× a = 0: reducible",)),
            "offsets": LegendEntry(_COUNTED, ("offsets, counted out",)),
        }
        return Exhibit(
            ("The box, seen in (a, b)",),
            _ENDINGS.get(ending, story) if ending else story,
            picture,
            tuple(e for step, e in legend.items() if step == "draw" or moment.has_reached(step)),
            tuple(self._gauges()) if moment.has_reached("box") else (),
            tuple(self._facts(moment)),
            self._inset(plane),
            numbers={"sides": self._box.sides, "offsets": list(self._offsets)},
        )
