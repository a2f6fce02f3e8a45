"""--resume gives the bytes of a run that was never stopped, and --append repeats no row."""

import json
import random
from pathlib import Path

import pytest


@pytest.mark.parametrize("fields", ["", "--only-maximal"])
@pytest.mark.parametrize("ending", ["txt", "csv", "jsonl", "gp", "sage", "magma"])
def test_a_file_that_is_cut_at_any_byte_is_resumed(cli, ending, fields):
    path, words = Path(f"a.{ending}"), f"sample 50 1 1e5 {fields} -o a.{ending}"
    cli(words, "--seed", 5)
    whole = path.read_bytes()
    cuts = [0, 3, len(whole) - 1, len(whole), *random.Random(1).sample(range(len(whole)), 8)]
    for cut in cuts:
        path.write_bytes(whole[:cut])
        seed = ["--seed", 5] if ending == "txt" or cut < len(whole) / 2 else []
        assert (cli(words, "--resume", *seed).status, path.read_bytes()) == (0, whole), cut


def test_resume_begins_a_file_lengthens_it_and_never_shortens_it(cli):
    words = "3 1e20 --seed 1 --columns polynomial --spreadsheet --from-attempt 900"
    for n in (20, 45):
        cli(f"sample {n} {words} -o a.csv --resume")
    result = cli(f"sample 30 {words} -o a.csv --resume")
    assert "a.csv has 45 rows already, so none is added" in result.err
    assert Path("a.csv").read_bytes().decode() == cli(f"sample 45 {words} --format csv").out


def test_a_resumed_report_counts_the_whole_run(cli):
    cli("sample 40 3 1e6 --seed 1 -o a.csv")
    cli("sample 60 3 1e6 -o a.csv --resume --report resumed.json")
    cli("sample 60 3 1e6 --seed 1 --report whole.json")
    assert json.loads(Path("resumed.json").read_text()) == json.loads(
        Path("whole.json").read_text()
    )


@pytest.mark.parametrize(
    ("name", "words", "cause"),
    [
        ("a.csv", "3 1e7", "has the bound '10^6', not '10^7'"),
        ("a.csv", "3 1e6 --seed 2", "has the seed '1', not '2'"),
        ("a.csv", "3 1e6 --columns table", "starts in another way"),
        ("a.jsonl", "1 1e6", "has the signature '3', not '1'"),
        ("a.gp", "3 1e6 --uniform", "was drawn with signature 3, T = 10^6 --seed 1"),
        ("a.txt", "3 1e6", "does not state its seed"),
        ("a.txt", "3 1e6 --seed 2", "has other rows"),
        ("a.txt", "3 1e6 --seed 2 --only-maximal", "another form in row 1"),
        ("a.csv", "3 1e6 --append", "not both"),
    ],
)
def test_another_run_cannot_resume_a_file(cli, name, words, cause):
    cli(f"sample 30 3 1e6 --seed 1 -o {name}")
    before, result = Path(name).read_bytes(), cli(f"sample 40 {words} --resume -o {name}")
    assert (result.status, cause in result.err, Path(name).read_bytes()) == (2, True, before)


@pytest.mark.parametrize("name", ["a.txt", "a.csv", "a.jsonl", "a.gp"])
@pytest.mark.parametrize("text", ["my notes", "my\nnotes\n", "1 2\n{}\n"])
def test_a_file_of_another_kind_is_not_resumed(cli, name, text):
    Path(name).write_text(text)
    result = cli(f"sample 5 3 1e6 --seed 1 --resume -o {name}")
    assert (result.status, Path(name).read_text()) == (2, text)


@pytest.mark.parametrize("name", ["a.txt", "a.csv", "a.jsonl"])
def test_append_refuses_rows_that_the_file_has_and_takes_others(cli, name):
    words = f"3 1e6 --seed 1 -o {name} --append"
    cli(f"sample 5 {words} --report counts.json")
    before, last = Path(name).read_bytes(), json.loads(Path("counts.json").read_text())["attempts"]
    for again in (f"sample 5 {words}", f"sample 9 {words} --from-attempt {last // 2}"):
        result = cli(again)
        assert (result.status, "--resume" in result.err) == (2, True)
        assert Path(name).read_bytes() == before
    assert cli(f"sample 4 {words} --from-attempt {last + 1}").err == ""
    cli(f"sample 9 3 1e6 --seed 1 -o whole{name}")
    assert Path(name).read_bytes() == Path(f"whole{name}").read_bytes()
    assert cli(f"sample 4 {words.replace('seed 1', 'seed 2')}").err == ""


def test_rows_that_run_into_the_files_own_are_taken_back(cli):
    cli("sample 5 3 1e6 --seed 1 -o a.csv --from-attempt 900000")
    before = Path("a.csv").read_bytes()
    assert cli("sample 10^5 3 1e6 --seed 1 -o a.csv --append").status == 2
    assert Path("a.csv").read_bytes() == before


def test_forms_that_agree_by_chance_are_no_repeat(cli):
    for seed in range(12):
        assert cli(f"sample 30 3 49 --reduce --seed {seed} -o a.txt --append").status == 0


@pytest.mark.parametrize("name", ["a.txt", "a.csv"])
def test_append_warns_of_other_settings(cli, name):
    cli(f"sample 5 3 1e6 --seed 1 -o {name}")
    result = cli(f"sample 5 1 1e6 --seed 1 -o {name} --append")
    assert (result.status, "has rows with the signature" in result.err) == (0, True)
    assert len(Path(name).read_text().splitlines()) == 10 + (name == "a.csv")


def test_a_flag_that_is_given_twice_gets_a_note_if_its_values_differ(cli):
    twice = cli("sample 2 3 1e6 --seed 1 --seed=2")
    assert twice.out == cli("sample 2 3 1e6 --seed 2").out
    assert twice.err == "Note: --seed is given twice. '2' is used, and not '1'.\n"
    assert cli("sample 2 3 1e6 --seed 2 --seed 2").err == ""
    assert "-T is given twice. '1e12' is used" in cli("figure funnel -T 1e3 -T 1e12 -o a.x").err
