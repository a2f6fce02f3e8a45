"""Memory, start-up, two cores, and listing beside PARI."""

import shlex
import sys

from measure import CUBIC_TUI, machine, measure


def ours(words, cores=1):
    return measure([*CUBIC_TUI, *words.split()], cores=cores)


def best_of_three(run):
    return min((run() for _ in range(3)), key=lambda cost: cost.seconds)


def row(name, cost, remark=""):
    print(f"| `{name}` | {cost.seconds:.2f} | {cost.megabytes:.0f} | {remark} |", flush=True)


def nflist(signature):
    """PARI's cost of finding the fields. It is not asked to sort them or to write them out."""
    groups = ("S3", "C3") if signature == 3 else ("S3",)
    calls = [f"pari('#nflist(\"{g}\", [1, 10^7], {(3 - signature) // 2})')" for g in groups]
    # A stack this large spares it from starting again with a larger one.
    program = "; ".join(["from cypari import pari", "pari.allocatemem(2**30)", *calls])
    return measure([sys.executable, "-c", program])


def main():
    print(machine(), "", "| Command | seconds | peak MB | |", "|---|--:|--:|---|", sep="\n")
    row("sample 1 3 10^6", best_of_three(lambda: ours("sample 1 3 10^6")))
    row("sample 10^5 3 10^30", ours("sample 10^5 3 10^30"))
    row("sample 10^7 3 10^30", ours("sample 10^7 3 10^30"))
    for words in ("sample 2*10^6 3 10^30", "sample 4000 3 2^200000"):
        one = best_of_three(lambda words=words: ours(words))
        two = best_of_three(lambda words=words: ours(f"{words} --jobs 2", cores=2))
        command = shlex.join([*CUBIC_TUI, *words.split()])
        apart = measure(["sh", "-c", f"{command} & {command}; wait"], cores=2)
        remark = f"{one.seconds / two.seconds:.2f} times one core; two separate runs reach "
        row(f"{words} --jobs 2", two, f"{remark}{2 * one.seconds / apart.seconds:.2f}")
    for signature in (3, 1):
        words = f"list {signature} 10^7"
        row(words, best_of_three(lambda words=words: ours(words)))
        fields = best_of_three(lambda words=words: ours(f"{words} --only-maximal"))
        theirs = best_of_three(lambda signature=signature: nflist(signature))
        remark = f"{theirs.seconds / fields.seconds:.2f} times as fast as PARI's `nflist`"
        row(f"{words} --only-maximal", fields, remark)


if __name__ == "__main__":
    main()
