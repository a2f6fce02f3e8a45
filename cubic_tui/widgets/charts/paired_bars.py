"""The bars of two runs on one scale: one under the other if there is room, or else in columns."""

from ...engine.statistics.report import Chart, Row
from ...text.numbers import amount_text
from ...text.spelling import spell
from ..drawing.canvas import axis
from ..drawing.lines import Line, Span, left, right
from ..drawing.themes import outcome_role
from .bar_chart import Scale, bar_of, scale_of

_NUMBER, _TAG = 7, 2  # columns
_TALLEST = 3  # lines of one bar


def _bar(
    chart: Chart, row: Row, is_second: bool, share: Scale, room: int, height: int
) -> list[Line]:
    """One run's bar, with its number."""
    role = outcome_role(row.cause) if row.cause else "bar0"
    first, *below = bar_of(row, share, f"half-{role}" if is_second else role).lines(room, height)
    number = Span(right(amount_text(row.observed, chart.percent, row.decimals), _NUMBER))
    return [[*first, number], *below]


def _label(row: Row, width: int) -> Span:
    return Span(left(row.label, width - 1) + " ", outcome_role(row.cause) if row.cause else "")


def _stacked(chart: Chart, second: Chart, labels: int, width: int, height: int) -> list[Line]:
    room = max(width - labels - _TAG - _NUMBER, 4)
    share, ticks = scale_of(chart, room)
    each = max((height - 1) // len(chart.rows), 2)  # lines of a pair
    thick, indent = min(each // 2, _TALLEST), Span(" " * (labels + _TAG))
    lines: list[Line] = []
    for pair in zip(chart.rows, second.rows, strict=True):
        for row, start, tag in zip(
            pair, (_label(pair[0], labels), Span(" " * labels)), "AB", strict=True
        ):
            first, *below = _bar(chart, row, tag == "B", share, room, thick)
            lines += [[start, Span(left(tag, _TAG), "dim"), *first], *([indent, *x] for x in below)]
        lines += [[]] * min(each - 2 * thick, 1)
    return [*lines, [indent, *axis(room, ticks)]]


def _in_columns(chart: Chart, second: Chart, labels: int, width: int, rows: slice) -> list[Line]:
    column, indent = (width - labels) // 2, Span(" " * labels)
    room = max(column - _NUMBER - 1, 4)
    share, ticks = scale_of(chart, room)
    names = left(f"A: {chart.run}", column - 1), left(f"B: {second.run}", column - 1)
    lines = [[indent, Span(" ".join(names), "bold")]]
    for a, b in zip(chart.rows[rows], second.rows[rows], strict=True):
        (one,), (other,) = (
            _bar(chart, a, False, share, room, 1),
            _bar(chart, b, True, share, room, 1),
        )
        lines.append([_label(a, labels), *one, Span(" "), *other])
    return [*lines, [indent, *axis(room, ticks), Span(" " * (_NUMBER + 1)), *axis(room, ticks)]]


def paired_bars(chart: Chart, width: int, height: int, top: int = 0) -> list[Line]:
    """Draw a chart that has another `beside` it. If not all rows fit, it starts at `top`."""
    assert chart.beside
    labels = min(max(len(spell(row.label)) for row in chart.rows) + 1, width // 3)
    if height >= 2 * len(chart.rows):
        return _stacked(chart, chart.beside, labels, width, height)[:height]
    return _in_columns(chart, chart.beside, labels, width, slice(top, top + height - 1))[:height]
