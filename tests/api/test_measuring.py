"""`measure` as a function: its numbers, and what it leaves alone."""

import json
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest
from oracle import needs_pari, pari
from processes import posix_only

from cubic_tui import Caution, InputError, census, measure, sample

pytestmark = [pytest.mark.slow, needs_pari]
SETTINGS = {"signature": 1, "bound": 10**6, "seed": 1}


def test_it_gives_the_commands_estimates_and_paris_groups(cli):
    found = measure(120, **SETTINGS)
    printed = json.loads(cli("measure 120 1 1e6 --seed 1 --json -o a.csv").out)
    assert {name: x._asdict() for name, x in found.estimates.items()} == printed["estimates"]
    assert {type(x) for each in found.estimates.values() for x in each} == {float, str}
    assert [x.ring for x in found.fields] == list(
        sample(120, only_maximal=True, uniform=True, **SETTINGS)
    )
    for field in found.fields[:20]:
        group = pari("f -> bnfinit(f).cyc")(pari.Pol(list(field.ring.polynomial())))
        assert field.class_group == field.narrow_class_group == tuple(group)
    table, mean = found.to_pandas(), found.estimates["five_divides_h"].mean
    assert (table.class_number % 5 == 0).mean() == mean > 0
    assert found.estimates.to_pandas().loc["five_divides_h", "mean"] == mean
    assert found.chart.rows[0][1:4] == found.estimates["two_torsion"][:3]
    assert pickle.loads(pickle.dumps(found)) == found
    assert measure("a.csv").fields == found.fields


def test_an_executor_of_either_kind_changes_nothing():
    expected = measure(20, **SETTINGS)
    for executor in (ThreadPoolExecutor(2), ProcessPoolExecutor(1, get_context("spawn"))):
        with executor:
            assert measure(20, executor=executor, **SETTINGS) == expected


@pytest.mark.filterwarnings("ignore:With a smaller Galois group")
def test_a_complete_table_has_its_totals_and_a_filtered_one_no_limits():
    fields = list(census(signature=3, bound=10**4, only_maximal=True))
    torsion = measure(fields).estimates["two_torsion"]
    assert (torsion.mean, torsion.limit, torsion.status) == (392 / 382, 1.25, "theorem")
    with pytest.warns(Caution, match="no uniform sample"):
        odd = measure(source=(x for x in fields if x.discriminant % 2))
    assert odd.estimates["two_torsion"].limit is None


def test_your_own_expression_and_a_form_with_no_field():
    with pytest.warns(Caution) as cautions:
        found = measure(["x^3 - 11", (1, 0, 0, -1)], gp="K.no + 1")
    assert [(x.class_number, x.value) for x in found.fields] == [(2, "3"), (None, None)]
    assert (found.unresolved, list(found.to_pandas().value)) == (1, ["3", None])
    assert "`gp` gave no number" in str(cautions[-1].message)
    with pytest.raises(InputError, match=r"^`gp` is no GP expression"):
        measure(1, gp="+*", **SETTINGS)
    with pytest.raises(InputError, match="only_maximal cannot be False"):
        measure(1, only_maximal=False, **SETTINGS)


SCRIPT = """
import os, signal, sys, threading, psutil
from cypari import pari
from cubic_tui import measure

def state():
    handlers = [signal.getsignal(number) for number in sorted(signal.valid_signals())]
    return handlers, str(pari("[default(parisizemax), getrand(), f, K]"))

print("once")
signal.signal(signal.SIGINT, signal.default_int_handler)
before = state()
def interrupt(share):
    if share:
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    measure(["x^3 - 11", "x^3 - 2"], gp="while(K.no == 1, ); 1", progress=interrupt)
except KeyboardInterrupt as stop:
    print([field.class_group for field in stop.measurement.fields])
print(state() == before, psutil.Process().children())
"""


@posix_only
def test_an_endless_one_is_interrupted_and_the_callers_signals_and_pari_are_untouched():
    Path("study.py").write_text(SCRIPT)  # which has no guard against being run again
    done = subprocess.run([sys.executable, "study.py"], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("once\n[(2,)]\nTrue []\n", "")
