"""The statistics of a file's rows: as they stand, or as the fields that they give."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..engine.arithmetic.arrays import Array, Forms, pack, unpack
from ..engine.fields.fitness import Fitness, fitness, untestable
from ..engine.rings.maximality import ONLY_MAXIMAL
from ..engine.rings.symmetry import UNIFORM
from ..engine.settings import Settings
from ..engine.statistics.survey import Survey
from ..formats.reading.reader import Chunk, SavedSample, chunks, load, require_unchanged


def surveyed(
    path: Path, given: Mapping[str, Any], column: str | None, progress: Callable[[float], None]
) -> tuple[SavedSample, Survey]:
    """Read a file, and return its description and the survey of its samples.

    One pass is enough, unless the settings are known only at the end of the file.
    """
    surveys: dict[Settings, Survey] = {}

    def unseeded(settings: Settings) -> Settings:  # joined files have several seeds
        return replace(settings, seed=0)

    def add(settings: Settings, chunk: Chunk) -> None:
        if (key := unseeded(settings)) not in surveys:
            surveys[key] = settings.survey()
        surveys[key].add_rows(chunk.forms, chunk.rows, chunk.invariants[0])

    saved = load(path, given, lambda share: progress(share if surveys else share / 2), add, column)
    require_unchanged(saved)
    if unseeded(saved.settings) not in surveys:
        surveys.clear()
        for done, chunk in enumerate(chunks(saved), 1):
            add(saved.settings, chunk)
            progress((1 + done / len(saved.index)) / 2)
    return saved, surveys[unseeded(saved.settings)]


def fitness_of(saved: SavedSample) -> Fitness:
    """Test whether a file holds all fields up to T, or a uniform sample of them. This factors.

    Drawn rings must be maximal. In any other table, a ring stands for its field.
    """
    settings = saved.settings.having(ONLY_MAXIMAL, True).as_drawn()
    blocks: Iterator[tuple[Forms, Array]] = ((x.forms, x.rows) for x in chunks(saved))
    if saved.attempts is None:
        description, orders, largest = settings.family.description(), [], 0
        for forms, rows in blocks:
            found = list(map(description.maximal_order, unpack(forms)))
            if None in found:
                return untestable(rows[found.index(None)])
            orders.append((packed := pack(list(filter(None, found)), len(forms)), rows))
            largest = max(largest, int(np.abs(description.invariants_of(packed)[0]).max()))
        blocks, settings = iter(orders), settings.having(UNIFORM, True)
        if "bound" not in saved.dialect.columns:
            least = settings.family.signature(settings.signature).least_bound
            settings = replace(settings, bound=max(largest, least))
    survey = settings.survey()
    for forms, rows in blocks:
        survey.add_rows(forms, rows)
    return fitness(survey.report(most_rows=0))
