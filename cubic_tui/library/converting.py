"""The engine's findings as the plain results of the API."""

import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from flint import fmpz

from ..engine.arithmetic.balls import Ball
from ..engine.description.findings import InspectionResult
from ..engine.fields.invariants import group_from
from ..engine.fields.survey import GRH, SLOW_LIMITS
from ..engine.notation.long_tuples import LongTuple
from ..engine.sampling.trace import Trace, Value
from ..engine.settings import Settings
from ..engine.statistics import report
from ..figures.content import MOST_ROWS, Content
from ..figures.files import drawn, in_unicode
from ..figures.spec import FigureSpec
from ..jobs.checking import Checked
from ..jobs.measuring import Block, Measuring
from ..text.fields import cautions, report_lines
from ..text.markup import MARKUPS
from ..text.narration import findings_rows
from ..text.worked_attempt import document
from . import results
from .keywords import in_keywords

_INTEGER = re.compile("-?[0-9]+")


def _number(x: Any) -> Any:
    """One of NumPy's numbers as Python's own."""
    return x.item() if hasattr(x, "item") else x


def _chart(chart: report.Chart, settings: Settings, subtitle: str) -> results.Chart:
    rows = tuple(
        results.Row(x.label, *map(_number, (x.observed, x.low, x.high, x.predicted)))
        for x in chart.rows
    )
    content = Content(FigureSpec(chart.topic, settings), (), chart=chart, own_subtitle=subtitle)
    figure = results.Display(partial(drawn, content, "png")) if rows else results.Display()
    if verdict := chart.verdict:
        judged = verdict.judgement.value, in_keywords(verdict.reason), verdict.within
        return results.Chart(chart.title, *judged, rows, figure)
    return results.Chart(chart.title, None, "", None, rows, figure)


def check_of(checked: Checked) -> results.Check:
    source, found = checked.source, checked.survey.report(MOST_ROWS)
    lines = tuple(map(in_keywords, checked.lines(found)))
    tests = {
        f"{x.topic}_{x.prime}" if x.prime else x.topic: _chart(x, source.settings, lines[1])
        for x in found.charts
        if x.verdict
    }
    return results.Check(
        checked.is_refuted(found), source.sample_count, tests, found.misfits, lines
    )


def fields_of(block: Block, settings: Settings) -> list[results.Field]:
    wrap, fields = settings.family.description().wrap, []
    for sample, (x, *_) in block:
        found = (
            (x.discriminant, x.class_group, x.narrow_class_group, x.regulator, x.value or None)
            if x
            else ()
        )
        fields.append(results.Field(wrap(sample.form, sample.attempt), *found))
    return fields


def measurement_of(
    measuring: Measuring, fields: Sequence[results.Field], seed: int | None, is_watched: bool
) -> results.Measurement:
    survey = measuring.survey
    estimates = results.Estimates(
        (x.name, results.Estimate(e.mean, e.low, e.high, x.limit, x.status))
        for x, e in survey.estimates(is_watched)
    )
    return results.Measurement(
        estimates,
        tuple(fields),
        survey.means.unresolved,
        seed,
        (*map(in_keywords, cautions(survey)), GRH, SLOW_LIMITS),
        _chart(survey.chart(is_watched), measuring.settings, measuring.title),
        tuple(map(in_keywords, report_lines(survey, is_watched, measuring.title))),
    )


def _value(value: Value) -> int | results.Interval:
    return results.Interval(value.lower, value.upper) if isinstance(value, Ball) else value


def attempt_of(trace: Trace, settings: Settings) -> results.Attempt:
    def worked() -> str:
        words = ["--attempt", str(trace.attempt), "--format", "markdown"]
        with in_unicode():
            return "\n\n".join(
                filter(None, document(MARKUPS["markdown"], settings, [trace], words))
            )

    iterations = tuple(
        results.Iteration(
            each.precision,
            tuple(
                results.Step(
                    x.kind.name, x.status.value, {k: _value(v) for k, v in x.values.items()}
                )
                for x in each.steps
            ),
        )
        for each in trace.iterations
    )
    form = trace.form and LongTuple(map(int, trace.form))
    named = settings.seed, trace.attempt, trace.outcome.name
    return results.Attempt(*named, form, dict(trace.digits), iterations, results.Display(worked))


def _with_integers(value: Any) -> Any:
    """A value for JSON, with tuples for its lists and integers for the texts that spell one."""
    if isinstance(value, dict):
        return {key: _with_integers(x) for key, x in value.items()}
    if isinstance(value, list):
        return tuple(map(_with_integers, value))
    return int(fmpz(value)) if isinstance(value, str) and _INTEGER.fullmatch(value) else value


_FACT_READERS: dict[str, Any] = {
    "splitting": lambda types: {int(p): name for p, name in types.items()},
    "shape": lambda texts: tuple(map(float, texts)),
    "class_group": group_from,
}


def inspection_of(found: InspectionResult) -> results.Inspection:
    facts = {
        key: None if fact.value is None else _FACT_READERS.get(key, _with_integers)(fact.value)
        for key, fact in found.facts.items()
    }
    rows = tuple((label, in_keywords(text)) for label, text in findings_rows(found))
    table = tuple(tuple(tuple(map(int, x)) for x in row) for row in found.table.products)
    return results.Inspection(**facts, table=table, _rows=rows)
