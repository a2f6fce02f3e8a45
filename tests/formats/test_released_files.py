"""What release 0.1.0 wrote. Every later release must open it, and give it again from its seeds.

Never regenerate these files.
"""

import hashlib
import inspect
import pickle
import re
from pathlib import Path

import pytest
from folders import DATA

from cubic_tui import CubicForm, InputError, QuadraticForm, Samples, WorkError, sample
from cubic_tui.formats.reading.reader import load
from cubic_tui.lessons.loader import load_lesson
from cubic_tui.text.settings import sample_command

COMMANDS = {
    "format-1-cubic.csv": "sample 6 3 10^6 --seed 7 --columns table,polynomial,maximal,factored",
    "format-1-spreadsheet.csv": "sample 4 1 2^200-1 --seed 12345678901234567890123 --uniform "
    "--reduce --maximal-below 50 --radius 9/5 --spreadsheet",
    "format-1-quadratic.jsonl": "sample 4 2 10^30 --family quadratic --seed 1 --only-maximal",
    "format-1-plain.txt": "sample 6 0 500 --family quadratic --seed 2 --reduce",
}
# Each line has the start of the SHA-256 of a command's output, and the command.
DIGESTS = {
    command: digest
    for line in (DATA / "format-1-digests.txt").read_text().splitlines()
    for digest, command in [line.split(" ", 1)]
}


@pytest.mark.parametrize("name", COMMANDS)
def test_the_seed_gives_the_same_file(cli, name):
    assert cli(COMMANDS[name], "-o", name).status == 0
    assert Path(name).read_bytes() == (DATA / name).read_bytes()


@pytest.mark.parametrize("name", COMMANDS)
def test_it_opens_whole(name):
    saved = load(DATA / name, {})
    assert saved.sample_count == int(COMMANDS[name].split()[1])
    assert (saved.attempts is None) == name.endswith(".txt")


@pytest.mark.slow
@pytest.mark.parametrize("command", DIGESTS)
def test_a_command_gives_the_same_output(cli, command):
    out = re.sub(r', "class_group": [^,]*, "regulator": [^,]*', "", cli(command).out)  # later keys
    assert hashlib.sha256(out.encode()).hexdigest()[:16] == DIGESTS[command]


@pytest.mark.parametrize("protocol", [0, 2, 5])
def test_pickled_objects_load(protocol):
    stored = pickle.loads((DATA / f"format-1-protocol-{protocol}.pickle").read_bytes())
    rings = list(sample(3, signature=3, bound=10**40, seed=7))
    assert stored["rings"] == list(stored["samples"]) == rings
    assert (type(stored["samples"]), stored["samples"].seed) == (Samples, 7)
    assert stored["rings"][0].multiplication_table() == rings[0].multiplication_table()
    assert stored["classes"] == list(sample(3, family="quadratic", signature=0, bound=999, seed=7))
    assert [(type(form), form.discriminant) for form in stored["forms"]] == [
        (CubicForm, 148),
        (QuadraticForm, -23),
    ]
    assert [(type(error), str(error)) for error in stored["errors"]] == [
        (InputError, "bad"),
        (WorkError, "lost"),
    ]


def test_the_arguments_of_sample_keep_their_names_and_defaults():
    released = dict.fromkeys(("n", "signature", "bound"), inspect.Parameter.empty)
    released |= dict.fromkeys(("seed", "maximal_below", "radius", "executor"))
    released |= dict.fromkeys(("uniform", "only_maximal", "only_triv_aut", "reduce"), False)
    released |= {"family": "cubic", "engine": "fast"}
    present = {name: p.default for name, p in inspect.signature(sample).parameters.items()}
    assert released.items() <= present.items()


def test_a_teachers_lesson_means_the_same():
    first, second, third, last = load_lesson(str(DATA / "format-1-lesson.toml")).scenes
    assert sample_command(first.settings, 1) == (
        "cubic-tui sample 1 1 1e12 --seed 3 --uniform --only-maximal --only-triv-aut --reduce "
        "--maximal-below 50 --radius 1.8 --without arc"
    )
    assert (second.settings, first.attempts, second.prime) == (first.settings, 5000, 7)
    assert second.play.label == "10,000 attempts/s"
    assert sample_command(third.settings, 1) == (
        "cubic-tui sample 1 0 500 --seed 1 --family quadratic --radius 3"
    )
    assert (third.place.attempt, third.place.precision, third.place.at) == (48, 8, "draw")
    assert third.place.digits == {"sigma": "0101", "delta1": "0101010101010101"}
    assert (last.settings, last.heading) == (third.settings, "The last [b]scene.")
