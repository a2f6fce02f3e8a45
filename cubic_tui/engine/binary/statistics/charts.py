"""The statistics that belong to binary forms: splitting, lattice shapes and the radius."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

import numpy as np

from ...arithmetic.arrays import Array, Forms, modulo
from ...pictures.picture import Axis, Curve, Picture, PointCloud
from ...statistics.evidence import share_row
from ...statistics.histograms import Histogram
from ...statistics.population import Population
from ...statistics.predictions import Progress, Statistic
from ...statistics.report import PRIMES, Chart, ChartKind
from ..action import value_at
from ..domain import sigma_at
from ..geometry.plane import arc
from ..radius import spell_radius
from ..space import FormSpace

_BANDS = 8
# The fundamental domain has the share 3/(πy) of its hyperbolic area above a height y ≥ 1.
_BAND_EDGES = [3 * _BANDS / (math.pi * k) for k in range(_BANDS - 1, 0, -1)]
_MOST_POINTS = 4000


class Residues:
    """A cache of the latest forms modulo the product of `PRIMES`, for all `Splitting` statistics.

    Long integers are slow to divide, and so are divided only once.
    """

    def __init__(self) -> None:
        self._forms = self._residues = np.empty(0)

    def of(self, forms: Forms) -> Forms:
        if forms is not self._forms:
            self._forms, self._residues = forms, modulo(forms, math.prod(PRIMES)).astype(np.int32)
        return self._residues


class Splitting(Histogram):
    """The histogram of how the samples' forms factor modulo one prime p.

    `types` maps the number of roots in ℙ¹(𝔽ₚ), and whether p divides disc, to a type's name.
    """

    def __init__(
        self,
        population: Population,
        space: FormSpace,
        types: Mapping[tuple[int, bool], str],
        p: int,
        primitive: bool,
        maximal: bool,
        second_weight: Callable[[int, int, bool], float],
        residues: Residues,
    ) -> None:
        self._residues = residues
        form = tuple(np.indices((p,) * (space.degree + 1)))
        roots = sum((value_at(form, x) % p == 0 for x in range(p)), (form[0] == 0).astype(int))
        ramified = space.discriminant(*form) % p == 0
        self._p, self._table = p, np.full(roots.shape, len(types))  # the type of every form mod p
        for index, (count, divides) in enumerate(types):
            self._table[(roots == count) & (ramified == divides)] = index
        self._table.flat[0] = len(types)

        # Forms are uniform mod p, and one in p with a multiple root fails to be maximal.
        kept = [1 - 1 / p if maximal and divides else 1.0 for _, divides in types]
        zero_kept = 0.0 if primitive or maximal else 1.0  # the share kept of the forms f ≡ 0
        limit = np.bincount(self._table.ravel()) * np.array([*kept, zero_kept])
        kinds = [*((count, maximal and divides) for count, divides in types), (p + 1, False)]
        second = limit * np.array([second_weight(p, *kind) for kind in kinds])
        ratio = population.limit.second(1) / population.limit.main
        two_terms = limit / limit.sum() + ratio * second / second.sum()
        chart = Chart(
            "splitting",
            f"Splitting at p = {p}",
            f"f mod {p}",
            "share of samples",
            f"How f factors mod the prime {p}. Where the order is maximal at {p}, that is how {p} "
            "splits in the field.",
            prime=p,
        )
        super().__init__(population, chart, [*types.values(), "f ≡ 0"], limit, two_terms)

    def bins(self, forms: Forms, discriminants: Array) -> Array:
        residues = modulo(self._residues.of(forms), self._p)
        return np.asarray(self._table.take(value_at(tuple(residues), self._p)))


def _shapes_chart(title: str) -> Chart:
    return Chart(
        "shapes",
        title,
        "height y",
        "share of samples",
        "A dot x + iy is a lattice shape: ℤ + ℤ(x + iy), up to turning and scaling. This "
        "fundamental domain has each shape once. Its bands have equal hyperbolic area, so in the "
        "limit they fill equally.",
    )


class Shapes(Histogram):
    """The histogram of the samples' lattice shapes by height, with a picture of the first ones.

    `left_edge` is the least x of the picture: −½, or 0 where mirror images count as one shape.
    """

    def __init__(
        self,
        population: Population,
        title: str,
        shapes: Callable[[Forms], Array],
        left_edge: float,
        tolerance: float,
    ) -> None:
        bands = pairwise([math.sqrt(3) / 2, *_BAND_EDGES, math.inf])
        labels = [f"{low:.2f} to {high:.2f}".replace("inf", "∞") for low, high in bands]
        super().__init__(population, _shapes_chart(title), labels, np.ones(_BANDS), None, tolerance)
        self._shapes, self._left_edge = shapes, left_edge
        self._points: list[tuple[float, float]] = []  # the shapes of the first samples

    def bins(self, forms: Forms, discriminants: Array) -> Array:
        return np.searchsorted(_BAND_EDGES, self._shapes(forms).imag)

    def add(self, forms: Forms, discriminants: Array) -> None:
        super().add(forms, discriminants)
        if room := _MOST_POINTS - len(self._points):
            shapes = self._shapes(forms[:, :room])
            self._points += [(z.real, _depth_in_picture(z.imag)) for z in shapes.tolist()]

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        """The histogram with its picture, which keeps hyperbolic area and has y = ∞ at the top."""
        left, middle = self._left_edge, (self._left_edge + 0.5) / 2
        across = {left: "−½" if left else "0", 0.5: "½", middle: "0" if left else "¼"}
        up = {0: "∞", **{_depth_in_picture(y): f"{y:.2f}" for y in _BAND_EDGES[::-1]}}
        picture = Picture(
            Axis(left, 0.5, across, name="x", named_tick=middle),
            Axis(1, 0, up, ruled=True, name="y", named_tick=0),
            (Curve(arc(left), "warning"), PointCloud(tuple(self._points), "accent")),
        )
        for chart in super().charts(progress, most_rows):
            yield replace(chart, rows=chart.rows[::-1], picture=picture)


def _depth_in_picture(y: float) -> float:
    """How far below the top of the picture the height y lies, from 0 to 1."""
    return sigma_at(math.sqrt(y))


@dataclass(frozen=True)
class NoShapes(Statistic):
    """The empty chart of shapes, for samples that have no lattice in the plane."""

    title: str

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        note = "These samples have no lattice in the plane, so there is no point to draw."
        yield replace(_shapes_chart(self.title), notes=(note,))


@dataclass(frozen=True)
class RadiusCurve(Statistic):
    """The chart of the predicted acceptance rate against the radius, with this run's own rate."""

    rates: Callable[[], Mapping[Fraction, float]]  # gives the acceptance rate for each radius
    radius: Fraction
    exact: bool

    def charts(self, progress: Progress, most_rows: int | None) -> Iterator[Chart]:
        if most_rows == 0:  # only verdicts are wanted, and the curve takes a while
            return
        tally, rates, rows = progress.tally, self.rates(), []
        for r, rate in rates.items():
            trials = tally.attempts if r == self.radius else 0
            row = share_row(spell_radius(r), tally.accepted, trials, rate, self.exact)
            rows.append(replace(row, position=float(r)))
        best = max(rates, key=rates.__getitem__)
        yield Chart(
            "radius",
            "Acceptance rate and radius",
            "radius R",
            "accepted",
            "A small ball misses most forms, and a large one needs a box in which most forms have "
            "|disc| > T. Every R on the curve gives the same distribution.",
            tuple(rows),
            (
                f"R = {spell_radius(self.radius)} accepts {rates[self.radius]:.3%}; the best R, "
                f"about {float(best):.2f}, accepts {rates[best]:.3%}",
            ),
            percent=True,
            marked=float(self.radius),
            kind=ChartKind.CURVE,
        )
