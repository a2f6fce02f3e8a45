"""The API beside a caller's own FLINT work, and without a folder for FLINT's scratch file."""

import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from multiprocessing import get_context
from os import getpid

import pytest
from flint import arb, ctx
from oracle import pari

from cubic_tui import WorkError, sample
from cubic_tui.engine.arithmetic import scratch
from cubic_tui.engine.arithmetic.balls import working_precision
from cubic_tui.engine.arithmetic.primes import factor
from cubic_tui.engine.binary import fast, fast_fixed_point, space
from cubic_tui.engine.cubic.forms import SPACE as CUBIC
from cubic_tui.engine.quadratic.forms import SPACE as QUADRATIC
from cubic_tui.engine.sampling.iteration import Iteration
from cubic_tui.engine.sampling.ordered import Workers, in_order


@pytest.fixture(autouse=True)
def no_trace_left():
    with ctx.workprec(53):
        yield
    forget_constants()


def forget_constants():
    for cached in (space._box, fast.plan_for, fast_fixed_point._constants):
        cached.cache_clear()


def lower_precision_before(monkeypatch, owner, name, calls):
    """As another thread would, at the worst moment."""
    original, count = getattr(owner, name), iter(range(10**9))

    def disturbed(*arguments):
        if next(count) in calls:
            ctx.prec = 10
        return original(*arguments)

    monkeypatch.setattr(owner, name, disturbed)
    return count


def test_threads_leave_the_callers_precision_alone(monkeypatch):
    run, threads = Iteration.run, set()
    monkeypatch.setattr(Iteration, "run", lambda *a: (threads.add(threading.get_ident()), run(*a)))
    ctx.prec = 300
    with ThreadPoolExecutor(2) as pool:
        for _ in sample(30, signature=3, bound=10**6, seed=1, engine="reference", executor=pool):
            assert sum(arb(1) / k for k in range(1, 200)).rel_accuracy_bits() > 280
    assert (threads, ctx.prec) == ({threading.get_ident()}, 300)


def test_another_process_does_the_work_itself():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert next(in_order([getpid], Workers(pool))) != getpid()


def test_a_precision_that_another_thread_sets_stays():
    with working_precision(100):
        ctx.prec = 300
    assert ctx.prec == 300


@pytest.mark.parametrize(
    ("engine", "owner", "name"),
    [
        ("fast", space, "s_min"),
        ("fast", fast, "to_double"),
        ("reference", space, "s_min"),
        ("reference", Iteration, "real"),
    ],
)
def test_a_lowered_precision_costs_only_time(monkeypatch, engine, owner, name):
    options = {"signature": 3, "bound": 2**300, "seed": 1, "engine": engine}
    expected = list(sample(5, **options))
    forget_constants()
    count = lower_precision_before(monkeypatch, owner, name, range(0, 9, 2))
    assert list(sample(5, **options)) == expected
    assert next(count) > 1


def test_a_thread_that_never_stops_causes_no_lasting_error(monkeypatch):
    options = {"signature": 3, "bound": 2**300, "seed": 1}
    expected = list(sample(5, **options))
    forget_constants()
    with monkeypatch.context() as patch:
        lower_precision_before(patch, space, "s_min", range(10**9))
        with pytest.raises(WorkError, match="another thread"):
            list(sample(5, **options))
    assert list(sample(5, **options)) == expected


@pytest.mark.parametrize("forms", [CUBIC, QUADRATIC])
@pytest.mark.parametrize("bits", [6, 130, 30_000])
@pytest.mark.parametrize("radius", [Fraction(7, 4), Fraction(10**30 + 1, 10**29)])
def test_the_fixed_point_lengths_are_those_of_the_box(forms, bits, radius):
    bound = 2**bits - 1
    _, lengths = fast_fixed_point._constants(forms, bound, radius)
    with working_precision(bits + 200):
        box = space.box_for(forms, bound, radius)
        for ours, length, exponent in zip(lengths, box.lengths, forms.exponents, strict=True):
            assert abs(length * box.s_min**exponent * 2**64 - ours) < 1


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """It stands for FLINT's folder, and does not exist yet."""
    path = tmp_path / "Ωmega"
    monkeypatch.setattr(scratch, "_folder", lambda: str(path))
    monkeypatch.setattr(scratch, "_trusted_until", 0.0)
    return path


def test_no_scratch_file_is_an_error_that_names_the_folder(folder):
    options = {"signature": 1, "bound": 10**40, "seed": 1, "only_maximal": True}
    with pytest.raises(WorkError, match=folder.name):
        list(sample(5, **options))
    # The command factors in a worker, which it forks only from a process with no other thread.
    program = (
        "from cubic_tui.commands.main import main\n"
        "from cubic_tui.engine.arithmetic import scratch\n"
        f"scratch._folder = lambda: {str(folder)!r}; raise SystemExit(main())"
    )
    command = [sys.executable, "-c", program, "sample", "5", "1", "1e40", "--only-maximal"]
    done = subprocess.run([*command, "--seed=1"], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stdout, str(folder) in done.stderr) == (1, "", True)
    folder.mkdir()
    assert len(list(sample(5, **options))) == 5
    assert not list(folder.iterdir())


def test_a_folder_outside_the_code_page_is_refused(folder, monkeypatch):
    folder.mkdir()
    monkeypatch.setattr(scratch, "_code_page", lambda: "cp1252")
    with pytest.raises(WorkError, match=r"code page.*Set TMP"):
        scratch.require_scratch_file()


@pytest.mark.parametrize("n", [-(6**90), 12 * (2**89 - 1), 2**70 * 1000003**2 * 1000033])
def test_what_needs_no_sieve_needs_no_folder(folder, n):
    assert factor(n) == list(zip(*pari(abs(n)).factor(), strict=True))
