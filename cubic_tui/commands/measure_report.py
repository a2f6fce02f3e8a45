"""What `measure` prints: a table of the estimates, or JSON."""

import json

from ..engine.fields.survey import GRH, SLOW_LIMITS, FieldSurvey
from .console import show

_SOURCES = "The manual's page on class groups cites each limit, most of them from memory."


def print_report(survey: FieldSurvey, is_whole: bool, as_json: bool, title: str) -> None:
    """Print the estimates. A stopped run may have been watched, so its intervals are wider."""
    means, estimates = survey.means, survey.estimates(is_watched=not is_whole)
    cautions = survey.notes() + [f"--gp {e.remark}." for _, e in estimates if e.remark]
    if survey.failure:
        cautions.append(f"GP's first message: {' '.join(survey.failure.split())}")
    if as_json:
        named = {
            x.name: {
                "mean": e.mean,
                "low": e.low,
                "high": e.high,
                "limit": x.limit,
                "status": x.status,
            }
            for x, e in estimates
        }
        record = {"fields": means.fields, "unresolved": means.unresolved, "estimates": named}
        print(json.dumps({**record, "notes": [*cautions, GRH, SLOW_LIMITS]}, indent=1))
        return

    def number(x: float | None, sign: str = "") -> str:
        return "–" if x is None else f"{x:{sign}.4f}" if abs(x) < 100 else f"{x:{sign}.3g}"

    show(f"{survey.count_text} · {title}")
    show(f"{'':<18}{'estimate':>9}{'95% interval':>21}{'limit':>9}{'gap':>9}")
    for x, (mean, low, high, *_) in estimates:
        gap = None if mean is None or x.limit is None else mean - x.limit
        interval = f"{number(low)} to {number(high)}"
        left = f"{x.label:<18}{number(mean):>9}{interval:>21}"
        show(f"{left}{number(x.limit):>9}{number(gap, '+'):>9}  {x.status or ''}".rstrip())
    for line in (*cautions, SLOW_LIMITS, GRH, _SOURCES):
        show(line)
