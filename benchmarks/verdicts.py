"""Power and false alarms: spoiled samples against T, and large correct ones."""

import argparse
import math
import sys
from dataclasses import replace
from pathlib import Path

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.statistics.report import Judgement

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from spoiling import SPOILERS, correct, report_on

KINDS = {
    "rings, r = 3": {"signature": 3},
    "fields, r = 1": {"signature": 1, "only_maximal": True},
    "classes, r = 0": {"family": "quadratic", "signature": 0},
    "classes, r = 2": {"family": "quadratic", "signature": 2},
}
POWERS = (4, 7, 9, 12, 15, 20)


def without(step):
    return lambda settings, n: correct(replace(settings, without=step), n)


def power(rows):
    print(
        f"| {rows:,} rows: log₁₀ of the odds against | " + " | ".join(f"10^{k}" for k in POWERS),
        "|",
    )
    print("|---|" + "--:|" * len(POWERS))
    spoilers = SPOILERS | {f"without the {step}": without(step) for step in ("ball", "arc")}
    for name, spoil in spoilers.items():
        cells = []
        for k in POWERS:
            odds = []
            for options in KINDS.values():
                settings = make_settings(bound=10**k, seed=k, **options)
                charts = report_on(settings, spoil(settings, rows)).charts
                odds.append(max(chart.verdict.log_odds for chart in charts if chart.verdict))
            missed = odds.count(0)
            cells.append(f"{missed} missed" if missed else f"{min(odds) / math.log(10):,.0f}")
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def false_alarms(rows):
    refuted = tests = 0
    for name, options in KINDS.items():
        for k in POWERS[1:]:
            settings = make_settings(bound=10**k, seed=k, **options)
            n = rows // (10 if "only_maximal" in options else 1)
            verdicts = [c.verdict for c in report_on(settings, correct(settings, n)).charts]
            findings = [verdict.judgement for verdict in verdicts if verdict]
            tests += len(findings)
            if alarms := findings.count(Judgement.REFUTED):
                refuted += alarms
                print(f"A false alarm: {name}, T = 10^{k}")
    print(f"Correct samples of {rows:,} rows (fields: a tenth): {refuted} of {tests} tests refute.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--spoiled", type=int, default=10**4, help="rows of a spoiled sample")
    parser.add_argument("--correct", type=int, default=4 * 10**6, help="rows of a correct one")
    arguments = parser.parse_args()
    power(arguments.spoiled)
    false_alarms(arguments.correct)


if __name__ == "__main__":
    main()
