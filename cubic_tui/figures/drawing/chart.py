"""A chart: observations with their intervals, against predictions."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ...engine.arithmetic.arrays import Array
from ...engine.notation.superscripts import superscript
from ...engine.pictures.picture import Tint
from ...engine.pictures.ticks import tick_text
from ...engine.statistics.report import Chart, ChartKind, Judgement, Overview, Row
from ...text.numbers import amount_text, percent_text
from ...text.statistics import predicted_text, verdict_text
from .picture import PicturePlot
from .sheet import MARGIN, NORMAL, SMALL, Sheet, width_of

_HEAD, _UNDER, _TICKS = 0.5, 0.6, 0.95
_MOST_BARS, _LEAST_ROW = 30, 0.19
_NUMBERS, _FUNNEL = 0.85, 0.8  # widths of a column of numbers, and of a funnel
_VERDICT_INKS = {
    Judgement.CONSISTENT: "accepted",
    Judgement.REFUTED: "error",
    Judgement.DOUBTFUL: "warning",
    Judgement.NONE: "dim",
}
_COUNTED = ("counted", "if fair")


def _height(sheet: Sheet) -> float:
    return 1.8 if sheet.is_slide else 3.4


def draw_chart(sheet: Sheet, chart: Chart, top: float, explains: bool) -> float:
    """Draw a chart with its notes and verdict from `top` down, and return the y of its bottom.

    If it `explains`, a caption says how to read it.
    """
    top, height, readings = top + _HEAD, _height(sheet), [chart.reading]
    if chart.beside:
        height = max(height, _LEAST_ROW * 2 * min(len(chart.rows), _MOST_BARS))
        _bars(sheet, _interleaved(chart, chart.beside), MARGIN, sheet.right, top, height)
        readings = ["Each pair of bars has run A above run B, and each bar its own prediction."]
        readings += [f"These are the first {_MOST_BARS} rows."] * (len(chart.rows) > _MOST_BARS)
    elif chart.kind is ChartKind.ESTIMATE:
        _estimate(sheet, chart, _plot(sheet, chart, MARGIN, top))
    elif chart.kind is ChartKind.CURVE:
        _curve(sheet, chart, _plot(sheet, chart, MARGIN, top))
    elif chart.summary and sheet.is_slide:
        _bars(sheet, chart.summary, MARGIN, sheet.right, top, height)
    elif chart.overview and chart.summary:
        _bars(sheet, chart.summary, MARGIN, 4.9, top, height)
        _overview(sheet, chart, chart.overview, _plot(sheet, chart, 5.0, top))
        readings = [f"Left: {chart.summary.reading}", f"Right: {chart.overview.reading}"]
    elif chart.overview and len(chart.rows) > _MOST_BARS:
        _overview(sheet, chart, chart.overview, _plot(sheet, chart, MARGIN, top))
        readings = [chart.overview.reading]
    elif chart.picture:
        width = 0.85 * height
        PicturePlot(sheet, chart.picture, _TICKS, top, width, height).draw()
        _bars(sheet, chart, _TICKS + width + 0.2, sheet.right, top, height)
    else:
        height = max(min(height, 0.7 * len(chart.rows)), _LEAST_ROW * len(chart.rows), 1.4)
        _bars(sheet, chart, MARGIN, sheet.right, top, height)
    y, width = top + height + _UNDER, sheet.right - MARGIN
    for note in chart.notes:
        y = sheet.paragraph(MARGIN, y, width, note)
    for tag, run in (("A", chart), ("B", chart.beside)) if chart.beside else (("", chart),):
        verdict, name = run.verdict, f"{tag}: {run.run}.  " if tag else ""
        if verdict or name:
            ink = _VERDICT_INKS[verdict.judgement] if verdict else "text"
            y = sheet.paragraph(
                MARGIN, y, width, name + (verdict_text(verdict) if verdict else ""), ink=ink
            )
    caption = " ".join(readings) if explains else ""
    return sheet.paragraph(MARGIN, y + 0.04, width, caption, SMALL, "dim")


def _interleaved(first: Chart, second: Chart) -> Chart:
    """One chart in which each row of the first run is followed by that of the second."""
    pairs = zip(first.rows[:_MOST_BARS], second.rows, strict=False)
    rows = (
        x for a, b in pairs for x in (replace(a, label=f"{a.label}   A"), replace(b, label="B"))
    )
    return replace(first, rows=tuple(rows))


def _names(chart: Chart) -> tuple[str, str]:
    """The headings of the two columns of numbers: the observed and the predicted values."""
    if not chart.is_counted:
        return "observed", chart.marks_are or ("limit" if chart.has_only_limits else "predicted")
    return _COUNTED if chart.has_marks else ("value", "")


def _predicted(chart: Chart, kind: str) -> str:
    """The legend's label for a prediction of this kind."""
    if chart.marks_are:
        return chart.marks_are
    if _names(chart) == _COUNTED:
        return "if it were fair"
    return "limit as T → ∞" if kind == "limit" else f"predicted ({kind})"


