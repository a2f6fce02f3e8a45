import json
import shlex
import socket
from pathlib import Path

import pytest
from distributed import LocalCluster
from processes import started

from cubic_tui.engine.families import make_settings
from cubic_tui.text.settings import sample_command


def test_it_takes_the_cpp_programs_command_lines(cli):
    usual = cli("sample 20 3 100000 --seed 4 --only-maximal --reduce --uniform --only-triv-aut")
    mixed = cli(
        "sample --uniform 20 --seed 4 3 --only-triv-aut --reduce - --only-maximal", stdin="100000\n"
    )
    assert (usual.status, usual.err, len(usual.forms)) == (0, "", 20)
    assert mixed.out == usual.out
    assert cli("sample 0 3 100 --seed 1").out == ""


def test_a_fresh_seed_is_reported(cli):
    fresh = cli("sample 5 1 10^9")
    assert cli("sample 5 1 10^9 --seed", fresh.err.split()[-1]).out == fresh.out


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["3 10^5 --uniform", "2 10^40 --family quadratic"])
def test_the_engine_changes_neither_samples_nor_counts(cli, kind):
    runs = [
        cli(f"sample 12 {kind} --seed 1 --format csv --engine {engine} --report {engine}.json")
        for engine in ("fast", "reference")
    ]
    assert runs[0] == runs[1]
    assert Path("fast.json").read_text() == Path("reference.json").read_text()


def test_the_report_ends_at_the_last_sample(cli):
    rows = cli("sample 300 3 10^6 --seed 1 --format jsonl --report r.json").out.splitlines()
    report = json.loads(Path("r.json").read_text())
    assert (report["seed"], report["accepted"]) == (1, 300)
    assert report["attempts"] == json.loads(rows[-1])["attempt"]
    assert sum(report["rejections"].values()) == report["attempts"] - 300
    assert report["predicted_acceptance"] == pytest.approx(0.016252, abs=1e-6)
    assert " ".join(report["rejections"]) == (
        "cusp outside_domain thinning zero_leading discriminant signature outside_ball reducible "
        "automorphism uniform_coin not_maximal"
    )


def test_verbose_and_progress_go_to_stderr(cli):
    quiet, loud = (
        cli(f"sample 50 3 10^6 --seed 1 {more}") for more in ("", "--verbose --progress")
    )
    assert loud.out == quiet.out
    assert all(word in loud.err for word in ("outside_ball", "(approximate)", "50 of 50", "ETA"))


@pytest.mark.slow
def test_jobs_do_not_change_the_output(cli):
    words = "sample 20000 1 10^30 --seed 1 --format csv"
    with started(*words.split(), "--jobs", "3", text=False) as process:
        assert process.communicate()[0].decode() == cli(words).out


@pytest.mark.slow
def test_a_dask_cluster_does_not_change_it_even_if_a_worker_is_lost(cli):
    words = "sample 60000 3 10^20 --seed 1"
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with (
        LocalCluster(**options, worker_dashboard_address=None) as cluster,
        started(*words.split(), "--scheduler", cluster.scheduler_address) as process,
    ):
        first = process.stdout.readline()
        cluster.workers[0].process.process._process.kill()
        assert first + process.stdout.read() == cli(words).out
        assert process.wait() == 0


def test_a_scheduler_that_does_not_answer(cli, monkeypatch):
    monkeypatch.setattr("cubic_tui.commands.cluster._CONNECT_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        result = cli(
            f"sample 1 3 99 --scheduler tcp://127.0.0.1:{closed.getsockname()[1]} -o a.txt"
        )
    assert (result.status, "no Dask scheduler" in result.err, Path("a.txt").exists()) == (
        1,
        True,
        False,
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("sample 1 3 48", "at least 49"),
        ("sample 1 1 22", "at least 23"),
        ("sample 1 4 99", "signature 3 (totally real) or 1"),
        ("sample 1 3 1.000", "ambiguous"),
        ("sample 1 3 9^9^9", "limit"),
        ("sample x 3 99", "N ="),
        ("sample 1 3", "required"),
        ("sample 1 3 99 --radius 0.5", "holds no form"),
        ("sample 1 3 147 --only-triv-aut", "148"),
        ("sample 1 0 99 --family quadratic --only-triv-aut", "no meaning"),
        ("sample 1 3 99 --columns table", "csv or the jsonl"),
        ("sample 1 3 99 --format csv --columns colour", "'colour'"),
        ("sample 1 3 99 --jobs 0", "--jobs"),
        ("sample 1 3 99 -o a.xlsx", "--format"),
        ("sample 1 3 99 -o nowhere/a.csv", "no folder"),
        ("sample 1 3 99 -o .", "folder"),
        ("sample 1 3 99 -o a.txt --report a.txt", "a file each"),
        ("smaple 1 3 99", "none of the commands"),
    ],
)
def test_bad_input_gets_its_cause_and_status_2(cli, words, cause):
    result = cli(words)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err
    assert not list(Path().iterdir())


def test_slow_factoring_points_to_the_alternative():
    with started("sample", "0", "3", "10^100", "--only-maximal") as process:
        assert "--maximal-below" in process.stderr.read()


@pytest.mark.parametrize("flag", ["-o", "--report"])
def test_an_existing_file_needs_force(cli, flag):
    Path("kept.txt").write_text("precious")
    refused = cli(f"sample 2 3 99 {flag} kept.txt")
    assert (refused.status, Path("kept.txt").read_text()) == (2, "precious")
    assert "--force" in refused.err
    assert cli(f"sample 2 3 99 {flag} kept.txt --force").status == 0
    assert Path("kept.txt").read_text() != "precious"


@pytest.mark.parametrize("name", ["with space.csv", "~/home.csv", "[bold]x[red].csv", "é $(x).csv"])
def test_odd_paths(cli, name):
    assert cli("sample 2 3 99 --seed 1 -o", name).status == 0
    assert (
        Path(name).expanduser().read_bytes().decode()
        == cli("sample 2 3 99 --seed 1 --format csv").out
    )
    assert str(Path(name).expanduser()) in cli("sample 2 3 99 -o", name).err


def test_appending_to_other_columns_is_refused(cli):
    cli("sample 2 3 99 -o a.csv")
    before = Path("a.csv").read_bytes()
    assert cli("sample 2 3 99 -o a.csv --append --columns table").status == 2
    assert Path("a.csv").read_bytes() == before


def test_the_command_for_some_settings_reproduces_them(cli):
    options = {
        "radius": "4/3",
        "uniform": True,
        "maximal_below": 7,
        "reduce": True,
        "without": "arc",
    }
    words = shlex.split(sample_command(make_settings(None, 3, 3 * 10**20, 5, **options), 4))
    typed = (
        "sample 4 3 3e20 --seed 5 --radius 4/3 --uniform --maximal-below 7 --reduce --without arc"
    )
    assert cli("", *words[1:], "--format", "csv") == cli(typed, "--format", "csv")
