"""Traces, inspections and statistics as JSON and CSV."""

import csv
import io
import json
from collections.abc import Iterator, Sequence

from ...engine.arithmetic.balls import Ball
from ...engine.arithmetic.integers import decimal
from ...engine.description.findings import InspectionResult
from ...engine.sampling.trace import Step, Trace, Value
from ...engine.settings import Settings
from ...engine.statistics.report import Report
from ...text.beside import run_names


def trace_json(trace: Trace, settings: Settings) -> str:
    iterations = [
        {"precision": iteration.precision, "steps": list(map(_step, iteration.steps))}
        for iteration in trace.iterations
    ]
    return json.dumps(
        {
            "attempt": trace.attempt,
            "outcome": trace.outcome.name,
            "form": trace.form and list(map(decimal, trace.form)),
            "digits": trace.digits,
            "iterations": iterations,
            "sampler": settings.exactness,
        }
    )


def _step(step: Step) -> dict[str, object]:
    values = {name: _value(value) for name, value in step.values.items()}
    record: dict[str, object] = {"name": step.kind.name, "status": step.status, "values": values}
    if step.rounding:
        record["rounding"] = {"for": step.rounding.name, "of": _value(step.rounding.ball)}
    return record


def _value(value: Value) -> object:
    if isinstance(value, Ball):
        return {"lower": str(value.lower), "upper": str(value.upper)}
    return decimal(value)


def findings_json(findings: InspectionResult) -> str:
    table = findings.table
    products = [[list(map(decimal, product)) for product in row] for row in table.products]
    facts = {key: fact.value for key, fact in findings.facts.items()}
    return json.dumps({**facts, "table": products})


def _report_rows(report: Report, settings: Settings) -> Iterator[list[object]]:
    summaries = [chart.summary for chart in report.charts if chart.summary]
    totals = (report.samples, report.attempts, settings.exactness)
    for chart in (*report.charts, *summaries):
        judgement = chart.verdict.judgement if chart.verdict else ""
        for row in chart.rows:
            label = row.cause.name if row.cause else row.label
            numbers = (row.observed, row.low, row.high, row.predicted)
            yield [
                chart.topic,
                chart.prime,
                label,
                *numbers,
                row.kind,
                judgement,
                *totals,
                row.limit,
            ]


def report_csv(runs: Sequence[tuple[Report, Settings]]) -> str:
    """The statistics of a run as CSV, with one line for each row of each chart.

    For two runs, two more columns say which one a line belongs to.
    """
    text = io.StringIO()
    writer = csv.writer(text)
    headers = "chart prime row observed low high predicted prediction verdict samples attempts"
    which: list[tuple[str, ...]] = [()]
    if len(runs) > 1:
        which = list(zip("AB", run_names(runs[0][1], runs[1][1]), strict=True))
    writer.writerow(
        [*headers.split(), "sampler", "limit", *(("run", "differs") if which[0] else ())]
    )
    for run, cells in zip(runs, which, strict=True):
        writer.writerows([*row, *cells] for row in _report_rows(*run))
    return text.getvalue()
