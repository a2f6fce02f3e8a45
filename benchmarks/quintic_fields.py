"""Quintic fields at a small T, against the complete table in data/quintic-fields.csv.

That table has every field with |disc| ≤ 10⁵, as x⁵ + a4·x⁴ + … + a0. It was found by Hunter's
method with PARI, and agrees with the Bordeaux tables.
"""

import argparse
import csv
import math
import sys
from collections import Counter
from pathlib import Path

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.batch import evaluate
from cubic_tui.engine.sampling.digits import DigitStream

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from oracle import chi_square_p, pari

BOUND, BLOCK, BANDS = 10**5, 2**15, 5


def name_of(coefficients):
    return str(pari(list(map(int, coefficients))).Pol().polredabs())


def table(signature):
    """Each field's |disc| and its weight."""
    with open(Path(__file__).parent / "data" / "quintic-fields.csv", encoding="ascii") as file:
        rows = [row for row in csv.DictReader(file) if int(row["r2"]) == (5 - signature) // 2]
    return {
        name_of([1, *(row[f"a{k}"] for k in range(4, -1, -1))]): (
            abs(int(row["disc"])),
            1 / int(row["automorphisms"]),
        )
        for row in rows
    }


def compare(signature, blocks):
    settings, fields = (
        make_settings("quintic", signature, BOUND, 1, only_maximal=True),
        table(signature),
    )
    monic, hits = settings.family.description().monic, Counter()
    for block in range(blocks):
        batch = evaluate(settings.sampler, DigitStream(settings.seed), 1 + block * BLOCK, BLOCK)
        hits.update(name_of(monic(form)) for form in unpack(batch.forms))
    if strangers := hits.keys() - fields.keys():
        sys.exit(f"These fields are not in the table: {strangers}")

    each = blocks * BLOCK * settings.predictions.acceptance_per_count() / BOUND
    expected = each * sum(weight for _, weight in fields.values())
    seen = sum(1 - math.exp(-each * weight) for _, weight in fields.values())
    by_band, weights = Counter(), Counter()
    for rank, name in enumerate(sorted(fields, key=fields.get)):
        by_band[rank * BANDS // len(fields)] += hits[name]
        weights[rank * BANDS // len(fields)] += fields[name][1]
    cells = f"{hits.total():,} | {expected:,.0f} | {len(hits):,} | {seen:,.0f}"
    print(f"| {signature} | {len(fields):,} | {cells} | {chi_square_p(by_band, weights):.2f} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--blocks", type=int, default=500, help=f"of {BLOCK:,} attempts")
    blocks = parser.parse_args().blocks
    print("| R | fields | hits | expected | fields seen | expected | p-value of sizes |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for signature in (3, 1):  # a totally real one takes a million attempts
        compare(signature, blocks)


if __name__ == "__main__":
    main()
