"""trace, inspect, list and check."""

import json
from pathlib import Path

import pytest
from oracle import pari

from cubic_tui import __version__, sample

HARD_TO_FACTOR = (10**60 + 7, 3, 5, 10**61 + 39)


def test_trace_json_has_the_fixed_keys_and_agrees_with_sample(cli):
    lines = cli("trace 3 10^6 --seed 7 --attempt 1 --count 130 --json").out.splitlines()
    records = list(map(json.loads, lines))
    assert [record["attempt"] for record in records] == list(range(1, 131))
    accepted = [tuple(map(int, r["form"])) for r in records if r["outcome"] == "accepted"]
    assert accepted == cli(f"sample {len(accepted)} 3 10^6 --seed 7").forms != []
    for record in records:
        early = record["outcome"] in ("cusp", "outside_domain", "thinning", "zero_leading")
        assert (record["form"] is None) == early
        assert " ".join(record["digits"]) == "tau sigma pi delta1 delta2 delta3 delta4"
        assert len(record["digits"]["tau"]) == record["iterations"][-1]["precision"]
    assert cli("trace 3 10^6 --seed 7 --attempt 99 --json").out.splitlines() == [lines[98]]


@pytest.mark.parametrize(
    ("family", "signature", "word"), [("cubic", 3, "ω₁ω₂"), ("quadratic", 0, "ideal")]
)
def test_trace_as_text(cli, family, signature, word):
    found = next(sample(1, family=family, signature=signature, bound=10**6, seed=7))
    text = cli(f"trace {signature} 10^6 --seed 7 --family {family} --attempt {found.attempt}").out
    assert text.startswith(f"Attempt {found.attempt}: accepted")
    assert all(
        part in text
        for part in ("  2 digits", "Nothing is guessed", str(abs(found.discriminant)), word)
    )


def test_inspect_json(cli):
    facts = json.loads(cli("inspect --json -1 -1 9 1").out)
    assert {
        "form": ["-1", "-1", "9", "1"],
        "discriminant": "3136",
        "irreducible": True,
        "signature": 3,
        "automorphisms": 1,
        "reduced": ["1", "1", "-9", "-1"],
        "maximal": False,
        "field_discriminant": "49",
    }.items() <= facts.items()
    assert facts["lmfdb"].endswith("degree=3&discriminant=49")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("form", "word"),
    [
        ("1 0 0 1", "reducible"),
        ("1 0 0 0", "degenerate"),
        ("0 0 0 0", "f is 0"),
        ("1 0 -4", "reducible"),
    ],
)
def test_a_form_that_gives_no_field_is_described_with_its_table(cli, form, word):
    text = cli(f"inspect {form}").out
    assert word in text
    assert "multiplication" in text


@pytest.mark.slow
def test_a_factorisation_out_of_reach_is_unknown(cli):
    result = cli("inspect --json --time-limit 0.5", *HARD_TO_FACTOR)
    facts = json.loads(result.out)
    assert (result.status, facts["field_discriminant"], facts["signature"]) == (0, None, 1)
    assert "--time-limit" in result.err


@pytest.mark.slow
def test_pari_reads_the_copied_ring(cli):
    pari(cli("inspect 2 1 -5 -2 --as gp").out.replace("\n", ""))
    assert pari("K.disc") == pari("nfdisc(2*x^3 + x^2 - 5*x - 2)")
    assert r"\omega_1^2 &= 10 - \omega_1 + 2\omega_2" in cli("inspect 2 1 -5 -2 --as latex").out


@pytest.mark.parametrize(
    "words", ["inspect 1 2", "inspect 1 2 x 4", "inspect --family quadratic 1 2 3 4", "list 3 10^9"]
)
def test_refusals(cli, words):
    result = cli(words)
    assert (result.status, result.out, result.err.startswith("cubic-tui: ")) == (2, "", True)


def test_list(cli):
    assert cli("list 3 200").forms == [
        (1, 1, -2, -1),
        (1, 0, -3, -1),
        (1, 1, -3, -1),
        (1, 1, -4, 1),
    ]
    assert cli("list 3 200 --only-triv-aut --format csv").out.split() == [
        "a,b,c,d,discriminant,automorphisms",
        "1,1,-3,-1,148,1",
    ]
    assert len(cli("list 1 10^5 --only-maximal").forms) == 17041
    assert len(cli("list 0 200 --family quadratic").forms) == 387


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["csv", "jsonl", "txt"])
@pytest.mark.parametrize("kind", ["3 500", "2 200 --family quadratic"])
def test_check_passes_a_true_sample(cli, ending, kind):
    cli(f"sample 4000 {kind} --seed 1 -o a.{ending}")
    result = cli(f"check a.{ending}")
    assert (result.status, result.out.startswith("✓ Consistent to within")) == (0, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("drawn", "claimed", "cause"),
    [
        ("3 500 --uniform", "-T 500", "(odds of"),
        ("3 500", "-T 500 --uniform", "(odds of"),
        ("1 10^40 --without ball", "-T 10^40", "(odds of"),
        ("3 500", "-T 400", "|disc| > T"),
        ("3 500", "-T 500 -r 1", "not of signature 1"),
        ("1 500", "-T 500 --only-maximal", "not maximal"),
    ],
)
def test_check_refutes_a_false_claim(cli, drawn, claimed, cause):
    rows = [
        line for line in cli(f"sample 3000 {drawn} --seed 1").out.splitlines() if line[0] != "#"
    ]
    result = cli(f"check - {claimed}", stdin="\n".join(rows))
    assert (result.status, cause in result.out) == (1, True)


def test_check_names_the_row_of_a_reducible_form(cli):
    result = cli("check - -T 200", stdin="1 1 -2 -1\n\n1 0 -1 0\n")
    assert (result.status, "row 3: reducible" in result.out) == (1, True)


def test_check_gives_no_verdict_where_it_has_none_and_trusts_a_files_own_warning(cli):
    cli("sample 10 3 500 -o few.csv")
    few = cli("check few.csv")
    assert (few.status, "No verdict" in few.out) == (0, True)
    cli("sample 10 3 500 --without thinning -o broken.txt")
    assert cli("check broken.txt").status == 1


@pytest.mark.parametrize("command", ["check", "open"])
def test_a_damaged_or_missing_file_is_bad_input(cli, command):
    Path("a.csv").write_text("a,b,c,d,discriminant\n1,1,-2,-1,4.9E+17\n")
    assert (cli(f"{command} a.csv").status, cli(f"{command} none.csv").status) == (2, 2)
    assert "row 2" in cli(f"{command} a.csv").err


def test_without_a_terminal_the_explorer_points_to_sample(cli):
    result = cli("")
    assert (result.status, "cubic-tui sample" in result.err) == (2, True)


def test_version(cli, capsys):
    with pytest.raises(SystemExit, match="0"):
        cli("--version")
    assert capsys.readouterr().out == f"cubic-tui {__version__}\n"
