"""The estimates over fields, as a table of text."""

from collections.abc import Iterator

from ..engine.fields.survey import GRH, SLOW_LIMITS, FieldSurvey

_SOURCES = "The manual's page on class groups cites each limit, most of them from memory."


def cautions(survey: FieldSurvey) -> list[str]:
    """What is odd about the fields or about the user's own values."""
    remarks = [f"--gp {e.remark}." for _, e in survey.estimates(is_watched=False) if e.remark]
    if survey.failure:
        remarks.append(f"GP's first message: {' '.join(survey.failure.split())}")
    return [*survey.notes(), *remarks]


def _number(x: float | None, sign: str = "") -> str:
    return "–" if x is None else f"{x:{sign}.4f}" if abs(x) < 100 else f"{x:{sign}.3g}"


def report_lines(survey: FieldSurvey, is_watched: bool, title: str) -> Iterator[str]:
    yield f"{survey.count_text} · {title}"
    yield f"{'':<18}{'estimate':>9}{'95% interval':>21}{'limit':>9}{'gap':>9}"
    for x, (mean, low, high, *_) in survey.estimates(is_watched):
        gap = None if mean is None or x.limit is None else mean - x.limit
        interval = f"{_number(low)} to {_number(high)}"
        left = f"{x.label:<18}{_number(mean):>9}{interval:>21}"
        yield f"{left}{_number(x.limit):>9}{_number(gap, '+'):>9}  {x.status or ''}".rstrip()
    yield from (*cautions(survey), SLOW_LIMITS, GRH, _SOURCES)
