"""The fast way to read rows against the tolerant way, and one pass of `check` against two."""

import random
from collections import Counter
from pathlib import Path

import pytest

import cubic_tui
from cubic_tui import InputError
from cubic_tui.engine.arithmetic import polynomials
from cubic_tui.engine.cubic.predictions import CubicPredictions
from cubic_tui.engine.statistics.predictions import Statistic
from cubic_tui.formats.reading import reader, regular, table

INSERTS = [
    *'0123456789--..,,;" \t\n\r/#e+_x−\\{}:?',
    "",
    "",
    "'",
    "00",
    "9" * 19,
    "\n\n",
    '"a": 1, ',
]


def outcome(path):
    try:
        saved = reader.load(path, {})
    except InputError as error:
        return str(error)
    return saved, [
        (c.rows.tolist(), c.forms.tolist(), c.forms.dtype, c.attempts is None or list(c.attempts))
        for c in reader.chunks(saved)
    ]


def mangled(text, rng):
    lines = text.splitlines(keepends=True)
    for _ in range(rng.choice([1, 1, 2])):
        row, insert = rng.randrange(len(lines)), rng.choice(INSERTS)
        place = rng.randrange(min(len(lines[row]), rng.choice([30, 150, 999])) + 1)
        end = place + rng.randrange(3)
        if rng.random() < 0.15:  # damage that is itself regular
            lines = [line.replace(lines[row][place : end + 1] or "\n", insert) for line in lines]
        else:
            lines[row] = lines[row][:place] + insert + lines[row][end:]
    return "".join(lines)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["csv", "csv --spreadsheet", "jsonl", "plain"])
@pytest.mark.parametrize(
    "run", ["3 10^6", "1 10^30", "0 10^37 --family quadratic", "3 10^90", "1 10^400"]
)
def test_both_ways_give_the_same_rows_and_errors(cli, monkeypatch, kind, run):
    clean = cli(f"sample 9 {run} --seed 1 --format {kind}").out.replace("\r", "")
    rng, path, ways = random.Random(kind + run), Path("sample"), Counter()
    monkeypatch.setattr(table, "MOST_ROWS", 4)
    monkeypatch.setattr(table, "MOST_CHARACTERS", 1000)
    monkeypatch.setattr(regular, "_PIECE", 200)
    monkeypatch.setattr(reader, "_reproduces", lambda *_: True)

    def counted(*arguments):
        found = regular.regular_table(*arguments)
        ways["fast" if found else "tolerant"] += 1
        return found

    for trial in range(60):
        text = mangled(clean, rng) if trial else clean
        newline = rng.choice(["\n", "\r\n"])
        path.write_text(text, rng.choice(["utf-8", "utf-8-sig", "utf-16"]), newline=newline)
        monkeypatch.setattr(reader, "regular_table", lambda *_: None)
        expected = outcome(path)
        monkeypatch.setattr(reader, "regular_table", counted)
        assert outcome(path) == expected, text
        if not trial:
            assert ways["fast"] == 2 * len(expected[0].index)
    assert min(ways["fast"], ways["tolerant"]) > 20


def test_one_pass_says_what_two_say_even_if_the_first_rows_mislead(cli, monkeypatch):
    monkeypatch.setattr(table, "MOST_ROWS", 64)
    real, other = (cli(f"sample {words} 10^20 --seed 1").out for words in ("300 3", "64 1"))
    for text in (real, other + real, real + other):
        Path("a.txt").write_text(text)
        once = cli("check a.txt -T 10^20 --verbose")
        with monkeypatch.context() as patch:
            patch.setattr(reader, "_presumed_settings", lambda *_: None)
            assert cli("check a.txt -T 10^20 --verbose").out == once.out
        assert "totally real" in once.out


@pytest.mark.slow
@pytest.mark.parametrize(
    "run",
    [
        "3 10^30",
        "1 10^90 --maximal-below 9",
        "3 10^300 --only-triv-aut",
        "0 10^37 --family quadratic",
        "2 10^90 --family quadratic",
        "2 10^90 --family quartic",
    ],
)
def test_check_says_the_same_with_limbs_as_with_pythons_integers(cli, monkeypatch, run):
    signature, bound, *options = run.split()
    rows = [line.split() for line in cli(f"sample 400 {run} --seed 1").out.splitlines()]
    zero_first, multiple = ["0", *rows[0][1:]], [str(17 * (int(x) // 17)) for x in rows[1]]
    spoiled = [*rows, *rows[:50], zero_first, multiple, [x + "0" for x in rows[2]]]
    for sample, status in ((rows, 0), (spoiled, 1)):
        Path("a.txt").write_text("".join(" ".join(row) + "\n" for row in sample))
        words = f"check a.txt -T {bound} -r {signature} --verbose {' '.join(options)}"
        with monkeypatch.context() as patch:
            patch.setattr(reader, "regular_table", lambda *_: None)
            patch.setattr(polynomials, "_FEW", 10**6)
            expected = cli(words)
        assert (cli(words).out, expected.status) == (expected.out, status)


@pytest.mark.parametrize("count", [100, 3000])
def test_a_statistic_can_do_ordinary_arithmetic_on_any_number_of_rows(cli, monkeypatch, count):
    class Remainders(Statistic):
        def add(self, forms, discriminants):
            seen.extend((discriminants % 5).tolist())

        def charts(self, progress, most_rows):
            return ()

    seen = []
    cli(f"sample {count} 3 1e30 --seed 1 -o a.csv")
    monkeypatch.setattr(CubicPredictions, "statistics", lambda _: [Remainders()])
    cli("check a.csv")
    rings = cubic_tui.sample(count, signature=3, bound=10**30, seed=1)
    assert seen == [ring.discriminant % 5 for ring in rings]
