"""A chart's rows as bars, each with its 95% interval and its prediction."""

import math
from collections.abc import Callable

from ...engine.notation.superscripts import superscript
from ...engine.pictures.ticks import tick_text, ticks
from ...engine.statistics.report import Chart, ChartKind, Row
from ...text.numbers import amount_text
from ...text.spelling import spell
from ...text.statistics import predicted_text
from ..drawing.bars import Bar
from ..drawing.canvas import axis
from ..drawing.lines import Line, Span, left, right
from ..drawing.themes import outcome_role

Scale = Callable[[float], float]

_TALLEST = 14  # the most screen lines that one row takes
_SPACED_FROM = 6  # lines of a row, for blank ones to part it from the next


def lines_per_row(chart: Chart, height: int) -> int:
    return max(min((height - 2) // len(chart.rows), _TALLEST), 1)


def bar_chart(
    chart: Chart,
    width: int,
    height: int,
    top: int = 0,
    chosen: int | None = None,
) -> list[Line]:
    """Draw a chart as bars: a line of headings, the rows from `top` on that fit, and an axis."""
    rows = chart.rows[top : top + max(height - 2, 1)]
    longest = max(len(spell(text)) for text in (chart.rows_are, *(row.label for row in rows)))
    labels = min(longest + 1, width // 2)
    numbers = [_figures(chart, row) for row in rows]
    is_limit = chart.has_only_limits
    names = {"seen": 7, "": 0, "limit" if is_limit else "pred.": 7}
    if width >= 70:
        names = {"observed": 9, "error": 7, "limit" if is_limit else "predicted": 10}
    if chart.marks_are:
        names = dict(zip([*list(names)[:2], chart.marks_are], names.values(), strict=True))
    if chart.is_counted:
        names = {"value": 7, "": 0, " ": 0}
        if chart.has_marks:
            names = {"share" if chart.percent else "count": 7, "": 0, "if fair": 9}
    figures = [
        least and max(least, *(len(spell(text)) + 1 for text in column))
        for least, column in zip(names.values(), zip(*numbers, strict=True), strict=True)
    ]
    funnel = min(width // 12, 12) * 2 if chart.kind is ChartKind.FUNNEL else 0
    room = max(width - labels - funnel - sum(figures), 4)
    share, marks = scale_of(chart, room)
    spacing = lines_per_row(chart, height)

    heads = [left(chart.rows_are, labels), left("still in".center(funnel - 2), funnel)]
    heads += [left(chart.values_are, room), *map(right, names, figures)]
    lines = [[Span("".join(heads), "dim")]]
    for i, (row, texts) in enumerate(zip(rows, numbers, strict=True), top):
        shade = i % 2 if spacing == 1 else 0  # bars that touch alternate in colour
        role = outcome_role(row.cause) if row.cause else f"bar{shade}"
        alive = sum(later.observed or 0 for later in chart.rows[i:]) if funnel else 0
        funnel_bar = "██" * round(alive * (funnel // 2 - 1)) or ("▐▌" if alive else "")
        funnel_span = Span(funnel_bar.center(funnel - 2).ljust(funnel), "faint")
        bar = bar_of(row, share, role)
        observed, *others = map(right, texts, figures)
        highlight = "reverse bold" if i == chosen else ""
        name = Span(left(row.label, labels - 1), highlight or (role if row.cause else ""))
        blank: list[Line] = [[Span(" " * room)]] * (spacing // _SPACED_FROM)
        for k, line in enumerate([*blank, *bar.lines(room, spacing - 2 * len(blank)), *blank]):
            if k == (spacing - 1) // 2:
                after = [Span(observed, highlight), Span("".join(others), highlight or "dim")]
                lines.append([name, Span(" "), funnel_span, *line, *after])
            else:
                lines.append([Span(" " * labels), funnel_span, *line])
    return [*lines, [Span(" " * (labels + funnel)), *axis(room, marks)]]


def bar_of(row: Row, share: Scale, role: str) -> Bar:
    interval = (share(row.low), share(row.high)) if row.low is not None and row.high else None
    mark, limit = (None if x is None else share(x) for x in (row.predicted, row.limit_mark))
    return Bar(share(row.observed or 0), role, mark, row.kind != "limit", interval, limit)


def scale_of(chart: Chart, room: int) -> tuple[Scale, dict[float, str]]:
    """A function from a value to its share of the bars' width, and the axis labels by share."""
    spare = 1 + 2 / room  # leaves room for marks that are moved aside
    rows = (*chart.rows, *(chart.beside.rows if chart.beside else ()))
    values = (x for row in rows for x in (row.observed, row.high, row.predicted, row.limit_mark))
    end = spare * max(x or 0 for x in values) or 1
    if not chart.logarithmic:
        labels = {x / end: tick_text(x, chart.percent) for x in ticks(0, end, room // 10)}
        return lambda x: x / end, labels

    def share(x: float) -> float:
        """A logarithmic scale that is linear below 1, so that 0 has a place."""
        return math.asinh(2 * x) / (spare * math.asinh(2 * end))

    powers = range(0, int(math.log10(end)) + 1, 1 if end < 10**10 else 5)
    labels = {share(10**k): f"10{superscript(k)}" if k > 2 else str(10**k) for k in powers}
    return share, {0: "0", **labels}


def _figures(chart: Chart, row: Row) -> list[str]:
    """A row's three numbers as text: observed, half the width of the interval, and predicted."""
    reach = None if row.low is None or row.high is None else (row.high - row.low) / 2
    observed, error = (amount_text(x, chart.percent, row.decimals) for x in (row.observed, reach))
    return [observed, error, predicted_text(row, chart)]
