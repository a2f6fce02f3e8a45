"""The chances that objects would have if the sampler never sheared, so that t was always 0."""

from dataclasses import replace

import numpy as np

from ...arithmetic.arrays import unpack
from ...sampling.parameters import Parameters
from ...statistics.census import Census
from ...statistics.report import Chart, Row
from ..family import BinaryFamily
from ..geometry.acceptance import Acceptance
from ..geometry.pieces import anchor, cut

_MOST_OBJECTS = 30
_POINTS = 20_000


def unsheared_chart(family: BinaryFamily, parameters: Parameters, census: Census | None) -> Chart:
    """The chart of each object's share of the line t = 0, y ≥ 1, over all of its forms."""
    chart = Chart(
        "no-shear",
        "Drawing with no shear",
        "disc and form",
        "chance",
        f"With t = 0 in every draw, each {family.noun} would have the chance of its bar. In an "
        "exact sampler it has that of its mark.",
        percent=True,
    )
    if census is None or len(census.weights) > _MOST_OBJECTS:
        return replace(chart, notes=(f"There are too many {family.nouns} to show. Try T = 80.",))
    heights = _POINTS / (np.arange(_POINTS) + 0.5)  # evenly in 1/y
    exact, sampler = replace(parameters, without=None), family.sampler(parameters)
    objects = list(zip(unpack(census.forms), census.discriminants.tolist(), strict=True))
    lengths = []
    for form, disc in objects:
        acceptance = Acceptance(family.space, exact, disc)
        pieces = cut(acceptance, anchor(acceptance, form, sampler.canonical))
        forms = (acceptance.floats(image) for piece in pieces for image in piece.areas)
        lengths.append(sum(np.mean(acceptance.beyond_ball(f, 0.0, heights) < 0) for f in forms))
    total = sum(lengths) or 1
    fair = (census.weights / census.weights.sum()).tolist()
    rows = (
        Row(f"disc {disc} {form}", float(length / total), None, None, share, form=form)
        for (form, disc), length, share in zip(objects, lengths, fair, strict=True)
    )
    return replace(chart, rows=tuple(rows))
