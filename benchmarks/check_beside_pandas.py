"""The time that `check` takes on an export, beside the time that pandas takes just to read it.

Each argument, if there are any, holds the arguments of one `sample` command.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import CUBIC_TUI, machine, measure

SAMPLES = (
    *(f"10^6 3 10^{k}" for k in (4, 6, 12, 30, 100)),
    *(f"10^6 1 10^{k}" for k in (6, 30)),
    *(f"10^6 {r} 10^{k} --family quadratic" for r in (0, 2) for k in (4, 30)),
    "10^6 3 10^30 --spreadsheet",
    "4*10^6 3 10^30",
    "5*10^5 3 10^400",
    "10^6 3 10^12 --only-maximal",
    "10^6 3 10^18 --only-maximal",
    "10^6 3 10^30 --maximal-below 100",
    "10^4 2 10^30 --family quartic",
    "5000 3 10^30 --family quintic",
)
READING = [sys.executable, "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])"]


def compare(words):
    """The best of three runs each, taken in turn, so that both meet the same load."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "sample.csv")
        measure([*CUBIC_TUI, "sample", *words.split(), "--seed", 1, "-o", path])
        runs = [(measure([*CUBIC_TUI, "check", path]), measure([*READING, path])) for _ in range(3)]
    return (min(costs, key=lambda cost: cost.seconds) for costs in zip(*runs, strict=True))


def main():
    print(machine(), end="\n\n")
    print("| The export of `sample` … | seconds | times pandas | peak MB | pandas, MB |")
    print("|---|--:|--:|--:|--:|")
    for words in sys.argv[1:] or SAMPLES:
        ours, theirs = compare(words)
        print(
            f"| `{words}` | {ours.seconds:.1f} | {ours.seconds / theirs.seconds:.2f} | "
            f"{ours.megabytes:.0f} | {theirs.megabytes:.0f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
