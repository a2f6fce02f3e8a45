import os
import subprocess
import sys
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from itertools import islice
from multiprocessing import get_context

import pytest

import cubic_tui
from cubic_tui import InputError, WorkError, sample


def test_the_public_names():
    names = "CubicForm CubicRing IdealClass InputError QuadraticForm Samples WorkError sample"
    later = "Caution QuarticRing QuinticRing census check inspect measure read trace"
    assert cubic_tui.__all__ == sorted([*names.split(), *later.split()])
    assert all(getattr(cubic_tui, x) and x in dir(cubic_tui) for x in cubic_tui.__all__)


def test_it_gives_the_commands_samples_as_python_integers(cli):
    rings = list(sample(50, signature=1, bound=10**900, seed=7, radius=Fraction(9, 5)))
    assert [ring.form for ring in rings] == cli("sample 50 1 10^900 --seed 7 --radius 1.8").forms
    values = [*rings[0].form, rings[0].discriminant, *rings[0].multiplication_table()[1][1]]
    assert set(map(type, values)) == {int}


def test_a_fresh_seed_is_reported_and_reproduces_the_samples():
    fresh = sample(5, signature=3, bound="10^9")
    assert list(fresh) == list(sample(5, signature=3, bound=10**9, seed=fresh.seed))


def test_a_huge_form_can_be_printed():
    assert len(repr(next(sample(1, signature=3, bound=2**80000, seed=1)))) > 24_000


@pytest.mark.slow
def test_it_loads_no_textual_and_changes_no_global_state():
    program = """
import sys, flint
before = flint.ctx.prec, sys.get_int_max_str_digits()
from cubic_tui import sample
assert "numpy" not in sys.modules
list(sample(3, signature=3, bound=2**30000, engine="reference"))
assert before == (flint.ctx.prec, sys.get_int_max_str_digits())
assert not {"textual", "rich"} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"bound": 48}, "at least 49"),
        ({"bound": 1e30}, "integer"),
        ({"bound": 147, "only_triv_aut": True}, "148"),
        ({"radius": "0.877"}, "0.8774"),
        ({"signature": 1, "radius": "4/3"}, "1.3375"),
        ({"radius": 1.25}, "not exact"),
        ({"signature": 2}, "`family` quadratic"),
        ({"family": "quadratic", "signature": 0, "uniform": True}, "no meaning"),
        ({"family": "quadratic", "signature": 2, "bound": 4}, "at least 5"),
        ({"seed": -1}, "seed"),
        ({"engine": "slow"}, "engine"),
    ],
)
def test_what_cannot_be_met_is_refused_at_once(options, cause):
    with pytest.raises(InputError, match=cause):
        sample(1, **{"signature": 3, "bound": 1000, **options})


@pytest.mark.slow
@pytest.mark.parametrize("bound", [10**6, 10**1000], ids=["small", "large"])
def test_executors_do_not_change_the_samples(bound):
    options = {"signature": 3, "bound": bound, "seed": 1}
    alone = list(sample(1500, **options))
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, get_context("spawn"))):
        with executor:
            assert list(sample(1500, **options, executor=executor)) == alone


class Counting(Executor):
    """Runs its work at once, and loses the block with a given number."""

    def __init__(self, lost=None):
        self.submitted, self.lost = 0, lost

    def submit(self, function, *arguments):
        self.submitted += 1
        future = Future()
        if self.submitted == self.lost:
            future.set_exception(ConnectionError("gone"))
        else:
            future.set_result(function(*arguments))
        return future


def test_the_work_in_flight_is_bounded():
    executor = Counting()
    next(sample(10**12, signature=3, bound=10**6, seed=1, executor=executor))
    assert executor.submitted <= 2 * os.cpu_count() + 2


def test_a_lost_block_is_an_error_and_never_a_gap():
    options, received = {"signature": 3, "bound": 10**6, "seed": 1}, []
    with pytest.raises(WorkError, match="lost"):
        received.extend(sample(10**6, **options, executor=Counting(lost=6)))
    assert received
    assert received == list(islice(sample(10**6, **options), len(received)))
