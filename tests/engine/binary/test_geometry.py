"""The box, the slice and the patch, against the sampler itself and against closed formulas."""

import math
from collections import Counter
from itertools import product

import numpy as np
import pytest
from evaluators import batch_of
from oracle import pari

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.binary.action import act
from cubic_tui.engine.errors import InputError
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.pictures.geometry import UNCUT, Moment, Nudge, Touch
from cubic_tui.engine.pictures.picture import Grid, LargePoints, Mark, Pixels
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import trace
from cubic_tui.jobs.sources import Run
from cubic_tui.worker.geometry import Subject, patches

GRID = Grid(70, 26)
KINDS = [("cubic", 3), ("cubic", 1), ("quadratic", 0), ("quadratic", 2)]


def show(settings, view, attempt, *gestures, steps=None, grid=GRID):
    moment = Moment(attempt, steps=steps and frozenset(steps))
    return settings.family.geometry(settings).show(
        view, settings.seed, moment, grid, None, gestures
    )


def first_accepted(settings):
    return int(batch_of(settings, 1, 3000).attempts[0])


def layers(showing, kind):
    return [layer for layer in showing.exhibit.picture.layers if isinstance(layer, kind)]


def patch_of(form, signature, **settings):
    settings = make_settings("cubic" if len(form) == 4 else "quadratic", signature, **settings)
    return settings.family.geometry(settings).patch(form)


def numbers(form, signature, **settings):
    return patch_of(form, signature, **settings).exhibit(GRID, 0).numbers


@pytest.mark.parametrize(("family", "signature"), KINDS)
@pytest.mark.parametrize("bound", [500, "10^9", "10^60", "2^3000"])
def test_the_box_has_the_sides_and_offsets_of_the_trace(family, signature, bound):
    settings = make_settings(family, signature, bound, 3)
    attempt = first_accepted(settings)
    steps = trace(settings.sampler, DigitStream(3), attempt).iterations[-1].steps
    values = {step.kind.name: list(step.values.values()) for step in steps}
    showing = show(settings, "box", attempt)
    assert showing.exhibit.numbers == {"sides": values["box"], "offsets": values["offsets"]}
    for view in ("box", "slice"):
        showing = show(settings, view, attempt)
        (mark,), picture = layers(showing, Mark), showing.exhibit.picture
        assert 0 < picture.x.share(mark.point[0]) < 1
        assert 0 < picture.y.share(mark.point[1]) < 1


def rows_in_box(showing):
    spots = (spots for spots in layers(showing, LargePoints) if spots.sign != "·")
    return Counter(a for layer in spots for _, a in layer.points)


@pytest.mark.parametrize("family", ["cubic", "quadratic"])
def test_a_shear_keeps_every_row_its_number_of_points(family):
    settings = make_settings(family, bound=200, seed=1)
    attempt, grid, seen = first_accepted(settings), Grid(200, 100), set()
    for nudges in range(-9, 10):
        showing = show(settings, "box", attempt, Nudge(nudges, 0), grid=grid)
        rows, length = showing.exhibit.numbers["sides"][:2]
        assert list(rows_in_box(showing).values()) == [length] * rows
        seen.add(tuple(layers(showing, LargePoints)[1].points))
    assert len(seen) > 5


@pytest.mark.parametrize("family", ["cubic", "quadratic"])
@pytest.mark.parametrize("bound", [10**6, 10**300])
def test_a_stretch_keeps_the_count_until_the_cusp_leaves_one_row(family, bound):
    settings = make_settings(family, bound=bound, seed=1)
    low, high = (show(settings, "box", 1, Nudge(0, up)).exhibit.numbers for up in (-200, -190))
    middle = show(settings, "box", 1, Nudge(0, -200), Nudge(0, 8)).exhibit.numbers
    assert low == high
    assert middle["sides"][0] < 0.7 * low["sides"][0] + 1 if bound < 10**9 else middle != low
    assert math.prod(middle["sides"]) / math.prod(low["sides"]) == pytest.approx(1, abs=0.1)
    cusp = show(settings, "box", 1, Nudge(0, 200))
    assert (list(rows_in_box(cusp)), "cusp" in cusp.exhibit.story) == ([0], True)


@pytest.mark.parametrize(
    ("bound", "seed", "attempt", "counts"),
    [(10**6, 7, 910, [2557, 5407, 1195, 90, 959]), (10**4, 1, 198, [238, 491, 113, 17, 77])],
)
def test_known_slices(bound, seed, attempt, counts):
    found = show(make_settings(bound=bound, seed=seed), "slice", attempt).exhibit.numbers["counts"]
    names = ["discriminant", "signature", "outside_ball", "reducible", "accepted"]
    assert found == dict(zip(names, counts, strict=True))


