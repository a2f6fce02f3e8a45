"""Class groups of fields: the command, the chart and the inspector."""

import csv
import json
import os
import shlex
import signal
import subprocess
from pathlib import Path

import pytest
from driving import explorer
from oracle import needs_pari, pari
from processes import COMMAND, eventually, posix_only, started

pytestmark = [pytest.mark.slow, needs_pari]


def saved(name):
    return list(csv.DictReader(Path(name).read_text().splitlines()))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("signature", "fields", "torsion", "narrow", "residue", "fives"),
    [(3, 382, 392, 560, 425.394192, 0), (1, 1520, 1764, 1764, 2277.195527, 34)],
)
def test_the_totals_over_a_complete_list(cli, signature, fields, torsion, narrow, residue, fives):
    cli(f"list {signature} 1e4 --only-maximal -o all.txt")
    report = json.loads(cli("measure --from all.txt --json --jobs 2").out)
    names = "two_torsion", "narrow_two_torsion", "residue", "five_divides_h"
    totals = [fields * report["estimates"][name]["mean"] for name in names]
    assert (report["fields"], report["unresolved"]) == (fields, 0)
    assert totals == pytest.approx([torsion, narrow, residue, fives])


@pytest.mark.slow
def test_the_saved_fields_are_the_samples_with_their_groups_and_open_again(cli):
    out = cli("measure 40 1 1e9 --seed 3 --jobs 2 -o a.csv --gp", "[K.no, poldegree(f)]").out
    cli("sample 40 1 1e9 --seed 3 --only-maximal --uniform -o b.csv")
    for row, plain in zip(saved("a.csv"), saved("b.csv"), strict=True):
        assert row.items() >= plain.items()
        numbers = pari("(a, b, c, d) -> my(K = bnfinit(Pol([1, b, a*c, a^2*d]))); [K.no, K.reg]")
        h, regulator = numbers(*(int(row[name]) for name in "abcd"))
        assert (row["class_number"], row["value"]) == (str(h), f"[{h}, 3]")
        assert float(row["regulator"]) == pytest.approx(float(regulator))
    assert all(word in out for word in ("theorem", "conjecture", "GRH", "gave no number for 40"))
    assert "40 samples" in cli("check a.csv").out


@pytest.mark.slow
def test_a_table_with_a_ring_that_is_not_maximal_and_one_with_no_field(cli):
    Path("a.txt").write_text("x^3 + 14*x + 1\nx^3 - 10\nx^3 - 1\n")
    report = json.loads(cli("measure --from a.txt --json -o a.csv").out)
    assert [row["class_group"] for row in saved("a.csv")] == ["4x2", "1", ""]
    assert (report["unresolved"], report["estimates"]["two_torsion"]["high"]) == (1, None)
    assert [row["field_discriminant"] for row in saved("a.csv")] == ["-11003", "-300", ""]
    assert "not maximal, and were measured by their fields: number 2." in report["notes"][0]
    assert report["notes"][1].startswith("Reducible, with no field: number 3.")
    assert "3 samples" in cli("check a.csv").out


def test_what_the_reader_and_gp_have_to_say_is_passed_on(cli):
    Path("a.txt").write_text("x - x - 1\nx^4 - x - 1\nx^4 - 2\n")
    result = cli("measure --from a.txt --gp 1/(K.no-1)")
    assert "Taken as a title, and not as a form: row 1." in result.err
    assert result.out.startswith("2 fields · quartic, signature 2 · a.txt")
    assert "smaller Galois group: number 2." in result.out
    assert "impossible inverse" in result.out


@pytest.mark.slow
@pytest.mark.parametrize(("family", "signature"), [("quartic", 2), ("quintic", 1)])
def test_higher_degrees_have_only_conjectures(cli, family, signature):
    report = json.loads(cli(f"measure 3 {signature} 1e14 --family {family} --seed 1 --json").out)
    assert (report["fields"], report["unresolved"]) == (3, 0)
    assert {x["status"] for x in report["estimates"].values()} == {"conjecture", None}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("5 0 100 --family quadratic", "each of its classes"),
        ("5 3", "give N R T"),
        ("5 3 1e6 -o a.txt", ".csv or .jsonl"),
        ("5 3 1e6 -o a.csv --gp K.no+*", "no GP expression"),
    ],
)
def test_a_refusal_says_why_and_leaves_no_file(cli, words, cause):
    result = cli(f"measure {words}")
    assert (result.status, cause in result.err, list(Path().iterdir())) == (2, True, [])