def _column(rows: Sequence[Row], name: str) -> Array:
    """The attribute `name` of each row, as an array of floats."""
    # None becomes NaN, which is not drawn.
    return np.array([getattr(row, name) for row in rows], float)


def _formatter(chart: Chart) -> FuncFormatter:
    return FuncFormatter(lambda value, _: tick_text(value, chart.percent))


def _legend(axes: Axes, rise: float = 0, columns: int = 4) -> None:
    if not axes.get_legend_handles_labels()[0]:
        return
    axes.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1 + rise),
        ncols=columns,
        frameon=False,
        borderaxespad=0.1,
        borderpad=0.1,
        handlelength=1.4,
        columnspacing=1.2,
        fontsize=SMALL - 0.5,
    )


def _plot(sheet: Sheet, chart: Chart, left: float, top: float) -> Axes:
    """New, labelled axes for a chart that is drawn as a curve or as dots."""
    indent = _TICKS + 0.25 if chart.kind is ChartKind.ESTIMATE else _TICKS
    axes = sheet.axes(left + indent, top, sheet.right - left - indent - 0.15, _height(sheet))
    axes.spines[["top", "right"]].set_visible(False)
    axes.yaxis.set_major_formatter(_formatter(chart))
    axes.set_xlabel(chart.rows_are)
    axes.set_ylabel(
        chart.values_are,
        size=min(NORMAL, NORMAL * _height(sheet) / width_of(chart.values_are, NORMAL)),
    )
    return axes


