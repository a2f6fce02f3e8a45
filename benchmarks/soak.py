"""The fast evaluator against the reference evaluator, on many attempts with random settings."""

import argparse
import random
import sys
from pathlib import Path

from cubic_tui.engine.binary.radius import RADIUS
from cubic_tui.engine.conditions.maximality import MAXIMAL_BELOW
from cubic_tui.engine.conditions.symmetry import UNIFORM
from cubic_tui.engine.families import FAMILIES, make_settings

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from evaluators import disagreements, handed_over


def random_settings(rng, names):
    family = FAMILIES[rng.choice(names)]
    signature = rng.choice(list(family.signatures))
    bits = int(2 ** rng.uniform(2, 14.3))
    bound = family.signature(signature).least_bound + rng.getrandbits(bits)
    choices = {RADIUS: [None, None, None, "1.42", "3"], UNIFORM: [None, None, True]}
    choices[MAXIMAL_BELOW] = [None, None, 30]
    usable = [x for x in choices if x in family.options and x not in family.no_meaning]
    options = {option.name: rng.choice(choices[option]) for option in usable}
    return make_settings(family.name, signature, bound, rng.getrandbits(128), **options)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--attempts", type=int, default=400_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--family", choices=FAMILIES, nargs="+", default=list(FAMILIES))
    arguments = parser.parse_args()
    rng, done, handed, runs = random.Random(arguments.seed), 0, 0, 0
    while done < arguments.attempts:
        settings, first = random_settings(rng, arguments.family), rng.randrange(1, 10**15)
        count = 5000 if settings.bound.bit_length() < 3000 else 500
        if wrong := disagreements(settings, first, count):
            sys.exit(f"The evaluators disagree in run {runs}, on the attempts {wrong}.")
        done, runs = done + count, runs + 1
        handed += handed_over(settings, first, count)
    print(f"{done:,} attempts in {runs} runs: no disagreement; {handed:,} were handed over.")


if __name__ == "__main__":
    main()
