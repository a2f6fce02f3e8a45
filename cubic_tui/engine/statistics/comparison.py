"""The charts of two runs as one, with a sentence on their largest real difference.

A difference is real if no one share could have given both rows. Each run is held against a share
between the two, by a likelihood ratio as in `evidence.py`. That holds however long one watches,
and also for runs that have one seed and so are not independent.
"""

import math
from dataclasses import replace

from .evidence import share_row
from .report import Chart, ChartKind, Report, Row

_ODDS = 20  # equal runs are ever called different, in any row of a chart, once in so many times
_WHY_NOT = {
    ChartKind.ESTIMATE: "each run estimates a count of its own. The funnel compares their rates",
    ChartKind.CURVE: "the curve is for one signature and T. The funnel compares the runs' rates",
}
_TOO_MANY = "the objects are too many to compare one by one"
_OTHER_ROWS = "the two runs have different rows here"


def _log_odds_against(share: float, hits: float, trials: int) -> float:
    """The log of the likelihood ratio of Jeffreys's mixture of all shares, against this one."""
    misses = trials - hits
    mixture = math.lgamma(hits + 0.5) + math.lgamma(misses + 0.5) - math.lgamma(trials + 1)
    return mixture - math.log(math.pi) - hits * math.log(share) - misses * math.log1p(-share)


def differ(one: tuple[float, int], other: tuple[float, int], rows: int) -> bool:
    """Whether two counts of hits and trials differ beyond chance, in a chart of so many rows."""
    if not (one[1] and other[1]) or one[0] * other[1] == other[0] * one[1]:
        return False
    near, far, needed = one[0] / one[1], other[0] / other[1], math.log(2 * rows * _ODDS)
    for _ in range(30):  # towards the share that both speak against equally
        between = _inside((near + far) / 2)
        odds = _log_odds_against(between, *one), _log_odds_against(between, *other)
        if min(odds) >= needed or max(odds) < needed:
            return min(odds) >= needed
        near, far = (between, far) if odds[0] < odds[1] else (near, between)
    return False


def _inside(share: float) -> float:
    return min(max(share, 1e-300), 1 - 2**-53)


def _sentence(first: tuple[Row, ...], second: tuple[Row, ...]) -> str:
    real = [
        (abs(a.observed - b.observed), a.label, a.observed, b.observed)
        for a, b in zip(first, second, strict=True)
        if a.counted and b.counted and a.observed is not None and b.observed is not None
        if differ(a.counted, b.counted, len(first))
    ]
    if not real:
        return "So far, no difference is beyond chance."
    gap, label, one, other = max(real)
    places = max(1, math.ceil(-math.log10(gap)) - 1)
    return f"Largest real difference: {label}, {one:.{places}%} in A and {other:.{places}%} in B."


def _as_shares(chart: Chart) -> Chart:
    """A chart of hits as one of shares, since two runs have different numbers of samples."""
    if chart.percent:
        return chart

    def share(row: Row) -> Row:
        hits, trials = row.counted or (0, 0)
        predicted = row.predicted / trials if trials and row.predicted is not None else None
        return replace(share_row(row.label, hits, trials, predicted, row.exact), form=row.form)

    rows = tuple(map(share, chart.rows))
    return replace(chart, rows=rows, percent=True, values_are="share of samples")


def _aligned(chart: Chart, all_rows: list[Row]) -> Chart:
    """The funnel with a row for each of `all_rows`. A test that its run lacks ends no attempt."""
    own = {row.label: row for row in chart.rows}
    trials = (chart.rows[0].counted or (0, 0))[1]
    rows = (
        own.get(x.label) or replace(share_row(x.label, 0, trials, None, True), cause=x.cause)
        for x in all_rows
    )
    return replace(chart, rows=tuple(rows))


def _merged(first: tuple[Row, ...], second: tuple[Row, ...]) -> list[Row]:
    """The rows of both funnels. One of the second's own goes before its successor there."""
    rows, place = list(first), len(first)
    for row in reversed(second):
        labels = [x.label for x in rows]
        if row.label in labels:
            place = labels.index(row.label)
        else:
            rows.insert(place, row)
    return rows


def why_not_compared(first: Chart, second: Chart | None) -> str:
    if first.kind in _WHY_NOT:
        return _WHY_NOT[first.kind]
    if second is None or not (first.rows and second.rows):
        return "the second run has no such chart"
    if first.kind is ChartKind.FUNNEL:
        return ""
    if [row.label for row in first.rows] != [row.label for row in second.rows]:
        return _OTHER_ROWS
    return "" if first.rows[0].counted and not first.summary else _TOO_MANY


def alone(chart: Chart, reason: str) -> Chart:
    """The first run's chart, with the reason why the second run is not in it."""
    return replace(chart, notes=(*chart.notes, f"Only run A is shown, as {reason}."))


def compared(first: Chart, second: Chart | None, names: tuple[str, str]) -> Chart:
    """The first run's chart with the second's `beside` it, or else with a note on why not."""
    if reason := why_not_compared(first, second):
        return alone(first, reason)
    assert second
    if first.kind is ChartKind.FUNNEL:
        rows = _merged(first.rows, second.rows)
        first, second = _aligned(first, rows), _aligned(second, rows)
    first, second = (
        replace(
            _as_shares(x), run=name, kind=ChartKind.BARS, picture=None, summary=None, overview=None
        )
        for x, name in zip((first, second), names, strict=True)
    )
    return replace(first, beside=second, notes=(_sentence(first.rows, second.rows),))


def compared_means(first: Chart, second: Chart, names: tuple[str, str]) -> Chart:
    """Two charts of means as one, in the rows that both have. Only their intervals are compared."""
    others = {row.label: row for row in second.rows}
    pairs = [(row, others[row.label]) for row in first.rows if row.label in others]
    if not pairs:
        return alone(first, "run B has no such means yet")
    gaps = [
        (max(a.low - b.high, b.low - a.high) / (a.high - a.low + b.high - b.low or 1), a.label)
        for a, b in pairs
        if a.low is not None and a.high is not None and b.low is not None and b.high is not None
    ]
    gap, label = max(gaps, default=(0, ""))
    said = (
        f"The intervals lie furthest apart for {label}."
        if gap > 0
        else "So far, all intervals overlap."
    )
    # Each chart's first note says how many fields it has, and what it assumes.
    names = f"{names[0]} · {first.notes[0]}", f"{names[1]} · {second.notes[0]}"
    beside = replace(second, rows=tuple(b for _, b in pairs), run=names[1])
    return replace(
        first, rows=tuple(a for a, _ in pairs), run=names[0], beside=beside, notes=(said,)
    )


def compared_reports(first: Report, second: Report, names: tuple[str, str]) -> Report:
    others = {(chart.topic, chart.prime): chart for chart in second.charts}
    charts = (compared(x, others.get((x.topic, x.prime)), names) for x in first.charts)
    return replace(first, charts=tuple(charts))
