"""The box sliced in its last two coefficients, with each point coloured by its outcome."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...arithmetic.arrays import Array
from ...arithmetic.integers import Form
from ...notation.phrases import Phrase
from ...pictures.exhibit import Exhibit, LegendEntry
from ...pictures.geometry import Gesture, Moment, Nudge, Pointer, Touch
from ...pictures.picture import Grid, Ink, Label, Layer, Mark, Picture, Pixels, Tint
from ...pictures.rasters import CLEAR, heart
from ...pictures.ruler import Ruler
from ...sampling.digits import DigitStream
from ...sampling.trace import ACCEPTED, Cause
from ..sampler import BinarySampler
from ..steps import DISCRIMINANT, OUTSIDE_BALL, REDUCIBLE, SIGNATURE, ZERO_LEADING
from .placed_box import PlacedBox
from .point_outcomes import PointOutcomes

_MOST_POINTS = 250_000  # past this, one point is evaluated for each pixel
_POINT_BY_POINT = 200  # along a longer side, a key moves the pointer by more than one point
_NUDGES = (40, 16)  # key presses that then cross the slice: sideways, and upwards
_UNTESTED = Tint("dim")

_OPENING = (
    "Keep the first coefficients as they were drawn, and let the last two vary. These are the "
    "forms that the attempt could then have drawn, all equally likely."
)
_STORIES = {  # by the last test that has been made
    DISCRIMINANT: "The first test cuts off the forms whose discriminant, the integer that "
    "measures their ring's size, is too large. The box must be this generous, to hold the whole "
    "ball.",
    SIGNATURE: "The sign of the discriminant counts the real roots. Forms of the other sign belong "
    "to the other kind of field.",
    OUTSIDE_BALL: "The ball's radius shrinks with the discriminant. It trims most where disc is "
    "near 0, at the change of sign, since each ring has more forms in the box there.",
    REDUCIBLE: "Forms with a rational root are scattered thinly, and vanish as T grows.",
}
_SUMMARY = (
    "The draw is a dart: each of these forms was equally likely, and its colour is the first test "
    "that it fails."
)
_UNFINISHED = " At this T, the tests after the ball are too slow to run on every point."


class Slice:
    """The forms of an attempt's box that differ from the drawn one in the last two coefficients."""

    def __init__(
        self,
        sampler: BinarySampler,
        stream: DigitStream,
        attempt: int,
        box: PlacedBox,
        outcome: Cause,
        form: Form | None,
    ) -> None:
        """`outcome` and `form` are what the reference evaluator found for the attempt."""
        self._sampler, self._box, self._outcome, self._form = sampler, box, outcome, form
        self._drawn = form or box.point(box.offsets(stream, attempt))
        self._fixed = self._drawn[:-2]
        self._point_outcomes = PointOutcomes(sampler, stream, attempt, box, self._fixed)
        width, height = box.sides[-2:]
        left = box.least(self._fixed)
        ends = [box.least([*self._fixed, x]) for x in (left, left + width - 1)]
        self._ranges = (left, left + width), (min(ends), max(ends) + height)
        self._rulers = [
            Ruler(name, low - Fraction(1, 2), high - Fraction(1, 2))
            for name, (low, high) in zip(box.space.names[-2:], self._ranges, strict=True)
        ]
        self._is_whole = width * height <= _MOST_POINTS
        self._rasters: dict[Grid, Array] = {}

    def _evaluate(self, columns: Sequence[int], rows: Sequence[int]) -> Array:
        """The index of each grid point's outcome, or `CLEAR` outside the box."""
        if self._form:
            return self._point_outcomes.of(columns, rows)
        early = self._sampler.outcomes.index(self._outcome)
        return np.where(self._point_outcomes.inside(columns, rows), early, CLEAR)

    @cached_property
    def _all_outcomes(self) -> Array:
        return self._evaluate(*(range(*ends) for ends in self._ranges))

    def _raster(self, grid: Grid) -> Array:
        """The index of the outcome at each pixel, top row first."""
        if grid not in self._rasters:
            columns, rows = (
                [low + (2 * i + 1) * (high - low) // (2 * pixels) for i in range(pixels)]
                for (low, high), pixels in zip(self._ranges, grid.pixels, strict=True)
            )
            if self._is_whole:
                (left, _), (bottom, _) = self._ranges
                picked = self._all_outcomes[
                    np.ix_([y - bottom for y in rows], [x - left for x in columns])
                ]
            else:
                picked = self._evaluate(columns, rows)
            self._rasters = {grid: picked[::-1]}
        return self._rasters[grid]

    def choose(self, pointer: Pointer | None, gestures: Sequence[Gesture]) -> Pointer | None:
        """The point of the slice to which the gestures move the pointer, or None if unused.

        Without a pointer, the gestures start from the point that was drawn.
        """
        x, y = pointer or self._drawn[-2:]
        sides = zip((high - low for low, high in self._ranges), _NUDGES, strict=True)
        strides = [side // nudges if side > _POINT_BY_POINT else 1 for side, nudges in sides]
        for gesture in gestures:
            match gesture:
                case Nudge(right, up):
                    x, y = x + right * strides[0], y + up * strides[1]
                case Touch(point):
                    x, y = map(Ruler.nearest, self._rulers, point)
            left, right = self._ranges[0]
            x = min(max(x, left), right - 1)
            bottom = self._box.least([*self._fixed, x])
            y = min(max(y, bottom), bottom + self._box.sides[-1] - 1)
        return (x, y) if pointer or gestures else None

    def digits_for(self, pointer: Pointer) -> dict[str, str]:
        """The first digits of the last two reals Δ, by name, that lead to the point `pointer`."""
        form, digits = [*self._fixed, *pointer], {}
        for i in (-2, -1):
            side, offset = self._box.sides[i], form[i] - self._box.least(form[:i])
            bits = side.bit_length() + 4
            digits[self._box.space.deltas[i].name] = format(
                (2 * offset + 1 << bits - 1) // side, f"0{bits}b"
            )
        return digits

    def _tested(self, moment: Moment) -> list[Cause]:
        """The outcomes whose tests have been made by this moment."""
        causes = [s.cause for s in self._sampler.steps() if s.cause and moment.has_reached(s.name)]
        return [*causes, ACCEPTED] if moment.steps is None else causes

    def _legend(
        self, grid: Grid, tested: list[Cause]
    ) -> tuple[list[LegendEntry], dict[str, object]]:
        """The legend, and the shares and counts of the outcomes for JSON."""
        codes, outcomes = (
            self._all_outcomes if self._is_whole else self._raster(grid),
            self._sampler.outcomes,
        )
        tally = np.bincount(codes[codes != CLEAR], minlength=len(outcomes)).tolist()
        counts = {cause: n for cause, n in zip(outcomes, tally, strict=True) if n}
        rows: list[tuple[Ink, str, int]] = [
            (cause, self._name(cause), n) for cause, n in counts.items() if cause in tested
        ]
        if rest := sum(tally) - sum(n for *_, n in rows):
            rows.append((_UNTESTED, "still in", rest))
        legend = []
        for ink, label, n in rows:
            share = f"{n / sum(tally):.1%}"
            figures = (f"{n:,}", share) if self._is_whole else (share,)
            legend.append(LegendEntry(ink, (label,), figures))
        numbers: dict[str, object] = {"shares": {c.name: n / sum(tally) for c, n in counts.items()}}
        if self._is_whole and self._point_outcomes.are_complete:
            numbers["counts"] = {cause.name: n for cause, n in counts.items()}
        return legend, numbers

    def _name(self, cause: Cause) -> str:
        return (
            "in the ball"
            if cause == ACCEPTED and not self._point_outcomes.are_complete
            else cause.label
        )

    def _story(self, moment: Moment, tested: list[Cause]) -> str:
        if self._form is None and self._outcome in tested:
            reason = "a = 0" if self._outcome == ZERO_LEADING else self._outcome.label
            return (
                f"This attempt ended before it had a form ({reason}), so all points share its fate."
            )
        if moment.steps is None:
            return _SUMMARY if self._point_outcomes.are_complete else _SUMMARY + _UNFINISHED
        return next((_STORIES[cause] for cause in tested[::-1] if cause in _STORIES), _OPENING)

    def _place(self, point: Sequence[int]) -> tuple[float, float]:
        return self._rulers[0].place(point[-2]), self._rulers[1].place(point[-1])

    def _facts(self, has_form: bool) -> Iterator[Phrase]:
        if has_form:
            yield ("◆ the point that was drawn",)
            for name, value in zip(self._box.space.names, self._fixed, strict=False):
                yield (f"{name} = ", value, " as drawn")
        yield (self._box.sides[-2], " × ", self._box.sides[-1], " points")
        if not self._is_whole:
            yield ("one is tested for each pixel",)

    def exhibit(self, moment: Moment, grid: Grid, pointer: Pointer | None) -> Exhibit:
        outcomes, tested, codes = self._sampler.outcomes, self._tested(moment), self._raster(grid)
        x = self._rulers[0].axis(grid.columns // 12)
        y = self._rulers[1].axis(min(grid.rows // 4, 8))
        inks = tuple(cause if cause in tested else _UNTESTED for cause in outcomes)
        layers: list[Layer] = [Pixels(codes, inks)]
        has_form = bool(self._form) and moment.has_reached("point")
        if has_form:
            layers.append(Mark(self._place(self._drawn)))
        if pointer:
            layers.append(Mark(self._place(pointer), hollow=True))
        for cause in tested:
            name, region = self._name(cause), codes == outcomes.index(cause)
            if place := heart(region, x, y, (len(name) + 2) * grid.detail):
                layers.append(Label(place, name))
        legend, numbers = self._legend(grid, tested)
        return Exhibit(
            (f"The box, sliced in ({', '.join(self._box.space.names[-2:])})",),
            self._story(moment, tested),
            Picture(x, y, tuple(layers)),
            tuple(legend),
            facts=tuple(self._facts(has_form)),
            numbers={"fixed": list(self._fixed), "sides": self._box.sides[-2:], **numbers},
        )
