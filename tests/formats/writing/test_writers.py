import ast
import csv
import io
import json
import re
from pathlib import Path

import numpy as np
import oracle
import pytest
from flint import fmpz
from oracle import pari

from cubic_tui import sample
from cubic_tui.formats.writing.plain_rows import plain_rows


def table(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_csv_starts_with_the_fixed_columns_and_has_the_apis_rings(cli):
    text = cli("sample 30 3 300 --seed 3 --format csv").out
    assert text.startswith("attempt,a,b,c,d,discriminant,automorphisms,t,s,")
    assert text.count("\r\n") == 31
    expected = [
        (ring.attempt, *ring.form, ring.discriminant, ring.automorphisms)
        for ring in sample(30, signature=3, bound=300, seed=3)
    ]
    assert [tuple(map(int, list(row.values())[:7])) for row in table(text)] == expected
    quadratic = cli("sample 0 0 99 --family quadratic --format csv").out
    assert quadratic.startswith("attempt,a,b,c,discriminant,t,s,")


def test_t_and_s_are_those_of_the_trace(cli):
    row = table(cli("sample 1 1 10^40 --seed 3 --format csv").out)[0]
    record = json.loads(cli(f"trace 1 10^40 --seed 3 --json --attempt {row['attempt']}").out)
    for name, ball in record["iterations"][-1]["steps"][0]["values"].items():
        assert float(row[name]) == pytest.approx(float(ball["lower"]), abs=1e-6)


def test_integers_of_any_length_are_exact(cli):
    ring = next(sample(1, signature=3, bound=2**40000, seed=1))
    for name, read in (("csv", lambda text: table(text)[0]), ("jsonl", json.loads)):
        row = read(cli(f"sample 1 3 2^40000 --seed 1 --columns table --format {name}").out)
        assert fmpz(row["discriminant"]) == ring.discriminant
        assert fmpz(row["w1w2_1"]) == -ring.form.a * ring.form.d


def test_further_columns_against_pari(cli):
    text = cli("sample 40 1 10^14 --seed 1 --format csv --columns polynomial,maximal,factored").out
    for row in table(text):
        disc = int(row["discriminant"])
        assert pari(row["factored_discriminant"]) == disc
        assert row["maximal"] == str(pari(row["polynomial"]).nfdisc() == disc).lower()
        assert all(re.fullmatch(r"-?[0-9.]+|[^-+=@].*|", cell) for cell in row.values())


def test_maximal_below_never_passes_for_a_proof(cli):
    rows = table(
        cli("sample 60 1 10^9 --seed 1 --format csv --maximal-below 3 --columns maximal").out
    )
    assert {row["maximal"] for row in rows} == {"true", "false"}
    assert {(row["only_maximal"], row["maximal_below"]) for row in rows} == {("false", "3")}


def test_spreadsheets_are_warned_about_and_can_be_survived(cli):
    assert "15 digits" not in cli("sample 1 3 10^14 --format csv").err
    assert "--spreadsheet" in cli("sample 1 3 10^30 --format csv").err
    guarded = cli("sample 9 1 10^60 --format csv --spreadsheet --columns table --seed", 10**20)
    assert guarded.err == ""
    assert not any(
        re.fullmatch("-?[0-9]{12,}", cell) for row in table(guarded.out) for cell in row.values()
    )


@pytest.mark.parametrize("n", [0, 1, 700])
@pytest.mark.parametrize("kind", ["3 10^20", "2 10^20 --family quadratic"])
def test_pari_loads_the_gp_file(cli, tmp_path, n, kind):
    cli(f"sample {n} {kind} --seed 1 -o forms.gp")
    pari(f'read("{(tmp_path / "forms.gp").as_posix()}")')
    forms = cli(f"sample {n} {kind} --seed 1").forms
    assert [tuple(form) for form in pari("forms")] == forms
    for form, polynomial in zip(forms, pari("polynomials"), strict=True):
        assert polynomial.pollead() == 1
        assert (polynomial.poldisc() / pari(list(form)).Pol().poldisc()).issquare()
        assert len(form) == 3 or polynomial == oracle.polynomial_of(form)


def test_the_magma_script_lists_forms_and_polynomials(cli):
    text = cli("sample 700 1 10^9 --seed 1 --format magma").out
    listed, formula = re.search(r"forms := (\[.*\n\]).*= \[(.*) : f in forms", text, re.S).groups()
    forms = cli("sample 700 1 10^9 --seed 1").forms
    assert list(map(tuple, ast.literal_eval(listed))) == forms
    filled = re.sub(r"f\[(\d)\]", lambda m: f"({forms[0][int(m[1]) - 1]})", formula)
    assert pari(filled) == oracle.polynomial_of(forms[0])


@pytest.mark.parametrize("ending", ["txt", "csv", "jsonl", "gp", "sage", "magma"])
def test_every_export_of_an_experiment_is_marked(cli, ending):
    assert "NOT EXACT" in cli(f"sample 2 3 1000 --without arc -o a.{ending}").err
    assert "NOT EXACT: without arc" in Path(f"a.{ending}").read_text()
    cli(f"sample 2 3 1000 -o b.{ending}")
    assert "NOT EXACT" not in Path(f"b.{ending}").read_text()


@pytest.mark.parametrize("size", [3, 4])
@pytest.mark.parametrize("most", [0, 9, 8191, 9999, 10**4, 10**8, 10**12, 10**16, 2**63])
def test_array_operations_write_integers_as_python_does(most, size):
    near = [base + step for base in (2**63, *(10**k for k in range(19))) for step in (-1, 0, 1)]
    drawn = np.random.default_rng(0).integers(0, max(most, 1), 50).tolist()
    values = [sign * n for n in (most, *near, *drawn) for sign in (-1, 1) if n <= most]
    forms = np.array([n for n in values if n < 2**63] * size, np.int64).reshape(size, -1)
    assert plain_rows(forms) == "".join(" ".join(map(str, f)) + "\n" for f in forms.T.tolist())
