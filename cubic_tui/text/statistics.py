"""The words in which the explorer and `check` give verdicts."""

from collections.abc import Iterator

from ..engine.statistics.evidence import percent
from ..engine.statistics.report import Chart, Judgement, Report, Row, Verdict
from .numbers import amount_text

MARKS = {
    Judgement.CONSISTENT: "✓",
    Judgement.DOUBTFUL: "?",
    Judgement.REFUTED: "✗",
    Judgement.NONE: "○",
}
_MOST_NAMED = 3


def predicted_text(row: Row, chart: Chart) -> str:
    """The row's predicted value, with ≈ before it unless it is exact or is headed as a limit."""
    text = amount_text(row.predicted, chart.percent, row.decimals)
    return text if row.exact or "<" in text or not text or chart.has_only_limits else f"≈{text}"


def verdict_text(verdict: Verdict) -> str:
    within = f" to within {percent(verdict.within)}" if verdict.within else ""
    return f"{MARKS[verdict.judgement]} {verdict.judgement}{within}: {verdict.reason}"


def conclusion(report: Report) -> Iterator[str]:
    """Lines of text: the verdict on a whole sample, and then a few lines on why."""
    tests = [(chart.title, chart.verdict) for chart in report.charts if chart.verdict]
    by_judgement = {j: [test for test in tests if test[1].judgement is j] for j in Judgement}
    passed, open_ = by_judgement[Judgement.CONSISTENT], by_judgement[Judgement.NONE]
    doubts = [f"{title}: doubtful; {v.reason}" for title, v in by_judgement[Judgement.DOUBTFUL]]
    if report.judgement is Judgement.REFUTED:
        yield "✗ Refuted: the sample does not have the distribution of these settings."
        yield from (f"Cannot have been drawn: {misfit}" for misfit in report.misfits)
        failed = sorted(by_judgement[Judgement.REFUTED], key=lambda test: -test[1].log_odds)
        yield from (f"{title}: {verdict.reason}" for title, verdict in failed[:_MOST_NAMED])
        if more := len(failed[_MOST_NAMED:]):
            yield f"{more} more of the {len(tests)} tests refute it too."
    elif report.judgement is Judgement.DOUBTFUL or (doubts and not passed):
        yield "? Doubtful: the sample is not refuted, but it leans that way."
        yield from doubts[:_MOST_NAMED]
    elif passed:
        measured = [(verdict.within, title) for title, verdict in passed if verdict.within]
        closely = f" to within {percent(max(measured)[0])}" if measured else ""
        yield f"✓ Consistent{closely}: the sample passes {len(passed)} of {len(tests)} tests."
        if measured and max(measured)[0] > 2 * (usual := sorted(measured)[len(measured) // 2][0]):
            yield f"That is for “{max(measured)[1]}”. Most shares hold to within {percent(usual)}."
        yield from doubts[:_MOST_NAMED]
        yield from (f"{title}: no verdict; {v.reason}" for title, v in open_[:_MOST_NAMED])
    else:
        yield f"○ No verdict: {open_[-1][1].reason if open_ else 'there is no test for it'}."