def test_without_pari_one_line_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setattr("cubic_tui.jobs.pari.find_spec", lambda _: None)
    for words in ("measure 5 3 1e6", "figure fields --seed 1 -o a.json"):
        assert cli(words).err.count('pip install ".[measure]"') == 1


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_a_signal_keeps_whole_rows_and_its_command_completes_them(cli, name):
    words, number = "measure 300 3 1e12 --seed 1 -o", getattr(signal, name)
    with started(*words.split(), "a.csv", start_new_session=True) as process:
        eventually(lambda: Path("a.csv").exists() and len(saved("a.csv")) > 20)
        os.killpg(process.pid, number)
        out, err = process.communicate()
    assert (process.returncode, out.split()[0]) == (128 + number, str(len(saved("a.csv"))))
    resumed = cli("", *shlex.split(err.splitlines()[-1])[1:])
    assert (resumed.status, resumed.out) == (0, cli(words, "b.csv", "--jobs", 2).out)
    assert Path("a.csv").read_bytes() == Path("b.csv").read_bytes()


@posix_only
def test_a_job_under_nohup_outlives_a_hang_up():
    command = ["nohup", *COMMAND, "measure", "300", "3", "1e12", "-o", "a.csv"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as process:
        eventually(lambda: Path("a.csv").exists() and len(saved("a.csv")) > 3)
        os.killpg(process.pid, signal.SIGHUP)
        assert len(saved("a.csv")) < 300
        process.communicate()
    assert (process.returncode, len(saved("a.csv"))) == (0, 300)


@pytest.mark.parametrize("source", ["60 1 1e6 --seed 2", "--from table.txt"])
@pytest.mark.parametrize("name", ["a.csv", "a.jsonl"])
def test_a_killed_run_is_resumed_to_the_same_bytes_and_report(cli, source, name):
    Path("table.txt").write_text("".join(f"x^3 - x - {k}\n" for k in range(1, 60)))
    words = f"measure {source} --json --gp random(9)/(K.no-2) -o {name}"
    report, whole = cli(words).out, Path(name).read_bytes()
    Path(name).write_bytes(whole[: len(whole) * 3 // 4])
    assert cli(words.replace("--seed 2", ""), "--resume").out == report
    assert Path(name).read_bytes() == whole


def test_append_refuses_the_same_fields(cli):
    cli("measure 5 3 1e6 --seed 1 -o a.csv")
    before, again = saved("a.csv"), cli("measure 5 3 1e6 --seed 1 -o a.csv --append")
    assert (again.status, "nothing was added" in again.err, saved("a.csv")) == (2, True, before)


def test_the_inspector_gives_the_class_group(cli):
    found = json.loads(cli("inspect --json 1 0 14 1").out)
    assert (found["class_group"], found["regulator"]) == ("4x2", pytest.approx(2.63942143))


@pytest.mark.slow
async def test_the_live_chart_is_the_commands_and_rests_while_hidden(cli):
    async with explorer((80, 24)) as ui:
        page = ui.dashboard.statistics
        await ui.press("3", "left")
        await ui.sees("press h")
        await ui.pilot.press("h", "space")
        assert ui.app.main.player.speed.rate == 10_000
        await ui.run_to(20_000)
        count = ui.session.tally.accepted
        await ui.sees(f"{count} fields, under GRH", "mean #Cl[2] (theorem)")
        live = [row.observed for row in page.fields.chart.rows]
        await ui.press("left")
        await ui.run_to(30_000)
        assert page.fields.chart.notes[0].startswith(f"{count} fields")
    report = json.loads(cli(f"measure {count} 3 1e6 --seed 7 --json").out)
    cli("figure fields --seed 7 --attempts 20000 -o a.json")
    drawn = [row["observed"] for row in json.loads(Path("a.json").read_text())["rows"]]
    assert live == drawn == [x["mean"] for x in report["estimates"].values()]


def test_a_cluster_measures_the_same_fields_in_the_same_order(cli):
    from distributed import LocalCluster

    words = "measure 60 1 1e8 --seed 4 --json --gp K.no^2 -o"
    quiet = {"dashboard_address": None, "worker_dashboard_address": None}
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", **quiet) as cluster:
        shared = cli(words, "shared.csv", "--scheduler", cluster.scheduler_address)
    assert (shared.status, shared.out) == (0, cli(words, "alone.csv").out)
    assert saved("shared.csv") == saved("alone.csv")
    assert len(saved("shared.csv")) == 60
