"""`cubic-tui sample` beside the paper's C++ programs: whole process, decimal output, one core."""

import argparse
import math
from pathlib import Path

from flint import fmpz
from measure import CUBIC_TUI, in_turns, machine

BITS = (20, 64, 200, 2000, 20000, 200000)
SIGNATURES = {"cubic": (3, 1), "quadratic": (0, 2)}


def compare(peer, family, signature, bound, flags, seconds, rounds):
    """Their cost and ours, in the round with the median ratio."""
    arguments = [signature, "-", "--seed", 1, *flags]
    commands = (
        lambda n: [peer, n, *arguments],
        lambda n: [*CUBIC_TUI, "sample", n, *arguments, "--family", family],
    )
    pairs = in_turns(commands, seconds, rounds, f"{fmpz(bound)}\n")
    return sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[(rounds - 1) // 2]


def row(name, theirs, ours):
    cells = (
        name,
        f"{theirs.seconds * 1e6:,.0f}",
        f"{ours.seconds * 1e6:,.1f}",
        f"{theirs.seconds / ours.seconds:,.1f}",
        f"{ours.megabytes:.0f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def draw(curves, path):
    """Time against log T, both on logarithmic axes, as SVG."""
    width, height, margin = 720, 420, 60

    def place(bits, seconds):
        x = margin + (math.log10(bits) - 1) / 4.5 * (width - 2 * margin)
        return round(x), round(height - margin - (math.log10(seconds) + 6) / 7 * (height - 90))

    parts = [f'<rect width="{width}" height="{height}" fill="white"/>']
    for k, label in enumerate(
        ("1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s")
    ):
        y = place(10, 10.0 ** (k - 6))[1]
        parts.append(f'<path d="M{margin} {y}H{width - margin}" stroke="#ddd"/>')
        parts.append(f'<text x="{margin - 6}" y="{y + 4}" text-anchor="end">{label}</text>')
    for k in range(1, 6):
        x = place(10**k, 1)[0]
        parts.append(f'<text x="{x}" y="{height - 42}" text-anchor="middle">{10**k:,}</text>')
    parts.append(f'<text x="{width // 2}" y="{height - 18}" text-anchor="middle">log₂ T</text>')
    parts.append(
        f'<text x="{margin}" y="18">Time for one sample. Dashed: C++. Solid: cubic-tui.</text>'
    )
    colours = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")
    for i, ((name, costs), colour) in enumerate(zip(curves.items(), colours, strict=False)):
        parts.append(f'<text x="{margin + 12}" y="{50 + 18 * i}" fill="{colour}">{name}</text>')
        for side, dashes in enumerate(("6 4", "none")):
            points = " ".join(
                "{},{}".format(*place(b, pair[side].seconds)) for b, pair in costs.items()
            )
            parts.append(
                f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2" '
                f'stroke-dasharray="{dashes}"/>'
            )
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
    opening += 'font-family="sans-serif" font-size="13">'
    path.write_text("\n".join([opening, *parts, "</svg>\n"]), encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cubic", help="the path of random-cubic-ring")
    parser.add_argument("quadratic", nargs="?", help="the path of random-quadratic-ideal-class")
    parser.add_argument("--seconds", type=float, default=4, help="of each timed run")
    parser.add_argument("--rounds", type=int, default=1, help="in which the programs take turns")
    parser.add_argument("--bits", type=int, nargs="+", default=BITS, help="the values of log₂ T")
    parser.add_argument("--fields", type=int, nargs="*", default=(12, 40), help="of log₁₀ T")
    parser.add_argument("--figure", type=Path, help="draw time against log T into this SVG file")
    arguments = parser.parse_args()

    print(machine(), "", "| Case | C++, µs | ours, µs | times faster | our peak, MB |", sep="\n")
    print("|---|--:|--:|--:|--:|")
    curves, rounds = {}, arguments.rounds
    for family, signatures in SIGNATURES.items():
        for signature in signatures if (peer := getattr(arguments, family)) else ():
            name = f"{family}, r = {signature}"
            costs = curves[name] = {}
            for bits in arguments.bits:
                # The C++ program needs seconds for one sample here, and their number varies.
                seconds = arguments.seconds * (8 if bits > 10**5 else 1)
                costs[bits] = compare(peer, family, signature, 2**bits, [], seconds, rounds)
                row(f"{name}, T = 2^{bits}", *costs[bits])
    for power in arguments.fields:
        flags = ["--only-maximal", "--reduce"]
        costs = compare(arguments.cubic, "cubic", 3, 10**power, flags, arguments.seconds, rounds)
        row(f"fields, r = 3, T = 10^{power}", *costs)
    if arguments.figure:
        draw(curves, arguments.figure)


if __name__ == "__main__":
    main()
