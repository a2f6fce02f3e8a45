"""How soon cells and then true pixels follow a key, in a pseudo-terminal that claims sixel."""

import os
import pty
import select
import statistics
import subprocess
import sys
import termios
import time

PRESSES = 9
SCENES = {  # the keys that lead to each picture, and two that change it in turn
    "the ellipse": ("ellipses", "l4\r", ("\x1b[C", "\x1b[D")),
    "two patches": ("uniform", "l6\r", ("\x1b[C", "\x1b[D")),
    "the box": ("attempt", "l4\r", ("\x1b[A", "\x1b[B")),
}
ANSWERS = {b"\x1b[c": b"\x1b[?62;4c", b"\x1b[16t": b"\x1b[6;40;20t"}


def watch(terminal, seconds):
    """The times after which the first output and the first image came, within `seconds`."""
    start, first, image = time.perf_counter(), None, None
    while (now := time.perf_counter() - start) < seconds:
        if select.select([terminal], [], [], 0.002)[0]:
            data = os.read(terminal, 2**20)
            first = first or now
            image = image or (now if b"\x1bP" in data else None)
            for question in (x for x in ANSWERS if x in data):
                os.write(terminal, ANSWERS[question])
    return first, image


def delays(lesson, way, keys, mode):
    terminal, slave = pty.openpty()
    termios.tcsetwinsize(slave, (24, 80))
    command = [sys.executable, "-m", "cubic_tui", "--lesson", lesson, "--pictures", mode]
    environment = {**os.environ, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8"}
    environment.pop("TMUX", None)
    with subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=environment) as app:
        watch(terminal, 2)
        os.write(terminal, way.encode())
        watch(terminal, 3)
        times = []
        for press in range(PRESSES):
            os.write(terminal, keys[press % 2].encode())
            times.append(watch(terminal, 0.8))
        app.terminate()
        watch(terminal, 0.5)
    return [
        1000 * statistics.median(x or float("inf") for x in column)
        for column in zip(*times, strict=True)
    ]


if __name__ == "__main__":
    print("| Picture | Cells, with `--pictures cells` | Cells, with sixel on | True pixels |")
    print("|---|---|---|---|")
    for name, scene in SCENES.items():
        (alone, _), (cells, pixels) = (delays(*scene, mode) for mode in ("cells", "auto"))
        print(f"| {name} | {alone:.0f} ms | {cells:.0f} ms | {pixels:.0f} ms |")
