"""The job of `measure`: the one loop over fields, which PARI measures in blocks."""

import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..engine.arithmetic.arrays import pack, unpack
from ..engine.arithmetic.integers import Form
from ..engine.conditions.maximality import ONLY_MAXIMAL
from ..engine.conditions.symmetry import UNIFORM
from ..engine.errors import WorkError
from ..engine.family import Family
from ..engine.fields.fitness import Fitness, fitness, untestable
from ..engine.fields.invariants import Findings
from ..engine.fields.survey import FieldSurvey, Measured
from ..engine.rings.structure import factor_degrees
from ..engine.sampling.ordered import HERE, Workers
from ..formats.reading.reader import SavedSample
from ..text.settings import heading
from ..text.spelling import printable
from .pari import invariants
from .running import answer_apart, answers
from .sources import HeldSample, Part, Run, Sample, Source, parts

_BLOCK_SECONDS, _BLOCK_SECONDS_WITH_A_START = 0.1, 1.0


class KnownSample(NamedTuple):
    """A sample with what an earlier run has found for its field, if anything."""

    form: Form
    attempt: int
    known: Findings | None


Block = list[tuple[Sample | KnownSample, Measured]]


def _measured(
    family: Family, samples: Sequence[Sample | KnownSample], expression: str | None
) -> Block:
    description, block = family.description(), Block()
    forms = pack([x.form for x in samples], len(family.coefficients))
    for sample, disc in zip(samples, description.invariants_of(forms)[0].tolist(), strict=True):
        # A degenerate ring has no field, and PARI refuses x².
        monic = description.monic(sample.form) if disc else (1, 0, 0)
        field = invariants(monic, expression, getattr(sample, "known", None))
        ring = Measured(
            field,
            not field or field.discriminant == disc,
            getattr(description.wrap(sample.form, 1), "automorphisms", 1) if field else 1,
            not field and len(factor_degrees(tuple(monic))) > 1,
        )
        block.append((sample, ring))
    return block


def _paced(call: Callable[[], Block]) -> tuple[Block, int]:
    """Measure a block, and say how many fields the next should have.

    PARI needs a main thread. So a worker that is a thread, as Dask's are, starts a process.
    """
    started, is_main = time.perf_counter(), threading.current_thread() is threading.main_thread()
    block = call() if is_main else answer_apart(call)
    seconds = _BLOCK_SECONDS if is_main else _BLOCK_SECONDS_WITH_A_START
    return block, int(len(block) * seconds / (time.perf_counter() - started))


def _fitness(source: SavedSample | HeldSample) -> Fitness:
    """Test whether these are all fields up to T, or a uniform sample of them. This factors.

    Drawn rings must be maximal. In any other table, a ring stands for its field.
    """
    settings = source.settings.having(ONLY_MAXIMAL, True).as_drawn()
    blocks: Iterable[Part] = parts(source)
    if not source.is_drawn:
        description, orders, largest = settings.family.description(), [], 0
        for part in blocks:
            found = list(map(description.maximal_order, unpack(part.forms)))
            if None in found:
                return untestable(part.rows[found.index(None)])
            orders.append(part._replace(forms=pack(list(filter(None, found)), len(part.forms))))
            largest = max(
                largest, int(np.abs(description.invariants_of(orders[-1].forms)[0]).max())
            )
        blocks, settings = orders, settings.having(UNIFORM, True)
        if not source.knows_bound:
            least = settings.family.signature(settings.signature).least_bound
            settings = replace(settings, bound=max(largest, least))
    survey = settings.survey()
    for part in blocks:
        survey.add_rows(part.forms, part.rows)
    return fitness(survey.report(most_rows=0))


class Measuring:
    """The means over a source's fields, as far as they have been measured.

    Making one tests whether the limits apply to the source. `expression` is the user's own, in GP.
    """

    def __init__(self, source: Source, expression: str | None = None) -> None:
        settings = self.settings = source.settings
        self._expression, self._is_run = expression, isinstance(source, Run)
        self.survey = FieldSurvey(settings, source.is_drawn, bool(expression))
        self.last_attempt = 0  # that gave the last of the fields
        self.title = heading(settings)
        if not source.is_drawn:  # its T and its scope would be guesses
            self.title = f"{settings.family}, signature {settings.signature}"
            if isinstance(source, SavedSample):
                self.title += f" · {printable(source.path.name)}"
        if not isinstance(source, Run):
            self.survey.fitness = answer_apart(partial(_fitness, source))

    @property
    def done(self) -> int:
        return self.survey.means.fields

    def blocks(
        self, samples: Iterator[Sample | KnownSample], workers: Workers = HERE
    ) -> Generator[Block, None, None]:
        """Yield the samples with their fields, in their own order however long any of them takes.

        The caller hands each block to `add`, together with whatever else must happen to it.
        """
        size = 1

        def calls() -> Iterator[Callable[[], tuple[Block, int]]]:
            while some := list(islice(samples, size)):
                yield partial(
                    _paced, partial(_measured, self.settings.family, some, self._expression)
                )

        for block, wanted in answers(calls(), workers, apart=True):
            if self._is_run and not all(ring.is_maximal for _, ring in block):
                raise WorkError("PARI and the sampler disagree on a field's discriminant")
            size = max(min(wanted, 4 * size), 1)
            yield block

    def add(self, block: Block) -> None:
        for sample, ring in block:
            self.survey.add(ring)
            self.last_attempt = sample.attempt
