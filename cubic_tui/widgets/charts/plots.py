"""The charts that are curves or clouds of points. Predictions are drawn first, under the data."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from ...engine.notation.superscripts import superscript
from ...engine.pictures.ticks import tick_text, ticks
from ...engine.statistics.report import Chart
from ...text.numbers import percent_text
from ...text.spelling import spell
from ..drawing.canvas import Canvas
from ..drawing.large_points import draw_large_points, joined_up
from ..drawing.lines import Line, Span, centred
from ..pictures.picture import PictureView
from .bar_chart import Scale

_OVERHANG = 3  # columns by which a predicted level sticks out from under the data


def _frame(
    chart: Chart, width: int, height: int, low: float, high: float, x_ticks: dict[float, str]
) -> tuple[Canvas, Scale, Callable[[], list[Line]]]:
    """A canvas for values from `low` to `high`, and two functions.

    The first takes a value to its vertical place. The second returns the finished lines, with axes.
    """

    def down(value: float) -> float:
        return (high - value) / (high - low)

    labels = {down(y): tick_text(y, chart.percent) for y in ticks(low, high, height // 3)}
    margin = max(7, *(len(label) + 1 for label in labels.values()))
    canvas = Canvas(width - margin, height - 2)

    def finish() -> list[Line]:
        kind = chart.rows[0].kind
        name = [Span(f"↑ {chart.values_are}   ", "dim")]
        name += [Span(f"── predicted ({kind})", "warning")] if chart.has_marks else []
        return [name, *canvas.framed(margin, labels, {1: f" {chart.rows_are} →", **x_ticks})]

    return canvas, down, finish


def estimate_plot(chart: Chart, width: int, height: int) -> list[Line]:
    """Draw an estimate and its 95% band against the number of attempts, on a logarithmic axis."""
    if len(chart.rows) < 2:
        return centred("The estimate appears after a few hundred attempts.", width, height)
    last = chart.rows[-1]
    truth = last.predicted or last.observed or 0  # the height of the middle
    start = max(math.log10(chart.rows[0].position), math.log10(last.position) - 3)
    end = max(math.log10(last.position), start + 1)
    end += (end - start) * _OVERHANG / width
    reach = max(5 * ((last.high or 0) - (last.low or 0)), 1.6 * abs((last.observed or 0) - truth))
    reach = max(reach, 1.2 * abs((last.limit or truth) - truth))
    powers = range(math.ceil(start), math.floor(end) + 1)
    x_ticks = {(k - start) / (end - start): f"10{superscript(k)}" for k in powers}
    canvas, down, finish = _frame(
        chart, width, height, max(truth - reach, 0), truth + reach, x_ticks
    )

    def curve(values: list[float | None]) -> list[tuple[float, float]]:
        across = ((math.log10(row.position) - start) / (end - start) for row in chart.rows)
        return [(x, down(value or 0)) for x, value in zip(across, values, strict=True)]

    if last.limit is not None and down(last.limit) > 0:
        canvas.path([(0, down(last.limit)), (1, down(last.limit))], "warning", "~", gap=3)
        canvas.write(canvas.columns - 11, canvas.row_of(down(last.limit)), " the limit ", "warning")
    if chart.has_marks:
        canvas.path([(0, down(truth)), (1, down(truth))], "warning", "-")
    canvas.path(curve([row.low for row in chart.rows]), "dim", ".", gap=2)
    canvas.path(curve([row.high for row in chart.rows]), "dim", ".", gap=2)
    estimates = curve([row.observed for row in chart.rows])
    draw_large_points(canvas, joined_up(canvas, estimates), "accent")
    return finish()


def marked_curve_plot(chart: Chart, width: int, height: int) -> list[Line]:
    """Draw a predicted curve, and mark the one place on it that has been observed."""
    start, end = chart.rows[0].position, chart.rows[-1].position
    here = next(row for row in chart.rows if row.position == chart.marked)
    high = 1.15 * max(here.observed or 0, *(row.predicted or 0 for row in chart.rows))

    def across(x: float) -> float:
        return (x - start) / (end - start)

    x_ticks = {across(x): f"{x:g}" for x in ticks(start, end, width // 12)}
    canvas, down, finish = _frame(chart, width, height, 0, high, x_ticks)
    x = across(here.position)
    canvas.path([(x, 0), (x, 1)], "dim", ":", gap=2)
    canvas.path([(across(row.position), down(row.predicted or 0)) for row in chart.rows], "warning")
    label = f" {chart.rows_are} = {here.label}"
    if here.observed is not None:
        label += f": observed {percent_text(here.observed)}"
    canvas.write(
        min(canvas.column_of(x) + 1, canvas.columns - len(spell(label))), 0, label, "accent"
    )
    if here.observed is not None:
        canvas.path([(x, down(min(here.high or 0, high))), (x, down(here.low or 0))], "accent", "|")
        canvas.mark(x, down(here.observed), "●", "accent bold")
    return finish()


def overview_plot(chart: Chart, width: int, height: int) -> list[Line]:
    """Draw one dot for each row, side by side, for when there are too many rows for bars."""
    assert chart.overview
    count = len(chart.rows)
    high = 1.1 * max(max(row.observed or 0, row.predicted or 0) for row in chart.rows) or 1
    span = 1 - _OVERHANG / width
    x_ticks = {
        span * (k - 0.5) / count: f"{k:,g}" for k in ticks(1, count, width // 12) if k == int(k)
    }
    canvas, down, finish = _frame(
        replace(chart, rows_are=chart.overview.rows_are), width, height, 0, high, x_ticks
    )
    places = [span * (i + 0.5) / count for i in range(count)]
    levels = [down(row.predicted or 0) for row in chart.rows]
    points = [(x, down(row.observed or 0)) for x, row in zip(places, chart.rows, strict=True)]
    usual, sharing = Counter(levels).most_common(1)[0]
    if 2 * sharing > count:
        canvas.path([(span, usual), (1, usual)], "warning", "-")
        canvas.mark(1, usual, "◀", "warning bold")
    if count > span * canvas.columns:  # the predictions may scatter too, so they are not joined up
        canvas.cover(zip(places, levels, strict=True), "warning", "-")
        draw_large_points(canvas, points, "accent")
    else:
        for x, y in zip(places, levels, strict=True):
            canvas.path(
                [(x - 0.49 * span / count, y), (x + 0.49 * span / count, y)], "warning", "-"
            )
        for point in points:
            canvas.mark(*point, "●", "accent")
    return finish()


def picture_plot(chart: Chart, width: int, height: int) -> list[Line]:
    """Draw the picture that stands beside a chart's bars."""
    assert chart.picture
    view = PictureView(chart.picture, width, height)
    view.draw(chart.picture.layers)
    return view.lines()
