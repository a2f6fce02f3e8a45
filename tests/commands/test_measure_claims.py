"""What `measure` claims: its limits, which need a uniform sample, and the user's own values."""

import csv
import json
from pathlib import Path

import pytest
from oracle import needs_pari, pari

pytestmark = [pytest.mark.slow, needs_pari]
CUBICS = "x^3 - x - 1\nx^3 + 4*x - 1\nx^3 - 11\n"


def report_on(cli, text, *more):
    Path("a.txt").write_text(text)
    return json.loads(cli("measure --from a.txt --json", *more).out)


def limits(report):
    return {(x["limit"] is not None, x["status"]) for x in report["estimates"].values()}


def values(cli, expression):
    report = report_on(cli, CUBICS, "--gp", expression, "-o", "b.csv", "--force")
    rows = list(csv.DictReader(Path("b.csv").read_text("utf-8").splitlines()))
    assert [row["class_number"] for row in rows] == ["1", "2", "2"]
    return [row["value"] for row in rows], " ".join(report["notes"])


def test_the_residue_counts_the_roots_of_unity(cli):
    fields = ["x^4 + 1", "x^4 + 3*x^2 + 1", "x^4 - x^3 + 2*x^2 + x + 1"]
    residues = [float(pari(f"polcoef(lfun({f}, 1 + x + O(x^2)), -1)")) for f in fields]
    report = report_on(cli, "\n".join(fields))
    assert report["estimates"]["residue"]["mean"] == pytest.approx(sum(residues) / 3)
    assert limits(report) == {(False, None)}


@pytest.mark.parametrize(
    ("choose", "cause"),
    [
        (lambda rows: [x for x in rows if int(x.split(",")[5]) % 8 == 1], "Splitting"),
        (lambda rows: rows[:150] * 2, "repeat another"),
    ],
)
def test_a_filtered_or_repeated_export_has_no_limits(cli, choose, cause):
    header, *rows = cli("sample 900 3 1e9 --seed 1 --only-maximal --format csv").out.splitlines()
    report = report_on(cli, "\n".join([header, *choose(rows)]))
    assert limits(report) == {(False, None)}
    assert "no uniform sample" in report["notes"][0]
    assert cause.lower() in report["notes"][0].lower()
    cli("figure fields --from a.txt -o a.json")
    assert {row["predicted"] for row in json.loads(Path("a.json").read_text())["rows"]} == {None}


def test_drawn_rings_that_are_not_maximal_have_no_limits(cli):
    report = report_on(cli, cli("sample 20 3 1e9 --seed 1 --format csv").out)
    assert (limits(report), "not maximal" in report["notes"][-3]) == ({(False, None)}, True)


def test_a_complete_table_of_polynomials_keeps_its_limits_and_a_window_does_not(cli):
    rows = [f"{f}\n" for f in pari('[polredabs(f) | f <- nflist("S3", [1, 2500], 1)]')]
    assert any(pari(f"poldisc({f}) != nfdisc({f})".replace("\n", "")) for f in rows)
    report = report_on(cli, "".join(rows))
    assert limits(report) == {(True, "theorem"), (True, "conjecture")}
    assert "The rows pass the tests" in report["notes"][-3]
    window = [f for f in rows if pari(f"nfdisc({f.strip()})") < -1200]
    assert limits(report_on(cli, "".join(window))) == {(False, None)}


def test_few_rows_keep_their_limits_on_a_condition(cli):
    report = report_on(cli, CUBICS)
    assert report["estimates"]["two_torsion"]["limit"] == 1.5
    assert report["notes"][0].endswith("The rows are too few to test that.")


def test_polynomials_of_higher_degree_are_tested_by_their_maximal_orders_where_known(cli):
    assert "too few to test" in report_on(cli, "x^4 - 8*x - 16\n")["notes"][-3]
    quintic = report_on(cli, "x^5 - x - 1\nx^5 - 16*x - 32\n")
    assert limits(quintic) == {(False, None)}
    assert "row 2 is no maximal order" in quintic["notes"][-3]


def test_an_experiment_has_no_limits(cli):
    report = report_on(cli, cli("sample 5 3 1e9 --only-maximal --without ball --format csv").out)
    assert (limits(report), "NOT EXACT" in report["notes"][-3]) == ({(False, None)}, True)


def test_the_table_has_the_numbers_of_a_rare_event(cli):
    lines = cli("measure 200 3 1e9 --seed 3 --gp K.no%7==0").out.splitlines()
    cells = {line[:18].strip(): line[18:].split() for line in lines}
    assert cells["mean of --gp"] == ["0.0000", "0.0000", "to", "0.0183", "–", "–"]
    mean, _, _, _, limit, gap, status = cells["mean #Cl[2]"]
    assert (limit, float(gap), status) == ("1.2500", pytest.approx(float(mean) - 1.25), "theorem")


def test_random_numbers_differ_by_field_and_not_by_run(cli):
    first, second = (values(cli, "random(10^6)")[0] for _ in range(2))
    assert (len(set(first)), first) == (3, second)


@pytest.mark.parametrize(
    ("expression", "cell", "note"),
    [
        ("alarm(1); while(K.no == 1, ); 7", "7", "alarm"),
        ('error("é")', "", "é"),
        ('default(parisizemax,"2G"); default(parisizemax) > 19*10^8', "1", "only 0 or 1"),
        ('"=1+1"', "'=1+1", "no number"),
        ("print(f); -1/2", "-1/2", "one value for all"),
    ],
)
def test_whatever_an_expression_does_every_row_is_kept(cli, expression, cell, note):
    cells, notes = values(cli, expression)
    assert (cells[-1], note in notes) == (cell, True)
