"""Traces, inspections and statistics as JSON and CSV."""

import csv
import io
import json

from ...engine.arithmetic.balls import Ball
from ...engine.arithmetic.integers import decimal
from ...engine.description.findings import InspectionResult
from ...engine.sampling.trace import Step, Trace, Value
from ...engine.settings import Settings
from ...engine.statistics.report import Report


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


def report_csv(report: Report, settings: Settings) -> str:
    """The statistics as CSV, with one line for each row of each chart."""
    text = io.StringIO()
    writer = csv.writer(text)
    headers = "chart prime row observed low high predicted prediction verdict samples attempts"
    writer.writerow([*headers.split(), "sampler", "limit"])
    summaries = [chart.summary for chart in report.charts if chart.summary]
    for chart in (*report.charts, *summaries):
        judgement = chart.verdict.judgement if chart.verdict else ""
        for row in chart.rows:
            label = row.cause.name if row.cause else row.label
            numbers = (row.observed, row.low, row.high, row.predicted)
            totals = (report.samples, report.attempts, settings.exactness)
            writer.writerow(
                [chart.topic, chart.prime, label, *numbers, row.kind, judgement, *totals, row.limit]
            )
    return text.getvalue()
