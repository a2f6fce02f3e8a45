"""Press random keys on every page, family and lesson, for longer than the tests do.

Each failure is printed with the start and the seed that repeat it, as far as timing allows.
"""

import argparse
import asyncio
import os
import sys
import tempfile
import traceback
from contextlib import chdir
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "support"))
from monkey import STARTS, play


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("starts", nargs="*", default=STARTS, help='such as "cubic geometry"')
    parser.add_argument("--moves", type=int, default=400)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2])
    options, failures = parser.parse_args(), 0
    for seed, start in ((seed, start) for seed in options.seeds for start in options.starts):
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            homes = "HOME", "USERPROFILE", "XDG_CONFIG_HOME", "XDG_DATA_HOME"
            os.environ.update(dict.fromkeys(homes, folder))
            try:
                asyncio.run(asyncio.wait_for(play(start, seed, options.moves), options.moves + 60))
            except Exception:
                failures += 1
                print(f"{start}, seed {seed}:\n{traceback.format_exc()}", flush=True)
    runs = len(options.seeds) * len(options.starts)
    print(f"{failures} of {runs} runs of {options.moves} moves failed.")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
