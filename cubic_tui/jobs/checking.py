"""The job of `check`: the statistics of a sample's rows, and the verdict on them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..engine.arithmetic.arrays import Array
from ..engine.conditions.maximality import ONLY_MAXIMAL
from ..engine.sampling.ordered import HERE, Workers
from ..engine.settings import Settings
from ..engine.statistics.report import Judgement, Report
from ..engine.statistics.survey import Survey, screened
from ..formats.reading.reader import Chunk, SavedSample, load, require_unchanged
from ..text.settings import heading
from ..text.statistics import conclusion
from .running import answers
from .sources import HeldSample, Part, parts

Progress = Callable[[float], None]  # is told the share of the work that is done


@dataclass(frozen=True)
class Checked:
    """A sample, with the survey of all its rows."""

    source: SavedSample | HeldSample
    survey: Survey

    def is_refuted(self, report: Report) -> bool:
        return bool(self.source.settings.without) or report.judgement is Judgement.REFUTED

    def lines(self, report: Report) -> list[str]:
        """The verdict, what it is about, and then its reasons and any remarks."""
        source, settings = self.source, self.source.settings
        verdict, *reasons = conclusion(report)
        if settings.without:
            verdict = f"✗ Refuted by its own mark: {settings.exactness}."
            reasons = reasons if report.judgement is Judgement.REFUTED else []
        noun = "sample" if source.sample_count == 1 else "samples"
        subject = f"{source.sample_count:,} {noun} · {heading(settings, with_seed=False)}"
        remarks = [*source.remarks, *(chart.remark for chart in report.charts if chart.remark)]
        if report.judgement is Judgement.REFUTED and not source.is_drawn:
            example = "" if settings[ONLY_MAXIMAL] else ", such as --only-maximal"
            remarks.append(
                f"If it was drawn with other settings{example}, give them. A complete table is no "
                "random sample, and is refuted as it has no repeats."
            )
        return [verdict, subject, *reasons, *remarks]


def _screened(settings: Settings, part: Part) -> tuple[Part, Array, Array]:
    description = settings.family.description()
    disc = description.invariants_of(part.forms)[0]
    return part, disc, screened(settings.sampler, description, part.forms, disc)


def check(source: SavedSample | HeldSample, progress: Progress, workers: Workers = HERE) -> Checked:
    """Survey a sample. The workers test each row by itself, which may need factoring."""
    survey, done = source.settings.survey(), 0
    calls = (partial(_screened, source.settings, part) for part in parts(source))
    for part, disc, codes in answers(calls, workers):
        survey.add_rows(part.forms, part.rows, disc, codes)
        progress((done := done + len(part.rows)) / source.sample_count)
    return Checked(source, survey)


def check_file(
    path: Path,
    given: Mapping[str, Any],
    column: str | None,
    progress: Progress,
    workers: Workers = HERE,
) -> Checked:
    """Read a file and survey it.

    Without workers one pass is enough, unless the settings are known only at the end of the file.
    """
    surveys: dict[Settings, Survey] = {}

    def unseeded(settings: Settings) -> Settings:  # joined files have several seeds
        return replace(settings, seed=0)

    def add(settings: Settings, chunk: Chunk) -> None:
        if not workers.executor:
            if (key := unseeded(settings)) not in surveys:
                surveys[key] = settings.survey()
            surveys[key].add_rows(chunk.forms, chunk.rows, chunk.invariants[0])

    saved = load(path, given, lambda share: progress(share if surveys else share / 2), add, column)
    require_unchanged(saved)
    if survey := surveys.get(unseeded(saved.settings)):
        return Checked(saved, survey)
    surveys.clear()
    return check(saved, lambda share: progress((1 + share) / 2), workers)
