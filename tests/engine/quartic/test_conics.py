"""The picture of a pair."""

import numpy as np
import pytest
from evaluators import batch_of

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.pictures.geometry import Moment
from cubic_tui.engine.pictures.picture import Curve, Grid, Mark


def shown(settings, moment):
    geometry = settings.family.geometry(settings)
    return geometry.show("conics", settings.seed, moment, Grid(60, 20)).exhibit


def distance(point, curves):
    point, least = complex(*point), 9
    for curve in curves:
        corners = np.array(curve.points) @ [1, 1j]
        start, side = corners[:-1], np.diff(corners)
        share = np.clip(((point - start) / (side + 1e-30)).real, 0, 1)
        least = np.abs(start + share * side - point).min(initial=least)
    return least


@pytest.mark.parametrize("signature", [4, 2, 0])
@pytest.mark.parametrize("bound", ["10^7", "10^400"])
def test_the_marks_are_in_view_on_both_conics_and_count_the_real_embeddings(signature, bound):
    settings = make_settings("quartic", signature, bound, 1)
    attempts = batch_of(settings, 1, 50_000).attempts[:8].tolist()
    assert len(attempts) > 4
    for attempt in attempts:
        layers = shown(settings, Moment(attempt)).picture.layers
        points = [layer.point for layer in layers if isinstance(layer, Mark)]
        assert len({(round(x, 3), round(y, 3)) for x, y in points}) == signature
        for letter in "AB":
            curves = [x for x in layers if isinstance(x, Curve) and x.ink.letter == letter]
            assert all(distance(point, curves) < 0.01 for point in points)
        assert np.abs(points).max(initial=0) < 1


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
def test_degenerate_pairs_and_early_ends_have_an_exhibit():
    settings = make_settings("quartic", 2, 283, 1)
    stories = {shown(settings, Moment(attempt)).story[:20] for attempt in range(1, 300)}
    assert stories >= {"This attempt ended b", "Two of the four comm", "The conics share no "}
    assert shown(settings, Moment(3, steps=frozenset({"draw"}))).picture is None
