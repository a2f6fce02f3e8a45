"""`sample` under real faults. None of them may give a traceback."""

import os
import re
import shlex
import signal
import subprocess
from pathlib import Path

import pytest
from processes import (
    COMMAND,
    PATIENCE_SECONDS,
    STUCK_FACTORING,
    busy_descendants,
    eventually,
    is_gone,
    posix_only,
    started,
)

pytestmark = posix_only


def finish(process):
    err = process.communicate(timeout=PATIENCE_SECONDS)[1]
    assert "Traceback" not in err
    assert "Exception" not in err
    return process.returncode, err


def has_rows(path):
    return lambda: path.exists() and path.stat().st_size > 5000


def continuation(err, n):
    """The command that the message gives, with this number of samples."""
    words = shlex.split(err.splitlines()[-1])[1:]
    return [words[0], n, *words[2:]]


def files():
    return {path.name: path.read_bytes().decode() for path in Path().iterdir()}


@pytest.mark.parametrize(
    ("name", "jobs", "ending"),
    [
        ("SIGINT", "1", "csv"),
        ("SIGINT", "2", "gp"),
        ("SIGTERM", "2", "csv"),
        ("SIGHUP", "2", "sage"),
    ],
)
def test_a_signal_keeps_whole_rows_and_says_how_to_continue(cli, name, jobs, ending):
    path, number = Path(f"my [run].{ending}"), getattr(signal, name)
    with started(
        "sample", "10^12", "3", "10^9", "-o", path, "--jobs", jobs, start_new_session=True
    ) as process:
        eventually(has_rows(path))
        os.killpg(process.pid, number)
        status, err = finish(process)
    assert status == 128 + number
    rows = int(re.search(r"([0-9,]+) of", err)[1].replace(",", ""))
    whole = f"3 10^9 --seed {err.split()[2]} --format {ending}"
    assert files() == {path.name: cli(f"sample {rows} {whole}").out}
    assert cli("", *continuation(err, rows + 50)).status == 0
    assert files() == {path.name: cli(f"sample {rows + 50} {whole}").out}


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_file_that_was_to_be_replaced_survives_beside_the_new_rows(cli, name):
    Path("a.csv").write_text("precious")
    with started(
        "sample", "10^12", "3", "10^9", "--seed", "1", "-o", "a.csv", "--force"
    ) as process:
        eventually(has_rows(Path("a.unfinished.csv")))
        process.send_signal(getattr(signal, name))
        err = finish(process)[1]
    kept = "a.unfinished.csv" if name == "SIGKILL" else "a-2.csv"
    assert (files().keys(), files()["a.csv"]) == ({"a.csv", kept}, "precious")
    assert name == "SIGKILL" or "a.csv is as it was. The new rows are in a-2.csv." in err
    n = files()[kept].count("\n") + 9
    assert cli(f"sample {n} 3 10^9 --resume -o {kept}").status == 0
    assert files()[kept] == cli(f"sample {n} 3 10^9 --seed 1 --format csv").out


def test_a_stopped_list_says_that_it_is_incomplete():
    with started("list", "1", "10^8", "-o", "a.magma") as process:
        eventually(has_rows(Path("a.magma")))
        process.terminate()
        status, err = finish(process)
    rows = len(re.findall(r"(?m)^\[-?[0-9]", files()["a.magma"]))
    assert (status, f"Only the first {rows:,} rows" in err) == (143, True)
    assert "];" in files()["a.magma"]


def test_a_file_that_a_job_is_writing_cannot_be_resumed(cli):
    with started("sample", "10^12", "3", "10^90", "--seed", "1", "-o", "a.csv") as process:
        eventually(has_rows(Path("a.csv")))
        process.send_signal(signal.SIGSTOP)
        result = cli("sample 10^9 3 10^90 -o a.csv --resume")
    assert (result.status, "another job is still writing a.csv" in result.err) == (2, True)


@pytest.mark.slow
def test_ctrl_c_reaches_into_a_factorisation_that_would_never_end():
    Path("kept.txt").write_text("precious")
    with started("sample", "1", *STUCK_FACTORING, "-o", "kept.txt", "--force") as process:
        children = busy_descendants(process)
        process.send_signal(signal.SIGINT)
        assert finish(process)[0] == 130
    assert all(map(is_gone, children))
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"kept.txt": "precious"}


@pytest.mark.slow
def test_workers_end_when_sample_is_killed():
    with started("sample", "1", *STUCK_FACTORING, "--jobs", "2") as process:
        children = busy_descendants(process)
        process.kill()
        assert eventually(lambda: all(map(is_gone, children)))


@pytest.mark.slow
def test_a_lost_worker_is_an_error_and_leaves_no_gap(cli):
    path = Path("a.txt")
    with started(
        "sample", "10^12", "3", "10^9", "--seed", "1", "-o", path, "--jobs", "2"
    ) as process:
        busy_descendants(process)[0].kill()
        status, err = finish(process)
    assert (status, "worker was lost" in err) == (1, True)
    cli("", *continuation(err, 5))
    assert (
        path.read_text() == cli(f"sample {len(path.read_text().splitlines())} 3 10^9 --seed 1").out
    )


def small_disk():
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))


@pytest.mark.parametrize("ending", ["txt", "gp", "sage", "magma"])
def test_a_disk_that_fills_up_keeps_whole_rows_and_the_old_file(cli, ending):
    Path(f"a.{ending}").write_text("precious")
    words = f"sample 10^6 3 10^9 --seed 1 -o a.{ending} --force"
    with started(*words.split(), preexec_fn=small_disk) as process:
        status, err = finish(process)
    assert (status, f"cannot write a.{ending}" in err) == (1, True)
    rows = int(re.search(r"([0-9,]+) of", err)[1].replace(",", ""))
    whole = cli(f"sample {rows} 3 10^9 --seed 1 --format", ending.replace("txt", "plain")).out
    assert rows > 0
    assert files() == {f"a.{ending}": "precious", f"a-2.{ending}": whole}


@pytest.mark.slow
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("words", ["sample 9 3 99", "trace 3 99", "list 3 99"])
def test_stdout_on_a_full_disk(words):
    with open("/dev/full", "w") as full, started(*words.split(), stdout=full) as process:
        status, err = finish(process)
    assert (status, "the disk is full" in err) == (1, True)


def test_an_unwritable_folder(cli):
    Path("locked").mkdir(0o500)
    folder = "/sys" if os.geteuid() == 0 else "locked"  # root may write to any ordinary folder
    result = cli(f"sample 1 3 99 -o {folder}/a.csv")
    assert (result.status, f"cannot write {folder}/a.csv" in result.err) == (2, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    "words", ["sample 10^9 3 99 --seed 1", "trace 3 99 --count 10^9 --seed 1", "list 1 10^7"]
)
def test_a_pipe_into_head(words):
    with started(*words.split()) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert (process.wait(PATIENCE_SECONDS), process.stderr.read()) == (0, "")


@pytest.mark.slow
@pytest.mark.parametrize(
    "words", ["trace 3 99 --seed 1 --count 99", "inspect 1 1 -3 -1", "--help", "sample -h"]
)
def test_a_locale_that_is_not_utf8(words):
    environment = {**os.environ, "LC_ALL": "C"}
    result = subprocess.run(
        [*COMMAND, *words.split()], capture_output=True, env=environment, check=True
    )
    assert result.stdout.isascii()
    assert b"??" not in result.stdout
