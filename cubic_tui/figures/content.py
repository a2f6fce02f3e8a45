"""What a figure shows, worked out as plain data."""

import math
from collections.abc import Generator
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeAlias, cast

from ..engine.conditions.maximality import ONLY_MAXIMAL
from ..engine.errors import InputError
from ..engine.family import FIELDS, PATCH
from ..engine.fields.survey import of_fields
from ..engine.notation.phrases import Phrase
from ..engine.pictures.exhibit import Exhibit
from ..engine.pictures.geometry import Moment, Nudge
from ..engine.pictures.picture import Grid
from ..engine.pictures.study import Study
from ..engine.sampling.trace import ACCEPTED, Cause
from ..engine.statistics.comparison import compared, compared_means
from ..engine.statistics.report import Chart
from ..engine.study_views import MOVES
from ..formats.reading.reader import chunks
from ..jobs.measuring import Measuring
from ..jobs.pari import require_pari
from ..jobs.sources import Run, samples
from ..text.beside import run_names
from ..text.settings import heading
from . import planes
from .attempts import batches, first_accepted
from .exhibits import Subject, patches, show, study
from .spec import DOMAIN, LATTICE, FigureSpec, is_steered

MOST_DRAWS, MOST_ROWS = 2000, 2500
_GRID, _HALF_GRID, _ROUGH_GRID = Grid(72, 25, 10), Grid(48, 18, 10), Grid(8, 3)
_WIDE_GRID = Grid(110, 22, 8)  # for two pictures
_QUICK_BITS = 200  # past such a T, each pixel of a slice costs much more
_FOLLOWING_SECONDS = 0.5


@dataclass(frozen=True)
class Content:
    """What one figure shows, as plain data that is ready to draw: exhibits or a chart."""

    spec: FigureSpec
    about: tuple[str, ...]  # which attempts or samples it shows
    exhibits: tuple[Exhibit, ...] = ()
    grid: Grid = _GRID  # the grid for which the exhibits were made
    chart: Chart | None = None
    own_subtitle: str = ""  # for a chart from the API, which no command can make again
    second: "Content | None" = None  # the same figure of the run beside this one

    @property
    def title(self) -> Phrase:
        if self.chart:
            return (self.chart.title,)
        first, *others = self.exhibits
        if others:
            return ("Two patches, side by side",)
        return "The patch of " if self.spec.forms else "", *first.title

    @property
    def subtitle(self) -> str:
        parts = heading(self.spec.settings, self.spec.has_seed), *self.about
        return self.own_subtitle or " · ".join(parts)


Work: TypeAlias = Generator[float, None, Content]  # yields the share that is done


def work_out(spec: FigureSpec) -> Work:
    """Compute a figure's `Content` and return it, yielding the share that is done on the way."""
    spec = spec.essential()
    family = spec.settings.family
    if spec.name in family.studies or spec.study:
        return _study(spec)
    if spec.name == PATCH:
        return (yield from _patches(spec))
    if spec.name == FIELDS:
        return (yield from _fields(spec))
    if spec.name in family.topics:
        return (yield from _statistic(spec))
    if spec.name in family.contrasts:
        assert spec.settings.predictions
        return _charted(spec, (), spec.settings.predictions.contrast(spec.name))
    return _domain(spec) if spec.name == DOMAIN else _attempt(spec)


def _about_attempts(spec: FigureSpec) -> tuple[str, ...]:
    """The part of the subtitle that says which attempts are counted; empty if there are none."""
    if not spec.attempts:
        return ()
    noun = "attempts" if spec.attempts > 1 else "attempt"
    start = f" from number {spec.first:,} on" if spec.first > 1 else ""
    return (f"{spec.attempts:,} {noun}{start}",)


def _attempt(spec: FigureSpec) -> Content:
    """The content of a figure of one attempt: its lattice, or one of the family's views."""
    settings, pointer = spec.settings, spec.pointer
    moment = spec.moment or Moment(first_accepted(settings)[0])
    spec = replace(spec, moment=moment)
    about = [f"attempt {moment.attempt:,}"]
    if moment.chosen:
        about.append("chosen digits")
    if spec.name == LATTICE:
        return Content(spec, tuple(about), (planes.lattice(settings, moment, _GRID),))
    grid = _GRID if settings.bound.bit_length() <= _QUICK_BITS else _GRID._replace(detail=4)
    # A nudge that goes nowhere still brings the pointer within the picture.
    showing = show(settings, spec.name, moment, grid, pointer, [Nudge(0, 0)] if pointer else [])
    _require_picture(showing.exhibit)
    if pointer and showing.pointer:
        if is_steered(spec.name, settings.family):
            pairs = zip(pointer, showing.pointer, strict=True)
            if not all(math.isclose(*pair, abs_tol=1e-6) for pair in pairs):
                raise InputError(
                    "--steer takes t from -0.5 to 0.5, and s from 0.931 up to the cusp"
                )
            about.append("moved by hand")
        elif pointer != showing.pointer:
            raise InputError("this --point lies outside the slice")
    return Content(spec, tuple(about), (showing.exhibit,), grid)


def _require_picture(exhibit: Exhibit) -> None:
    if exhibit.picture is None:
        raise InputError(exhibit.story[0].lower() + exhibit.story[1:].removesuffix("."))


