"""What the obvious way gives: draw each coefficient from one range, and keep the forms that fit."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from ...arithmetic.arrays import unpack
from ...sampling.digits import DigitStream
from ...sampling.fast import Block
from ...sampling.parameters import Parameters
from ...statistics.census import CENSUS_ORDER, Census
from ...statistics.report import Chart, Overview, Row
from ..family import BinaryFamily

_MOST_OBJECTS = 2500


def _reading(noun: str, shown_as: str) -> str:
    return (
        f"The chance of a {noun} is in proportion to {shown_as}. In an exact sampler it would be "
        "in proportion to its mark."
    )


def naive_chart(family: BinaryFamily, parameters: Parameters, census: Census | None) -> Chart:
    """The chart of how many forms each object has in a cube of coefficients.

    Every form of the cube is counted, so the values give exact chances and are not a sample.
    """
    chart = Chart(
        "naive",
        "Drawing the coefficients from a cube",
        "disc and form",
        "forms in the cube",
        _reading(family.noun, "its bar"),
        overview=Overview(CENSUS_ORDER, _reading(family.noun, "the height of its dot")),
    )
    if census is None or len(census.weights) > _MOST_OBJECTS:
        return replace(chart, notes=(f"There are too many {family.nouns} to list. Try T = 200.",))

    space, sampler = family.space, family.sampler(parameters)
    reach = math.ceil(parameters.bound ** (1 / space.disc_degree))
    cube = np.indices((2 * reach + 1,) * sampler.size, np.int64).reshape(sampler.size, -1) - reach
    sizes = space.sign(parameters.signature) * space.discriminant(*cube)
    block = Block(DigitStream(0), 1, len(sizes), sampler.outcomes, sampler.size)
    block.offsets = np.flatnonzero((sizes > 0) & (sizes <= parameters.bound))
    block.forms = cube[:, block.offsets]
    sampler.test_forms(block)
    counts = Counter(unpack(sampler.canonical_forms(block.forms)))

    fair = (counts.total() * census.weights / census.weights.sum()).tolist()
    objects = zip(unpack(census.forms), census.discriminants.tolist(), fair, strict=True)
    rows = tuple(
        Row(f"disc {disc} {form}", counts[form], None, None, share, form=form)
        for form, disc, share in objects
    )
    kept = f"{counts.total():,} of {len(sizes):,} forms are kept"
    note = f"Coefficients from −{reach} to {reach}: {kept}"
    if missed := len(rows) - len(counts):
        note += f", and {missed:,} of the {len(rows):,} {family.nouns} never come"
    return replace(chart, rows=rows, notes=(note,))
