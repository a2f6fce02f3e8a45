"""What the explorer asks of a child process about the samples so far, of a run or of a file."""

import time
from collections.abc import Generator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from ..engine.arithmetic.arrays import unpack
from ..engine.arithmetic.integers import Form
from ..engine.description.description import Card
from ..engine.sampling.parameters import REDUCE
from ..engine.sampling.run import Pacer
from ..engine.sampling.trace import Trace
from ..engine.settings import Settings
from ..engine.statistics.comparison import compared_reports
from ..engine.statistics.report import Chart, Forecast, Report
from ..formats.reading.reader import SavedSample, chunks
from ..formats.writing.layout import Layout
from ..formats.writing.records import report_csv
from ..formats.writing.rows import rows
from ..jobs.measuring import Measuring
from ..jobs.sources import Run, parts, samples
from ..text.beside import run_names
from ..text.narration import card_lines, transcript

_EXAMINING_SECONDS = 0.2
_MOST_LISTED, _MOST_FIELDS = 2500, 100


Source: TypeAlias = Run | SavedSample


class SampleRow(NamedTuple):
    """One row of the Samples table. `attempt` is None if a file does not give it."""

    attempt: int | None
    form: Form
    invariants: Form


def forecast(settings: Settings) -> Forecast:
    """The predicted share of each outcome. It is empty if the family has no predictions."""
    return settings.forecast


def contrast(settings: Settings, topic: str) -> Chart:
    """The named chart of what another way to sample would give."""
    assert settings.predictions
    return settings.predictions.contrast(topic)


def in_full(card: Card | None, trace: Trace | None) -> tuple[list[str], list[str]]:
    """The lines of a card and the lines of a trace, with no number shortened."""
    return card_lines(card, None) if card else [], list(transcript(trace, None)) if trace else []


def sample_rows(source: Source, skip: int, count: int) -> Generator[SampleRow, None, None]:
    """Yield the table's rows for `count` samples of the source, after the first `skip`."""
    sampler, description = source.settings.sampler, source.settings.family.description()
    reduces = isinstance(source, Run) and source.settings[REDUCE]
    if isinstance(source, Run):  # reduce below, so that no time goes on the skipped samples
        source = replace(source, settings=source.settings.as_drawn())
    for forms, attempts, _ in parts(source, skip, count):
        invariants = zip(*description.invariants_of(forms), strict=True)
        for i, (form, values) in enumerate(zip(unpack(forms), invariants, strict=True)):
            shown = sampler.canonical(form) if reduces else form
            yield SampleRow(int(attempts[i]) or None, shown, tuple(map(int, values)))


def next_fields(source: Source, measuring: Measuring | None) -> Measuring:
    """Measure the source's next fields for a moment, and return how far that has got."""
    measuring = measuring or Measuring(source)
    skip, count = measuring.done, min(source.sample_count - measuring.done, _MOST_FIELDS)
    if isinstance(source, Run):  # go on from the last attempt, and not from the run's first
        source, skip = Run(source.settings, max(source.first, measuring.last_attempt + 1)), 0
    deadline = time.monotonic() + _EXAMINING_SECONDS
    for block in measuring.blocks(samples(source, skip, count if measuring.done else 1)):
        measuring.add(block)
        if time.monotonic() > deadline:
            break
    return measuring


def export(source: Source, count: int, layout: Layout) -> Generator[tuple[str, float], None, None]:
    """Yield the text of the first `count` samples piece by piece, with the share that is done.

    The layout's closing is left to the caller. A run goes on past its last counted attempt, if it
    has fewer samples than that.
    """
    yield layout.opening(), 0
    done = 0
    endless = Run(source.settings, source.first) if isinstance(source, Run) else source
    for forms, attempts, _ in parts(endless, 0, count):
        text = layout.body(rows(layout, forms, attempts), done > 0)
        done += forms.shape[1]
        yield text, done / count


class _Examiner:
    """A `Survey` of a run or a file, which takes in the samples a block at a time."""

    def __init__(self, source: Source) -> None:
        self.survey = source.settings.survey()
        self._pacer = Pacer(source.settings.as_drawn().sampler, _EXAMINING_SECONDS / 4)
        self._chunks = None if isinstance(source, Run) else chunks(source)

    def step(self, source: Source) -> bool:
        """Add the source's next block to the survey. Return False if there was none left."""
        if isinstance(source, Run):
            done, seed = self.survey.progress.tally.attempts, source.settings.seed
            if done < source.attempts:
                batch = self._pacer.evaluate(seed, source.first + done, source.attempts - done)
                self.survey.add_attempts(batch)
            return done < source.attempts
        assert self._chunks is not None
        if chunk := next(self._chunks, None):
            self.survey.add_rows(chunk.forms, chunk.rows)
        return chunk is not None


_kept_examiner = lru_cache(maxsize=2)(_Examiner)  # for a run, and one beside it


def _examiner(source: Source) -> _Examiner:
    """The examiner for this source, kept from the last call if it can carry on from there."""
    if not isinstance(source, Run):
        return _kept_examiner(source)
    start = replace(source, attempts=0, sample_count=0)
    if _kept_examiner(start).survey.progress.tally.attempts > source.attempts:  # the run was reset
        _kept_examiner.cache_clear()
    return _kept_examiner(start)


def _examiners(source: Source, beside: Settings | None) -> list[tuple[_Examiner, Source]]:
    """The source with its examiner, and then the same attempts of a run beside it, if any."""
    sources = [source]
    if beside and isinstance(source, Run):
        sources.append(Run(beside, source.first, source.attempts))
    return [(_examiner(x), x) for x in sources]


def _step(examiners: list[tuple[_Examiner, Source]]) -> bool:
    """Add a block to the survey that is behind. Return False if there was none left."""
    examiner, source = min(examiners, key=lambda x: x[0].survey.progress.tally.attempts)
    return examiner.step(source)


def examine(source: Source, beside: Settings | None = None) -> tuple[Report, bool]:
    """Survey the source for a moment more. Return the report, and whether it covers everything.

    With the settings of a run `beside` it, the report's charts compare the two.
    """
    examiners = _examiners(source, beside)
    deadline = time.monotonic() + _EXAMINING_SECONDS
    while (more := _step(examiners)) and time.monotonic() < deadline:
        pass
    report, *others = (examiner.survey.report(_MOST_LISTED) for examiner, _ in examiners)
    if more and not isinstance(source, Run):  # the start of a sorted file is no fair sample
        report = report.withheld("the file is still being read")
    if beside and others:
        report = compared_reports(report, others[0], run_names(source.settings, beside))
    return report, not more


def export_statistics(
    source: Source, beside: Settings | None = None
) -> Generator[tuple[str, float], None, None]:
    """Yield empty text with the share done while the survey runs, and then the report as CSV."""
    examiners = _examiners(source, beside)
    while _step(examiners):
        yield "", examiners[0][0].survey.progress.samples / max(source.sample_count, 1)
    yield report_csv([(x.survey.report(), run.settings) for x, run in examiners]), 1
