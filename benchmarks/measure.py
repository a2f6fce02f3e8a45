"""Time whole processes, and say on what machine."""

import os
import platform
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

CUBIC_TUI = [sys.executable, "-m", "cubic_tui"]
# An installed package is compiled already. With this variable, every start compiles it again.
AS_INSTALLED = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command, stdin="", cores=1):
    """Run a command on so many cores, with its output thrown away."""

    def pin():
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    started = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)),
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=AS_INSTALLED,
        preexec_fn=pin,
    )
    process.stdin.write(stdin.encode())
    process.stdin.close()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command[:6]} failed with status {status}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - started, usage.ru_maxrss * unit / 10**6)


def _count_for(command_for, seconds, stdin):
    """A number of samples that takes about `seconds`, and the cost of that run."""
    n = 1
    while (cost := measure(command_for(n), stdin)).seconds < 0.7 * seconds:
        n = max(n + 1, int(n * min(30, seconds / cost.seconds)))
    return n, cost


def per_sample(command_for, seconds, stdin=""):
    """The cost of one sample, start-up included, in a run that lasts about `seconds`."""
    n, cost = _count_for(command_for, seconds, stdin)
    return Cost(cost.seconds / n, cost.megabytes)


def in_turns(commands_for, seconds, rounds, stdin=""):
    """For each round, the cost of one sample of each command.

    A shared machine changes its speed from minute to minute, so the commands take turns.
    """
    first = [_count_for(command_for, seconds, stdin) for command_for in commands_for]
    counts, costs = [n for n, _ in first], [[cost for _, cost in first]]
    commands = [command_for(n) for command_for, n in zip(commands_for, counts, strict=True)]
    costs += [[measure(command, stdin) for command in commands] for _ in range(rounds - 1)]
    return [
        [Cost(cost.seconds / n, cost.megabytes) for cost, n in zip(each, counts, strict=True)]
        for each in costs
    ]


def machine():
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    name = next((line.split(": ")[1] for line in lines if "model name" in line), platform.machine())
    return (
        f"{name}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}"
    )