def _bars(sheet: Sheet, chart: Chart, left: float, right: float, top: float, height: float) -> None:
    """Draw the chart's rows as horizontal bars, with their labels, numbers and predictions."""
    rows, pitch = chart.rows, height / len(chart.rows)
    size = min(SMALL, 60 * pitch)
    labels = [row.label.replace("-", "−") if row.form else row.label for row in rows]
    start = left + max(width_of(text, SMALL) for text in (chart.rows_are, *labels)) + 0.12
    funnel_width = _FUNNEL if chart.kind is ChartKind.FUNNEL else 0.0
    observed, places = _column(rows, "observed"), np.arange(len(rows))
    heads = [
        (start - 0.12, chart.rows_are),
        *zip((right - _NUMBERS, right), _names(chart), strict=True),
    ]
    funnel_heads = [(start + funnel_width - 0.2, "still in")] if funnel_width else []
    for x, text in heads + funnel_heads:
        sheet.write(x, top - 0.2, text, ink="dim", align="right")
    for i, (row, label) in enumerate(zip(rows, labels, strict=True)):
        texts = (
            label,
            amount_text(row.observed, chart.percent, row.decimals),
            predicted_text(row, chart),
        )
        for (x, _), text in zip(heads, texts, strict=True):
            sheet.write(x, top + (i + 0.5) * pitch - 0.63 * size / 72, text, size, align="right")
        if alive := (funnel_width - 0.12) * float(np.nansum(observed[i:])) if funnel_width else 0:
            sheet.block(
                start + (funnel_width - 0.12 - alive) / 2, top + i * pitch, alive, pitch, "faint"
            )

    width = right - 2 * _NUMBERS - start - funnel_width
    axes, ink = sheet.axes(start + funnel_width, top, width, height), sheet.colour("text")
    colours = [sheet.fill(row.cause or "bar0") for row in rows]
    bars = axes.barh(places, np.nan_to_num(observed), 0.8 if chart.beside else 0.56, color=colours)
    for second in bars[1::2] if chart.beside else ():
        second.set(alpha=0.45)
    low, high = _column(rows, "low"), _column(rows, "high")
    if np.isfinite(low).any():
        axes.hlines(places, low, high, ink, lw=1.3, label="95% interval")
    for kind in ("exact", "approximate", "two terms", "limit"):
        values = [
            r.predicted if r.kind == kind else r.limit_mark if kind == "limit" else None
            for r in rows
        ]
        if chosen := [i for i, value in enumerate(values) if value is not None]:
            marks = np.array(values, float)[chosen], chosen
            faces = {"limit": "white", "exact": sheet.colour("warning")}
            face = faces.get(kind, sheet.fill("warning"))
            axes.vlines(marks[0], places[chosen] - 0.36, places[chosen] + 0.36, ink, lw=0.8)
            axes.plot(
                marks[0],
                places[chosen] + 0.36,
                "^",
                ms=min(7, 28 * pitch),
                mfc=face,
                mec=ink,
                mew=0.7,
                label=_predicted(chart, kind),
                clip_on=False,
            )
    end = (
        1.05
        * max(max(r.observed or 0, r.high or 0, r.predicted or 0, r.limit_mark or 0) for r in rows)
        or 1
    )
    if chart.logarithmic:
        axes.set_xscale("symlog", linthresh=1)
        stride = 5 if end > 1e10 else 2 if end > 1000 else 1
        powers = range(0, max(int(math.log10(end)), 0) + 1, stride)
        axes.set_xticks(
            [0, *(10.0**k for k in powers)],
            ["0", *(f"10{superscript(k)}" if k else "1" for k in powers)],
        )
    else:
        axes.xaxis.set_major_locator(MaxNLocator(max(int(width / 0.8), 2), steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(_formatter(chart))
    axes.set(xlim=(0, end), ylim=(len(rows) - 0.5, -0.5), yticks=[], xlabel=chart.values_are)
    axes.spines[["top", "right"]].set_visible(False)
    _legend(axes, 0.24 / height)


def _overview(sheet: Sheet, chart: Chart, overview: Overview, axes: Axes) -> None:
    """Draw one dot and one predicted mark for each row, side by side."""
    rows, places = chart.rows, np.arange(1, len(chart.rows) + 1)
    size, is_dense = (5 if len(rows) < 150 else 2.5), len(rows) > 600
    for name, marker, ink, label in (
        ("observed", "o", "accent", _names(chart)[0]),
        ("predicted", "_", "cause4", _predicted(chart, rows[0].kind)),
    ):
        style = {"ms": 1.5 * size, "mew": 1.5} if marker == "_" else {"ms": size, "mew": 0.0}
        line = axes.plot(places, _column(rows, name), marker, c=sheet.colour(ink), label=label)[0]
        line.set(**style, rasterized=is_dense)
    high = max(axes.get_ylim()[1], 1)
    axes.set(xlabel=overview.rows_are, ylim=(-0.03 * high, high))
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    _legend(axes, 0.24 / _height(sheet))


def _estimate(sheet: Sheet, chart: Chart, axes: Axes) -> None:
    """Draw an estimate and its 95% band against the number of attempts."""
    rows, last = chart.rows, chart.rows[-1]
    truth = last.predicted or last.observed or 0  # the height of the middle
    x, colour = _column(rows, "position"), sheet.colour
    band = _column(rows, "low"), _column(rows, "high")
    axes.fill_between(x, *band, color=colour(Tint("accent")), lw=0, label="95% band")
    if chart.has_marks:
        axes.axhline(truth, c=colour("warning"), ls="--", label=_predicted(chart, last.kind))
    axes.plot(
        x, _column(rows, "observed"), "o-", markevery=[-1], c=colour("accent"), label="estimate"
    )
    reach = max(5 * ((last.high or 0) - (last.low or 0)), 1.6 * abs((last.observed or 0) - truth))
    if last.limit is not None:
        axes.axhline(last.limit, c=colour("dim"), ls=":", label=_predicted(chart, "limit"))
        reach = max(reach, 1.2 * abs(last.limit - truth))
    end = math.log10(last.position) + 0.05
    start = min(max(math.log10(x[0]), end - 3), end - 1)
    powers = range(math.ceil(start), math.floor(end) + 1)
    axes.set_xscale("log")
    axes.set_xticks([10**k for k in powers], [f"10{superscript(k)}" for k in powers])
    axes.tick_params(which="minor", labelbottom=False)
    axes.set(xlim=(10**start, 10**end), ylim=(max(truth - reach, 0), truth + reach))
    _legend(axes, 0.04)


def _curve(sheet: Sheet, chart: Chart, axes: Axes) -> None:
    """Draw a predicted curve, and mark the one place on it that has been observed."""
    rows, colour = chart.rows, sheet.colour
    here = next(row for row in rows if row.position == chart.marked)
    curve = _column(rows, "position"), _column(rows, "predicted")
    axes.plot(*curve, c=colour("warning"), label=_predicted(chart, here.kind))
    axes.axvline(here.position, c=colour("dim"), ls=":", label=f"this run: {here.label}")
    if here.observed is not None:
        axes.vlines(
            here.position,
            here.low or 0,
            here.high or 0,
            colour("accent"),
            lw=2,
            label="95% interval",
        )
        label = f"observed {percent_text(here.observed)}"
        axes.plot(here.position, here.observed, "o", c=colour("accent"), label=label)
    axes.set_ylim(0, 1.15 * max(here.observed or 0, *curve[1]))
    _legend(axes, 0.04)
