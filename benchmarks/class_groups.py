"""The time of `measure` against a bare loop of the same PARI calls, and its memory.

With the argument `memory`, it measures 100,000 fields and watches the size of all its processes.
"""

import statistics
import subprocess
import sys
import time

import psutil

FIELDS, TURNS = 3000, 3
MEASURE = [sys.executable, "-m", "cubic_tui", "measure"]
BARE = """
import sys
from cypari import pari
pari.allocatemem(8 * 10**6, 10**9, silent=True)
field = pari("f -> localbitprec(128); setrand(1); my(K = bnfinit(f)); "
             "Str([K.disc, K.cyc, bnfnarrow(K)[2], K.reg])")
for line in sys.stdin:
    a, b, c, d = map(int, line.split())
    str(field(pari.Pol([1, b, a * c, a * a * d])))
"""


def seconds(command, text=None):
    started = time.perf_counter()
    subprocess.run(command, input=text, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - started


def compare():
    run = [str(FIELDS), "3", "1e12", "--seed", "1"]
    forms = subprocess.check_output([*MEASURE[:-1], "sample", *run, "--only-maximal", "--uniform"])
    ratios = {"1": [], "2": []}
    for _ in range(TURNS):
        bare = seconds([sys.executable, "-c", BARE], forms)
        for jobs, found in ratios.items():
            found.append(seconds([*MEASURE, *run, "--jobs", jobs]) / bare)
    print(f"bare loop: {1000 * bare / FIELDS:.1f} ms a field")
    for jobs, found in ratios.items():
        print(f"--jobs {jobs}: {statistics.median(found):.2f} times the bare loop")


def watch_memory():
    command = [*MEASURE, "100000", "3", "1e6", "--seed", "1", "--jobs", "2"]
    process, sizes = psutil.Popen(command, stdout=subprocess.DEVNULL), []
    while time.sleep(2) or process.poll() is None:
        sizes.append(sum(x.memory_info().rss for x in (process, *process.children())) / 1e6)
    print(f"memory: {sizes[len(sizes) // 10]:.0f} MB after a tenth, {sizes[-2]:.0f} MB at the end")


if __name__ == "__main__":
    watch_memory() if sys.argv[1:] == ["memory"] else compare()
