"""A figure as the bytes of a file: a drawing, or the numbers behind it."""

import json
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..engine.arithmetic.integers import decimal
from ..engine.statistics.report import Chart
from ..text.spelling import ascii_only, use_ascii
from .content import Content, work_out
from .spec import FigureSpec

_WORK_SHARE = 0.9  # the rest is for drawing


@contextmanager
def in_unicode() -> Iterator[None]:
    """Switch ASCII spelling off for a while, as a file does not depend on the terminal."""
    before = ascii_only()
    use_ascii(False)
    try:
        yield
    finally:
        use_ascii(before)


def _worked_out(spec: FigureSpec) -> Iterator[float | Content]:
    """Yield the share that is done, again and again, and at last the figure's content."""
    work = work_out(spec)
    while True:
        try:
            with in_unicode():
                share = next(work)
        except StopIteration as stop:
            yield stop.value
            return
        yield share


def figure_pieces(spec: FigureSpec, ending: str) -> Generator[tuple[bytes, float], None, None]:
    """Make a figure's file in steps. Each yields its bytes, if any, and the share that is done."""
    for step in _worked_out(spec):
        if isinstance(step, Content):
            with in_unicode():
                data = _json(step) if ending == "json" else drawn(step, ending)
            yield data, 1
        else:
            yield b"", _WORK_SHARE * step


def figure_for_page(spec: FigureSpec) -> tuple[bytes, Content]:
    """A bare figure in large type, as an SVG image for a page of text; and what it shows."""
    steps = _worked_out(replace(spec, is_slide=True, is_bare=True))
    content = next(step for step in steps if isinstance(step, Content))
    with in_unicode():
        return drawn(content, "svg", is_trimmed=True), content


def drawn(content: Content, ending: str, is_trimmed: bool = False) -> bytes:
    from .drawing.figure import draw  # spares start-up time

    return draw(content, ending, is_trimmed)


def _json(content: Content) -> bytes:
    return (json.dumps(_portable(_record(content)), indent=1) + "\n").encode()


def _record(content: Content) -> dict[str, object]:
    spec, settings = content.spec, content.spec.settings
    record: dict[str, object] = {
        "figure": spec.name,
        "command": spec.command("json"),
        "family": settings.family.name,
        "signature": settings.signature,
        "bound": decimal(settings.bound),
        "seed": str(settings.seed) if spec.has_seed else None,
        "sampler": settings.exactness,
    }
    if spec.moment:
        record["attempt"] = spec.moment.attempt
    if spec.attempts:
        record["attempts"] = spec.attempts
    first, *others = [x.numbers for x in content.exhibits] or [_chart_numbers(content.chart)]
    record |= first | ({"beside": others[0]} if others else {})
    if (second := content.second) and content.chart:
        record["beside"] = _record(replace(second, chart=content.chart.beside or second.chart))
    return record


def _chart_numbers(chart: Chart | None) -> dict[str, object]:
    assert chart
    rows = [
        {
            "row": row.cause.name if row.cause else row.label,
            **({"form": row.form} if row.form else {}),
            **{key: getattr(row, key) for key in ("observed", "low", "high", "predicted", "limit")},
            "prediction": row.kind,
        }
        for row in chart.rows
    ]
    return {
        "title": chart.title,
        "prime": chart.prime,
        "verdict": chart.verdict and chart.verdict.judgement,
        "reason": chart.verdict and chart.verdict.reason,
        "notes": chart.notes,
        "rows": rows,
        "summary": chart.summary and _chart_numbers(chart.summary),
    }


def _portable(value: object) -> object:
    """The value with the integers in its lists as text, for JSON.

    Those integers are coefficients or sides, which can be too large for a reader of JSON.
    """
    if isinstance(value, dict):
        return {key: _portable(x) for key, x in value.items()}
    if isinstance(value, list | tuple):
        return [decimal(x) if isinstance(x, int) else _portable(x) for x in value]
    return value
