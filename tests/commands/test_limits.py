"""Runs at the edge of what can be done say so."""

import re
import subprocess

import pytest
from processes import COMMAND, posix_only, started


@pytest.mark.slow
@pytest.mark.parametrize(("n", "status"), [(2, 0), (200, 2)])
def test_jobs_reach_the_last_attempt_as_one_job_does(cli, n, status):
    words = f"sample {n} 3 1e6 --seed 1 --from-attempt 999999999999999700"
    alone = cli(words)
    with started(*words.split(), "--jobs", "2") as process:
        assert process.communicate() == (alone.out, alone.err)
    assert (process.returncode, alone.status, len(alone.forms) >= 2) == (status, status, True)


@posix_only
def test_too_many_jobs_for_the_limit_on_open_files():
    limited = ["sh", "-c", 'ulimit -n 40; exec "$@"', "sh", *COMMAND]
    words = ["sample", "1", "3", "99", "--jobs", "100", "-o", "a.txt"]
    result = subprocess.run([*limited, *words], capture_output=True, text=True)
    assert result.returncode == 1
    assert re.fullmatch(r"cubic-tui: only \d+ of 100 .*\(ulimit -n\) is 40\n", result.stderr)


@pytest.mark.parametrize(
    "words",
    ["3 2*10^6", "0 20000 --family quadratic", "2 50000 --family quadratic --format csv"],
)
def test_a_long_list_is_announced(cli, monkeypatch, words):
    monkeypatch.setattr("cubic_tui.commands.list._MANY_BYTES", 1)
    result = cli(f"list {words}")
    count, size = re.fullmatch(r"Roughly (\S+) .* in (\S+) MB.\n", result.err).groups()
    assert 0.5 < int(count.replace(",", "")) / result.out.count("\n") < 2
    assert 0.5 < float(size) * 1e6 / len(result.out) < 2


def test_a_short_list_is_not(cli):
    assert cli("list 0 11000 --family quadratic").err == ""


@pytest.mark.parametrize(
    ("words", "hopeless", "slow"),
    [
        ("0 3 --family quadratic", "1.414213562373095048801688724210", "1.41421356238"),
        ("2 1e30 --family quadratic", "1.000000000000000000000000000001", "1.00000000000000000001"),
        ("3 1e6", "0.87738267530166164055", "0.8773827"),
        ("1 1e100", "1.33748060995284404801", "1.3374807"),
    ],
)
def test_a_radius_with_no_hope_of_a_sample_is_refused(cli, words, hopeless, slow):
    refused = cli(f"sample 0 {words} --radius {hopeless}")
    assert refused.status == 2
    assert re.search(r"about 10\^\d\d attempts, or 10\^\d+ years", refused.err)
    assert cli(f"sample 0 {words} --radius {slow}").status == 0
    assert cli(f"sample 1 {words} --radius {hopeless} --without ball").status == 0
