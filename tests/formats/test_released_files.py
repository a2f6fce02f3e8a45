"""Files of format 1. They must open, and their seeds must give them again, in every later release.

Never regenerate these files.
"""

from pathlib import Path

import pytest

from cubic_tui.formats.reader import load

DATA = Path(__file__).parents[1] / "data"
COMMANDS = {
    "format-1-cubic.csv": "sample 6 3 10^6 --seed 7 --columns table,polynomial,maximal,factored",
    "format-1-spreadsheet.csv": "sample 4 1 2^200-1 --seed 12345678901234567890123 --uniform "
    "--reduce --maximal-below 50 --radius 9/5 --spreadsheet",
    "format-1-quadratic.jsonl": "sample 4 2 10^30 --family quadratic --seed 1 --only-maximal",
    "format-1-plain.txt": "sample 6 0 500 --family quadratic --seed 2 --reduce",
}


@pytest.mark.parametrize("name", COMMANDS)
def test_the_seed_gives_the_same_file(cli, name):
    assert cli(COMMANDS[name], "-o", name).status == 0
    assert Path(name).read_bytes() == (DATA / name).read_bytes()


@pytest.mark.parametrize("name", COMMANDS)
def test_it_opens_whole(name):
    saved = load(DATA / name, {})
    assert saved.count == int(COMMANDS[name].split()[1])
    assert (saved.attempts is None) == name.endswith(".txt")
