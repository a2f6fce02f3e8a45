"""The explorer in a pseudo-terminal: first frame, idling, rate, response to keys, and memory."""

import argparse
import re
import statistics
import sys
import time
from itertools import product
from pathlib import Path

import psutil
from measure import CUBIC_TUI, machine, per_sample

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from processes import Terminal

UP, DOWN, RIGHT, LEFT = (f"\x1b[{letter}" for letter in "ABCD")
LEAST_FRAME_BYTES = 300


def watch(terminal, seconds):
    terminal.output = b""
    deadline = time.monotonic() + seconds
    while (rest := deadline - time.monotonic()) > 0:
        terminal.read(rest)
        terminal.output = terminal.output[-(10**6) :]


def seconds_until(terminal, keys, pattern):
    terminal.output, started = b"", time.perf_counter()
    terminal.type(keys)
    while not re.search(pattern.encode(), terminal.output):
        terminal.read(0.1)
    return time.perf_counter() - started


def family_of(terminal):
    app = psutil.Process(terminal.process.pid)
    return [app, *app.children(recursive=True)]


def cpu_seconds(terminal):
    return sum(sum(process.cpu_times()[:2]) for process in family_of(terminal))


def accepted_now(terminal):
    pattern = r"([\d,]+) accepted of"
    watch(terminal, 0.2)
    seconds_until(terminal, "", pattern)
    return time.perf_counter(), int(
        re.search(pattern.encode(), terminal.output)[1].replace(b",", b"")
    )


def flat_out(terminal, bound, seconds):
    command_line = per_sample(lambda n: [*CUBIC_TUI, "sample", n, 3, bound], seconds)
    terminal.type("++++ ")
    watch(terminal, 2)
    start, before = accepted_now(terminal)
    watch(terminal, seconds)
    end, after = accepted_now(terminal)
    share = (after - before) / (end - start) * command_line.seconds
    print(f"| Flat out at T = {bound}, as a share of `sample`'s rate | {share:.0%} |")

    delays = []
    for _ in range(30):
        delays.append(seconds_until(terminal, " ", "paused"))
        watch(terminal, 0.1)
        delays.append(seconds_until(terminal, " ", "playing"))
        watch(terminal, 0.33)
    median, worst = 1000 * statistics.median(delays), 1000 * max(delays)
    print(f"| Key to screen there, median and worst of 60 | {median:.0f} ms, {worst:.0f} ms |")


def has_frame(output):
    """On the slice, a frame may be one short line with the pointer in it."""
    return len(output) >= LEAST_FRAME_BYTES or any(mark.encode() in output for mark in "◇◆")


def frame_rate(terminal, there, back):
    """Each key is sent when the frame for the one before has come, as fast as a key can repeat."""
    keys, started = ([there] * 4 + [back] * 4) * 8, time.perf_counter()
    for key in keys:
        terminal.output, sent = b"", time.perf_counter()
        terminal.type(key)
        while not has_frame(terminal.output) and time.perf_counter() < sent + 2:
            terminal.read(0.1)
        watch(terminal, sent + 1 / 30 - time.perf_counter())
        while terminal.read():
            pass
    return len(keys) / (time.perf_counter() - started)


def held_keys(bound, size):
    with opened(bound, size) as terminal:
        seconds_until(terminal, "", "Attempt 1")
        seconds_until(terminal, "a5", "δ₂")
        rates = []
        for keys in ((UP, DOWN), (RIGHT, LEFT), (RIGHT, LEFT)):
            watch(terminal, 2)
            rates.append(f"{frame_rate(terminal, *keys):.0f}")
            terminal.type("v")
    where = f"T = {bound}, {size[0]}×{size[1]}"
    print(f"| Frames a second of box, slice and patch at {where} | {', '.join(rates)} |")


def quiet_playing(seconds=20):
    """What a seat costs when it is just left playing at the first pace."""
    with Terminal([*CUBIC_TUI, "--seed", "7"], size=(120, 36)) as terminal:
        watch(terminal, 4)
        before = cpu_seconds(terminal)
        watch(terminal, seconds)
        share = (cpu_seconds(terminal) - before) / seconds
        memory = sum(process.memory_full_info().pss for process in family_of(terminal))
    print(f"| Playing at the first pace, share of one core | {share:.1%} |")
    print(f"| Memory then, with shared pages counted once | {memory / 10**6:.0f} MB |")


def opened(bound, size=(120, 36)):
    return Terminal([*CUBIC_TUI, "--paused", "--seed", "7", "-T", bound], size=size)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10, help="flat out before memory is read")
    minutes = parser.parse_args().minutes
    print(machine(), "", "| At 120×36 | |", "|---|--:|", sep="\n")
    quiet_playing()
    for bound, size in product(("10^6", "10^30", "2^200000"), ((120, 36), (200, 50))):
        held_keys(bound, size)
    for bound in ("10^6", "2^200000", "10^30"):
        with opened(bound) as terminal:
            first_frame = seconds_until(terminal, "", "Explore")
            watch(terminal, 3)
            if bound == "10^6":
                print(f"| First frame | {first_frame:.2f} s |")
                before = cpu_seconds(terminal)
                watch(terminal, 20)
                print(
                    f"| Paused, share of one core | {(cpu_seconds(terminal) - before) / 20:.1%} |"
                )
            flat_out(terminal, bound, 10)
            if bound == "10^30":
                watch(terminal, 60 * minutes)
                rows = accepted_now(terminal)[1]
                terminal.type(" 2")
                watch(terminal, 2)
                jump = seconds_until(terminal, "\x1b[F", r"\d{25}|digits\)|×10")
                print(f"| Jump to sample {rows:,} | {1000 * jump:.0f} ms |")
                memory = sum(process.memory_info().rss for process in family_of(terminal))
                print(f"| All memory after {minutes:g} minutes | {memory / 10**6:.0f} MB |")


if __name__ == "__main__":
    main()
