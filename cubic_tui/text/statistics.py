"""The words in which both the explorer and `check` give a verdict."""

from ..engine.statistics.report import Finding, Verdict

MARKS = {Finding.CONSISTENT: "✓", Finding.REFUTED: "✗", Finding.NONE: "○"}


def verdict_text(verdict: Verdict) -> str:
    return f"{MARKS[verdict.finding]} {verdict.finding}: {verdict.reason}"
