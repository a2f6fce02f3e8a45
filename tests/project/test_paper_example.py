"""The paper's algorithm on one page, against the engine."""

import runpy
import subprocess
import sys
from functools import partial

import pytest
from folders import ROOT

from cubic_tui import CubicForm
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.digits import DigitStream
from cubic_tui.engine.sampling.reference import decide

EXAMPLE = ROOT / "examples" / "algorithm_3_2.py"
LINES = {"cusp": 5, "outside_domain": 5, "thinning": 8, "zero_leading": 11, "discriminant": 16}
LINES |= {"signature": 17, "outside_ball": 18, "reducible": 19}


@pytest.mark.parametrize(
    ("signature", "bound", "rare"),
    [(3, 10**4, {11, 19}), (1, 1000, {11, 19}), (3, 10**60, set()), (1, 2**999, set())],
    ids=["real", "complex", "real and large", "complex and huge"],
)
def test_it_agrees_with_the_engine_attempt_for_attempt(signature, bound, rare):
    attempt = runpy.run_path(str(EXAMPLE))["attempt"]
    sampler, stream = make_settings(None, signature, bound, 5).sampler, DigitStream(5)
    endings = set()
    for number in range(1, 1500 if rare else 300):
        outcome, form = decide(sampler, stream, number)
        found = attempt(bound, signature, partial(stream.digits, number))
        assert found == LINES.get(outcome.name, form), number
        endings.add(LINES.get(outcome.name, 20))
    assert endings == {5, 8, 16, 17, 18, 20, *rare}


def test_it_runs_without_the_package():
    program = (
        "import runpy, sys; sys.modules['cubic_tui'] = None\n"
        "runpy.run_path(sys.argv[1], run_name='__main__')"
    )
    lines = subprocess.check_output([sys.executable, "-c", program, EXAMPLE], text=True)
    forms = [CubicForm.parse(line) for line in lines.splitlines()]
    assert [0 < f.discriminant <= 10**6 and f.is_irreducible() for f in forms] == [True] * 5
