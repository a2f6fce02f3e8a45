"""The funnel's approximate predictions against long runs, and against their tolerance."""

import argparse

import numpy as np

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.batch import count_outcomes, evaluate
from cubic_tui.engine.sampling.digits import DigitStream

KINDS = (("cubic", 3), ("cubic", 1), ("quadratic", 0), ("quadratic", 2))
BOUNDS = (60, 200, 1000, 3000, 5000, 10**4, 10**5, 10**6, 10**9, 10**15)
BLOCK = 2**19


def errors(settings, blocks):
    """For each approximate share: its error, and that as a share of its tolerance."""
    sampler, stream = settings.sampler, DigitStream(settings.seed)
    batches = (evaluate(sampler, stream, 1 + k * BLOCK, BLOCK) for k in range(blocks))
    shares = np.sum([count_outcomes(b.outcomes, sampler) for b in batches], 0) / (blocks * BLOCK)
    for cause, share in zip(sampler.outcomes, shares, strict=True):
        known = settings.predictions.forecast.get(cause)
        # The accepted share has the tolerance of the count, which tolerances.py measures.
        if known and known.is_approximate and cause in sampler.causes:
            yield abs(share - known.share), abs(share - known.share) / known.error


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--blocks", type=int, default=32, help=f"of {BLOCK:,} attempts, in a run")
    parser.add_argument("--radius")
    arguments = parser.parse_args()
    print("| T |", *(f"{family}, r = {r} |" for family, r in KINDS))
    print("|---|" + "--:|" * len(KINDS))
    for bound in BOUNDS:
        cells = []
        for family, signature in KINDS:
            settings = make_settings(family, signature, bound, 1, radius=arguments.radius)
            worst, of_tolerance = np.max(list(errors(settings, arguments.blocks)), axis=0)
            cells.append(f"{100 * worst:.2f} ({of_tolerance:.1f}) |")
        print(f"| {bound:,} |", *cells, flush=True)


if __name__ == "__main__":
    main()
