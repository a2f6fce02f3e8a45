"""The functions of the API. Each reads its keywords, runs a job and returns plain results."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from numbers import Number, Real
from typing import Any, Unpack

from ..api import Origin, Rings
from ..engine.arithmetic.arrays import unpack
from ..engine.errors import InputError
from ..engine.families import make_settings
from ..engine.fields.survey import of_fields
from ..engine.notation.listed_forms import gram_remark
from ..engine.sampling import reference
from ..engine.sampling.digits import DigitStream
from ..engine.sampling.ordered import Workers
from ..engine.sampling.parameters import LAST_ATTEMPT
from ..formats.paths import user_path
from ..formats.reading.reader import SavedSample, load
from ..jobs import checking, inspecting
from ..jobs.listing import listed, listing_of
from ..jobs.measuring import Measuring
from ..jobs.pari import require_pari
from ..jobs.running import workers_apart
from ..jobs.sources import Run, Source, samples
from ..text.fields import cautions
from . import converting
from .given import PathLike, form_from, held
from .keywords import (
    Keywords,
    Options,
    checked_executor,
    count_of,
    given_settings,
    integer,
    naming_keywords,
    warn,
)
from .progress import Progress, reporting
from .results import Attempt, Check, Field, Inspection, Measurement


def _column(column: str | int | None) -> str | None:
    return None if column is None else str(column)


@naming_keywords()
def census(
    *,
    signature: int,
    bound: int | str,
    family: str = "cubic",
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Unpack[Options],
) -> Rings[Any]:
    """Every ring, or ideal class, with |disc| ≤ bound: by its canonical form, in order of |disc|.

    >>> [ring.discriminant for ring in census(signature=3, bound=200)]
    [49, 81, 148, 169]
    """
    keywords = {"family": family, "signature": signature, "bound": bound, "seed": 0, **options}
    settings = make_settings(**given_settings(keywords, "signature", "bound"))
    workers = Workers(checked_executor(executor))
    listing, wrap = listing_of(settings), settings.family.description().wrap

    def rings() -> Iterator[object]:
        with reporting("listing", progress) as report:
            for window in listed(listing, workers):
                yield from (wrap(form, 0) for form in unpack(window.forms))
                for disc in window.discriminants[-1:].tolist():
                    report(abs(disc) / settings.bound)

    return Rings(rings(), settings.family, Origin.of(settings, is_drawn=False))


@naming_keywords()
def trace(*, attempt: int = 1, **settings: Unpack[Keywords]) -> Attempt:
    """One attempt of the run that `sample` makes with these settings, step by step.

    >>> trace(signature=3, bound=10**6, seed=7, attempt=60)
    Attempt(seed=7, attempt=60, outcome='accepted', form=(-4, -15, 18, 34))
    """
    run = make_settings(**given_settings(settings, "signature", "bound"))
    if not 1 <= (attempt := integer(attempt, "attempt")) <= LAST_ATTEMPT:
        raise InputError("attempt must be from 1 to 10^18")
    warn(run.cautions())
    return converting.attempt_of(reference.trace(run.sampler, DigitStream(run.seed), attempt), run)


@naming_keywords()
def inspect(
    form: Any, *, family: str | None = None, time_limit: float = inspecting.TIME_LIMIT_SECONDS
) -> Inspection:
    """All that can be said of one form, which is given as a text, as integers or as a ring.

    What is not found within `time_limit` seconds is None.

    >>> found = inspect("x^3 - 10")
    >>> found.discriminant, found.index, found.field_discriminant
    (-2700, 3, -300)
    """
    if not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError("time_limit takes a number of seconds")
    found = inspecting.inspect(*form_from(form, family), float(time_limit))
    warn(filter(None, [isinstance(form, str) and gram_remark(form)]))
    if found.working_on:
        warn([f"Stopped after {time_limit:g} s of {found.working_on}; time_limit allows more."])
    return converting.inspection_of(found)


def _loaded(
    path: PathLike, given: dict[str, Any], column: str | int | None, progress: Progress
) -> SavedSample:
    with reporting("reading", progress) as report:
        saved = load(user_path(os.fsdecode(path)).absolute(), given, report, column=_column(column))
    warn(saved.dialect.remarks)
    return saved


@naming_keywords()
def read(
    path: PathLike, *, column: str | int | None = None, progress: Progress = False
) -> Rings[Any]:
    """The rings of a file, one at a time. The whole file is checked before the first is given.

    `column` is the name or the number of the column that holds the forms, if several could.
    """
    saved = _loaded(path, {}, column, progress)
    settings, wrap = saved.settings, saved.settings.family.description().wrap
    warn([settings.exactness] if settings.without else [])
    origin = Origin.of(settings, saved.is_drawn)
    if not saved.knows_bound:
        del origin.stated["bound"]
    return Rings((wrap(*sample) for sample in samples(saved)), settings.family, origin)


@naming_keywords()
def check(
    source: PathLike | Iterable[Any],
    *,
    column: str | int | None = None,
    executor: Executor | None = None,
    progress: Progress = False,
    **settings: Unpack[Keywords],
) -> Check:
    """Test whether a file, or an iterable of rings or forms, has the predicted distribution.

    Give the settings that the source does not state, as for `sample`.

    >>> from cubic_tui import sample
    >>> rings = list(sample(2000, signature=3, bound=10**9, seed=1))
    >>> check(rings, bound=10**9).is_refuted, check(rings * 2, bound=10**9).is_refuted
    (False, True)
    """
    given, workers = given_settings(settings), Workers(checked_executor(executor))
    with reporting("checking", progress) as report:
        if isinstance(source, str | os.PathLike):
            path = user_path(os.fspath(source))
            checked = checking.check_file(path, given, _column(column), report, workers)
        else:
            checked = checking.check(held(source, given), report, workers)
    warn(checked.source.remarks)
    return converting.check_of(checked)


def _fields_source(what: Any, settings: Keywords, column: str | int | None) -> Source:
    if isinstance(what, Number):
        run = of_fields(make_settings(**given_settings(settings, "signature", "bound")))
        for name, value in run.options:
            if value is True and settings.get(name) is False:
                raise InputError(f"measure draws uniform fields, so {name} cannot be False")
        # The advice to test only small primes is of no use for fields.
        warn(caution.partition(" --maximal-below")[0] for caution in run.cautions())
        return Run(run, sample_count=count_of(what))
    if isinstance(what, str | os.PathLike):
        return _loaded(what, given_settings(settings), column, False)
    return held(what, given_settings(settings))


@naming_keywords()
def measure(
    n: int | PathLike | Iterable[Any] | None = None,
    *,
    source: PathLike | Iterable[Any] | None = None,
    gp: str | None = None,
    column: str | int | None = None,
    executor: Executor | None = None,
    progress: Progress = False,
    **settings: Unpack[Keywords],
) -> Measurement:
    """Find the class groups of n uniform random fields, or of a source's, and estimate their means.

    A source, which may stand in place of n, is a path or an iterable of rings or forms. `gp` is
    your own invariant: a GP expression in the polynomial f or its bnfinit K. It runs unchecked.
    PARI runs in other processes. A `KeyboardInterrupt` has what was found as its `measurement`,
    once the source has been read and tested.
    """
    if (n is None) == (source is None):
        raise TypeError("measure takes either a number of fields or a source")
    if not isinstance(gp, str | None):
        raise InputError(f"gp takes a GP expression as a text, not {type(gp).__name__}")
    require_pari()
    subject = _fields_source(source if n is None else n, settings, column)
    measuring, fields = Measuring(subject, gp), list[Field]()
    seed = subject.settings.seed if subject.is_drawn else None
    try:
        with (
            workers_apart(checked_executor(executor)) as workers,
            closing(measuring.blocks(samples(subject, workers=workers), workers)) as blocks,
            reporting("measuring", progress) as report,
        ):
            for block in blocks:
                fields += converting.fields_of(block, subject.settings)
                measuring.add(block)
                report(measuring.done / subject.sample_count)
    except KeyboardInterrupt as stop:
        done = fields[: measuring.done]
        vars(stop)["measurement"] = converting.measurement_of(measuring, done, seed, True)
        stop.add_note(f"sys.last_value.measurement has the {measuring.survey.count_text} so far.")
        raise
    has_passed = measuring.survey.fitness.has_passed
    warn(
        x
        for x in cautions(measuring.survey)
        if not (has_passed and x == measuring.survey.fitness.note)
    )
    return converting.measurement_of(measuring, fields, seed, False)
