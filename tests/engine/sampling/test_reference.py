"""The reference evaluator and its traces."""

import math
import pickle
import random
from fractions import Fraction
from itertools import product

import pytest
from evaluators import BINARY_KINDS
from flint import arb, fmpz
from oracle import pari

from cubic_tui.engine.arithmetic.balls import Undecided, floor, less, working_precision
from cubic_tui.engine.binary.lattice import lattice_point
from cubic_tui.engine.binary.radius import RADIUS
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream
from cubic_tui.engine.sampling.reference import decide, trace
from cubic_tui.engine.sampling.trace import ACCEPTED, Status

# Algorithm 3.2 once more, in PARI's floating point at 300 digits, with the matrices written out.
PAPER = """(T, R, sg, u) -> localprec(300); my(
    lam = R * T^(1/4), smin = sqrt(sqrt(3)/2), smax = (lam/2)^(1/3), t = u[1] - 1/2,
    s = smin/sqrt(u[2]), k = [1, sqrt(5), sqrt(5), 1], e = [-3, -1, 1, 3], l, L, f, D, w,
    N = [1,0,0,0; -3*t,1,0,0; 3*t^2,-2*t,1,0; -t^3,t^2,-t,1]);
    if(s >= smax, return(["cusp"])); if(s^4 <= 1 - t^2, return(["outside_domain"]));
    l = vector(4, i, floor(1 + k[i]*lam*s^e[i]));
    L = vector(4, i, k[i]*lam + if(i < 3, smax, smin)^(-e[i]));
    if(u[3] > vecprod(l)/vecprod(L), return(["thinning"])); f = vector(4);
    for(i = 1, 4, f[i] = ceil(-l[i]/2 - sum(j = 1, i-1, N[i,j]*f[j])) + floor(u[3+i]*l[i]));
    if(f[1] == 0, return(["zero_leading"])); D = poldisc(Pol(f));
    if(D == 0 || abs(D) > T, return(["discriminant", f])); if(sg*D < 0, return(["signature", f]));
    w = N*f~; w = vector(4, i, w[i]/s^e[i]);
    if(5*w[1]^2 + w[2]^2 + w[3]^2 + 5*w[4]^2 + 2*w[1]*w[3] + 2*w[2]*w[4] >= R^2*sqrt(abs(D)),
        return(["outside_ball", f]));
    [if(polisirreducible(Pol(f)), "accepted", "reducible"), f]""".replace("\n", " ")


@pytest.mark.parametrize(("signature", "bound"), [(3, 10**4), (1, 10**4), (3, 10**60)])
def test_it_agrees_with_the_algorithm_written_in_pari(signature, bound):
    settings, stream = make_settings(None, signature, bound, 5), DigitStream(5)
    paper, seen = pari(PAPER), set()
    for attempt in range(1, 700):
        reals = [pari(stream.digits(attempt, real, 400)) / 2**400 for real in range(7)]
        name, *form = paper(bound, pari(str(settings[RADIUS])), signature - 2, reals)
        outcome, drawn = decide(settings.sampler, stream, attempt)
        assert (outcome.name, drawn) == (str(name), tuple(map(int, form[0])) if form else None)
        seen.add(outcome.name)
    assert {"accepted", "thinning", "signature", "outside_ball"} <= seen


def test_what_is_undecided_is_never_guessed():
    with pytest.raises(Undecided):
        less(arb(1, 0.5), arb(1.25))
    with pytest.raises(Undecided):
        floor(arb(2.875, 0.25), "x")
    assert (less(arb(1), arb(2)), less(arb(2), arb(2)), floor(arb(-2.5), "x")) == (True, False, -3)


def test_offsets_correspond_one_to_one_to_the_points_of_the_sheared_box():
    sides = (3, 4, 2)
    inverse = [[], [Fraction(5, 7)], [Fraction(-13, 11), Fraction(3, 13)]]

    def is_inside(v):
        unsheared = (v[i] + sum(map(math.prod, zip(inverse[i], v, strict=False))) for i in range(3))
        return all(-side <= 2 * w < side for w, side in zip(unsheared, sides, strict=True))

    with working_precision(64):
        balls = [[arb(m.numerator) / m.denominator for m in row] for row in inverse]
        points = [
            tuple(map(int, lattice_point([*map(fmpz, sides)], balls, [*map(fmpz, offsets)], "abc")))
            for offsets in product(*map(range, sides))
        ]
    assert sorted(points) == [v for v in product(range(-8, 9), repeat=3) if is_inside(v)]


@pytest.mark.slow
@pytest.mark.parametrize(("family", "signature"), BINARY_KINDS)
@pytest.mark.parametrize("bound", [200, 10**30])
def test_no_further_digits_change_an_outcome(family, signature, bound):
    settings, rng = make_settings(family, signature, bound, 2), random.Random(1)
    for attempt in range(1, 120):
        record = trace(settings.sampler, DigitStream(2), attempt)
        for ending in ("0" * 90, "1" * 90, format(rng.getrandbits(90), "090b")):
            longer = {
                (attempt, r.index): record.digits[r.name] + ending for r in settings.sampler.reals
            }
            again = decide(settings.sampler, ChosenDigits(9, longer), attempt, 4 * record.precision)
            assert again == (record.outcome, record.form)


@pytest.mark.slow
@pytest.mark.parametrize(("family", "signature"), BINARY_KINDS)
def test_a_trace_doubles_until_it_is_decided_and_is_plain_data(family, signature):
    settings = make_settings(family, signature, 10**6, 1)
    for attempt in range(1, 200):
        record = trace(settings.sampler, DigitStream(1), attempt)
        *early, last = record.iterations
        assert [it.precision for it in record.iterations] == [2 << i for i in range(len(early) + 1)]
        assert all(it.steps[-1].status is Status.UNDECIDED for it in early)
        assert all(
            step.status is Status.PASSED for it in record.iterations for step in it.steps[:-1]
        )
        assert {len(digits) for digits in record.digits.values()} == {last.precision}
        if record.outcome == ACCEPTED:
            assert tuple(step.kind for step in last.steps) == settings.sampler.steps()
        else:
            assert (last.steps[-1].status, last.steps[-1].kind.cause) == (
                Status.FAILED,
                record.outcome,
            )
        assert pickle.loads(pickle.dumps(record)) == record


def test_the_balls_of_a_trace_hold_the_true_values():
    settings, stream = make_settings(seed=4), DigitStream(4)
    for attempt in range(1, 60):
        t = Fraction(stream.digits(attempt, 0, 300), 2**300) - Fraction(1, 2)
        s = (3**0.5 / 2 / (stream.digits(attempt, 1, 300) / 2**300)) ** 0.5
        for iteration in trace(settings.sampler, stream, attempt).iterations:
            values = iteration.steps[0].values
            assert values["t"].lower <= t <= values["t"].upper
            assert float(values["s"].lower) <= s <= float(values["s"].upper)


def test_a_middle_side_that_is_an_integer_does_not_double_for_ever():
    settings = make_settings("quadratic", 0, 100, 1)  # 2λ = 40
    steps = (
        step
        for k in range(1, 30)
        for step in trace(settings.sampler, DigitStream(1), k).iterations[-1].steps
    )
    assert {step.values["l2"] for step in steps if step.kind.name == "box"} == {41}