def _study(spec: FigureSpec) -> Content:
    """The content of a figure of the proof, such as the ellipse or a moved patch."""
    wanted = spec.study or Study(spec.name)
    grid = _WIDE_GRID if wanted.has_companion else _GRID
    exhibit, settled = study(spec.settings, wanted, grid)
    _require_picture(exhibit)
    about = (", ".join(map(str, wanted.moves)),) if wanted.moves else ()
    return Content(replace(spec, study=settled), about, (exhibit,), grid)


def _patches(spec: FigureSpec) -> Work:
    """The content of a figure of patches: the draws that give each of the chosen forms."""
    subjects = [Subject(form) for form in spec.forms] or [Subject()]
    asked, count = (spec.settings, spec.run, subjects), len(subjects)
    while spec.attempts:
        found = patches(*asked, [_ROUGH_GRID] * count, 0, _FOLLOWING_SECONDS)
        if found.is_up_to_date:
            break
        yield found.followed
    grid = _GRID if count == 1 else _HALF_GRID
    found = patches(*asked, [grid] * count, spec.fold, 0)
    for exhibit in found.exhibits:
        _require_picture(exhibit)
        form = tuple(cast(list[int], exhibit.numbers["form"]))
        unmoved = study(spec.settings, Study(MOVES, form), _ROUGH_GRID)[0]
        exhibit.numbers["ordinary_area"] = unmoved.numbers.get("ordinary_area")
    spec = replace(spec, forms=tuple(found.forms), fold=min(spec.fold, found.folds))
    return Content(spec, _about_attempts(spec), tuple(found.exhibits), grid)


def _domain(spec: FigureSpec) -> Content:
    """The content of a figure of the latest draws of a run, or of the first draws of a file."""
    settings, saved, about = spec.settings, spec.saved, _about_attempts(spec)
    ends: dict[int, Cause] = {}
    if saved is None:
        outcomes = settings.sampler.outcomes
        for batch in batches(settings, spec.run[-MOST_DRAWS:]):
            ends.update(enumerate((outcomes[x] for x in batch.outcomes.tolist()), batch.first))
    elif saved.attempts is None:
        raise InputError(
            f"{saved.path.name} does not say which draws gave its samples. "
            "Try a CSV from `sample`, or the figure `shapes`"
        )
    else:
        numbers = (k for c in chunks(saved) if c.attempts is not None for k in c.attempts.tolist())
        ends = dict.fromkeys(islice(numbers, MOST_DRAWS), ACCEPTED)
        about = (f"{saved.sample_count:,} saved samples",)
    return Content(spec, about, (planes.domain(settings, ends, spec.moment),))


def _statistic(spec: FigureSpec) -> Work:
    """The content of a figure of one statistic, counted over a run or a saved file."""
    survey = spec.settings.survey()
    if spec.saved:
        for chunk in chunks(spec.saved):
            survey.add_rows(chunk.forms, chunk.rows)
            yield survey.progress.samples / spec.saved.sample_count
    for batch in batches(spec.settings, spec.run):
        survey.add_attempts(batch)
        yield survey.progress.tally.attempts / spec.attempts
    report = survey.report(MOST_ROWS)
    chart = report.chart(spec.name, spec.prime)
    misfits = (f"✗ cannot have been drawn with these settings: {x}" for x in report.misfits)
    noun = "sample" if report.samples == 1 else "samples"
    if spec.saved:
        noun = f"saved {noun}"
    about = (*_about_attempts(spec), f"{report.samples:,} {noun}")
    chart = replace(chart, notes=(*chart.notes, *misfits))
    if spec.beside is None:
        return _charted(spec, about, chart)
    second = None
    if spec.name in spec.beside.family.topics:
        second = yield from _statistic(replace(spec, settings=spec.beside, beside=None))
    both = compared(chart, second.chart if second else None, run_names(spec.settings, spec.beside))
    if second and both.beside:
        about = (*about[:-1], f"{about[-1]} in A, {second.about[-1]} in B")
    return replace(_charted(spec, about, both), second=second)


def _fields(spec: FigureSpec) -> Work:
    """The content of a figure of class groups. A run is made one of fields, if it is not yet."""
    require_pari()
    if not (spec.saved or spec.settings[ONLY_MAXIMAL]):
        spec = replace(spec, settings=of_fields(spec.settings))
    source = spec.saved or Run(spec.settings.as_drawn(), spec.first, spec.attempts)
    measuring = Measuring(source)
    for block in measuring.blocks(samples(source)):
        measuring.add(block)
        if spec.saved:
            yield measuring.done / spec.saved.sample_count
        else:
            yield (measuring.last_attempt + 1 - spec.first) / spec.attempts
    chart, about = measuring.survey.chart(), _about_attempts(spec)
    if spec.beside is None:
        return _charted(spec, about, chart)
    second = yield from _fields(replace(spec, settings=spec.beside, beside=None))
    assert second.chart
    spec = replace(spec, beside=second.spec.settings)
    both = compared_means(chart, second.chart, run_names(spec.settings, second.spec.settings))
    return replace(_charted(spec, about, both), second=second)


def _charted(spec: FigureSpec, about: tuple[str, ...], chart: Chart) -> Content:
    """The content of a figure that shows `chart`. Raises `InputError` if the chart is empty."""
    if not chart.rows:
        raise InputError(f"the chart {spec.name} has nothing to draw. {' '.join(chart.notes)}")
    return Content(spec, about, chart=chart)