@pytest.mark.slow
@pytest.mark.parametrize(("family", "signature"), KINDS)
@pytest.mark.parametrize(
    "options",
    [
        {"bound": 300, "only_maximal": True},
        {"bound": 10**5, "without": "ball"},
        {"bound": 10**40, "maximal_below": 30},
    ],
)
def test_a_points_colour_is_its_fate_in_the_reference_evaluator(family, signature, options):
    uniform = family == "cubic" and "without" in options
    settings = make_settings(family, signature, seed=2, uniform=uniform, **options)
    attempt, geometry, seen = first_accepted(settings), settings.family.geometry(settings), set()
    picture = geometry.show("slice", 2, Moment(attempt), GRID).exhibit.picture
    (pixels,) = (layer for layer in picture.layers if isinstance(layer, Pixels))
    height, width = pixels.indices.shape
    for row, column in product(range(1, height, 5), range(1, width, 6)):
        if (code := pixels.indices[row, column]) >= 0:
            point = picture.x.at((column + 0.5) / width), picture.y.at(1 - (row + 0.5) / height)
            record = geometry.show("slice", 2, Moment(attempt), GRID, None, [Touch(point)]).trace
            if record.outcome != pixels.inks[code]:  # a pixel may hold points of both kinds
                assert settings.bound > 10**4
                assert {record.outcome.name, pixels.inks[code].name} <= ARITHMETIC
            seen.add(record.outcome)
    assert len(seen) >= 3


ARITHMETIC = {"accepted", "reducible", "imprimitive", "not_maximal", "uniform_coin"}


def test_each_test_adds_its_region():
    settings, steps, labels = make_settings(seed=7), ["draw", "point"], []
    for step in ("box", "discriminant", "signature", "ball"):
        steps.append(step)
        legend = show(settings, "slice", 910, steps=steps).exhibit.legend
        labels.append([(entry.label[0], entry.figures[0]) for entry in legend][-2:])
    assert labels == [
        [("still in", "10,208")],
        [("disc 0 or > T", "2,557"), ("still in", "7,651")],
        [("wrong sign", "5,407"), ("still in", "2,244")],
        [("outside ball", "1,195"), ("still in", "1,049")],
    ]


@pytest.mark.parametrize(("family", "signature"), KINDS)
def test_every_attempt_has_its_pictures(family, signature):
    settings = make_settings(family, signature, 60, 1)
    geometry, stories = settings.family.geometry(settings), set()
    moments = [*map(Moment, range(1, 40)), Moment(1, {"sigma": "0" * 900})]
    for moment, view in product(moments, ("box", "slice")):
        stories.add(geometry.show(view, 1, moment, Grid(30, 8)).exhibit.story)
    assert len(stories) >= 7


@pytest.mark.parametrize(
    ("signature", "form", "area", "forms", "total"),
    [
        (3, (1, 1, -3, -1), 1.0337, 28, 4.135),
        (3, (1, 0, -4, -1), 1.0337, 24, 4.135),
        (3, (1, 1, -2, -1), 1.0337, 8, 1.378),
        (1, (1, 0, 1, 1), 0.8897, 24, 3.559),
        (1, (1, 0, 0, 2), 0.8897, 28, 3.559),
    ],
)
def test_known_patches(signature, form, area, forms, total):
    found = numbers(form, signature)
    assert (round(found["area"], 4), len(found["pieces"])) == (area, forms)
    assert sum(piece["area"] for piece in found["pieces"]) == pytest.approx(total, abs=5e-4)


@pytest.mark.slow
@pytest.mark.parametrize(("signature", "radius"), [(3, "1.25"), (3, "3"), (1, "1.4"), (1, "2.5")])
@pytest.mark.parametrize("bound", ["10^4", "10^80"])
def test_every_ring_has_the_area_that_the_acceptance_rate_implies(signature, radius, bound):
    settings = make_settings("cubic", signature, bound, 1, radius=radius)
    predictions, geometry = settings.predictions, settings.family.geometry(settings)
    area = math.pi / 12 * predictions.ball_volume(float(radius)) / predictions.density[signature]
    for form in list(unpack(batch_of(settings, 1, 5000).forms))[:4]:
        far = act(((13, 8), (21, 13)), form)
        for each in (form, far):
            assert geometry.patch(each).exhibit(GRID, 0).numbers["area"] == pytest.approx(
                area, 1e-3
            )


@pytest.mark.parametrize(("form", "units"), [((1, 1, 1), 6), ((1, 0, 1), 4), ((2, 1, 3), 2)])
def test_an_imaginary_class_has_a_hyperbolic_disc(form, units):
    disc = 2 * math.pi * (math.sqrt(5 / 3) - 1)
    assert numbers(form, 0)["total"] == pytest.approx(4 * disc / units, 1e-4)


