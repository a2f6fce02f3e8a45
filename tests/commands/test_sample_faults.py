"""`sample` under real faults. None of them may give a traceback."""

import os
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
    """The command that the message gives, for only n more samples."""
    words = shlex.split(err.splitlines()[-1])[1:]
    return [words[0], n, *words[2:]]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_keeps_whole_rows_and_says_how_to_continue(cli, jobs):
    path = Path("my [run].csv")
    with started(
        "sample", "10^12", "3", "10^9", "-o", path, "--jobs", jobs, start_new_session=True
    ) as process:
        eventually(has_rows(path))
        os.killpg(process.pid, signal.SIGINT)
        status, err = finish(process)
    assert status == 130
    rows, seed = len(path.read_text().splitlines()) - 1, err.split()[2]
    assert f"{rows:,} of" in err
    assert cli("", *continuation(err, 50)).status == 0
    assert (
        path.read_bytes().decode()
        == cli(f"sample {rows + 50} 3 10^9 --seed {seed} --format csv").out
    )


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


def test_a_disk_that_fills_up_keeps_whole_rows(cli):
    with started(
        "sample", "10^6", "3", "10^9", "--seed", "1", "-o", "a.txt", preexec_fn=small_disk
    ) as process:
        status, err = finish(process)
    assert (status, "cannot write a.txt" in err) == (1, True)
    text = Path("a.txt").read_text()
    assert text == cli(f"sample {len(text.splitlines())} 3 10^9 --seed 1").out != ""


def test_a_disk_that_fills_up_costs_no_existing_file():
    Path("a.txt").write_text("precious")
    with started(
        "sample", "10^6", "3", "10^9", "-o", "a.txt", "--force", preexec_fn=small_disk
    ) as process:
        assert finish(process)[0] == 1
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a.txt": "precious"}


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