@pytest.mark.parametrize("form", [(1, 1, -1), (1, 0, -3), (3, 2, -3), (1, 0, -94)])
def test_a_real_class_has_a_tube_as_long_as_its_regulator(form):
    regulator = float(pari.quadregulator(form[1] ** 2 - 4 * form[0] * form[2]))
    width = math.sqrt((1.25**2 - 1) / 3)
    assert numbers(form, 2)["total"] == pytest.approx(8 * width * regulator, 2e-3)


@pytest.mark.parametrize("form", [(1, 3, 2, 3), (1, 1, 1, 3), (1, 0, -1, 1)])
def test_an_uncut_patch_fills_its_picture_and_is_whole(form):
    picture = patch_of(form, 1).exhibit(Grid(50, 23), UNCUT).picture
    raster = next(layer for layer in picture.layers if isinstance(layer, Pixels))
    rows, columns = np.nonzero(raster.indices == len(raster.inks) - 1)
    (height, width), corner = raster.indices.shape, (rows.max(), columns.max())
    assert max(np.ptp(rows) / height, np.ptp(columns) / width) > 0.75
    assert min(rows.min(), columns.min(), *np.subtract((height - 1, width - 1), corner)) > 0


def test_a_patch_with_too_many_pieces_says_so():
    exhibit = patch_of((1, 0, -(10**20) - 39), 2, bound=10**21).exhibit(GRID, 99)
    assert (exhibit.numbers["complete"], "too many" in exhibit.story) == (False, True)


@pytest.mark.parametrize(
    ("form", "signature", "cause"),
    [
        ((1, 0, -1, 0), 3, "reducible"),
        ((1, 2, 1, 0), 3, "discriminant is 0"),
        ((2, 2, 2), 0, "common factor"),
        ((1, 0, 1, 1), 3, "signature"),
        ((1, 0, 0, 10**90 + 2), 1, "too high"),
    ],
)
def test_what_has_no_patch_is_refused(form, signature, cause):
    with pytest.raises(InputError, match=cause):
        patch_of(form, signature)


@pytest.mark.slow
@pytest.mark.parametrize("without", [None, "ball", "arc", "thinning"])
@pytest.mark.parametrize(
    ("family", "signature", "form", "options"),
    [
        ("cubic", 1, (1, 0, -1, 1), {"bound": 60, "uniform": True}),
        ("cubic", 3, (1, 1, -2, -1), {"bound": 150}),
        ("quadratic", 0, (2, 1, 3), {"bound": 24, "radius": "3/2"}),
        ("quadratic", 2, (1, 0, -3), {"bound": 30}),
    ],
)
def test_the_areas_predict_the_hits_of_each_form(family, signature, form, options, without):
    settings, attempts = (
        make_settings(family, signature, seed=1, without=without, **options),
        1_500_000,
    )
    patch, canonical = settings.family.geometry(settings).patch(form), settings.sampler.canonical
    drawn = Counter(unpack(batch_of(settings, 1, attempts).forms))
    hits = {f: n for f, n in drawn.items() if canonical(f) == canonical(form)}
    areas = {tuple(p["form"]): p["area"] for p in patch.exhibit(GRID, 0).numbers["pieces"]}
    exact, actual = patch.expected_hits(attempts)
    seen = sum(hits.values())
    assert abs(seen - actual) < 4 * math.sqrt(actual)
    assert not without or abs(seen - exact) > 4 * math.sqrt(exact)
    assert sum(n for f, n in hits.items() if f not in areas) <= seen / 1000
    expected = np.array(list(areas.values())) * seen / sum(areas.values())
    observed = np.array([hits.get(f, 0) for f in areas])
    assert np.abs((observed - expected) / np.sqrt(expected + 1)).max() < 4.5


@pytest.mark.parametrize("folded", [0, 3, 99])
@pytest.mark.parametrize(("family", "signature"), KINDS)
def test_the_hits_land_on_the_pieces(family, signature, folded):
    settings, grid = make_settings(family, signature, 160, 1), Grid(60, 30, 4)
    run = Run(settings, 1, 600_000, 0)
    found = patches(run, [Subject()], [grid], folded, seconds=60)
    picture = found.exhibits[0].picture
    pixels, spots = (
        next(x for x in picture.layers if isinstance(x, k)) for k in (Pixels, LargePoints)
    )
    height, width = pixels.indices.shape
    shares = [(picture.x.share(x), 1 - picture.y.share(y)) for x, y in spots.points]
    inks = [
        pixels.inks[i] if (i := pixels.indices[int(y * height), int(x * width)]) >= 0 else None
        for x, y in shares
        if 0 <= x < 1 and 0 <= y < 1
    ]
    assert len(inks) > 15
    assert sum(hasattr(ink, "letter") for ink in inks) > 0.85 * len(inks)
