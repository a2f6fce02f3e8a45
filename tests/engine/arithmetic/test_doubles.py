"""Doubles with proved radii, against Arb."""

import math
import operator

import numpy as np
import pytest
from flint import arb, ctx

from cubic_tui.engine.arithmetic.doubles import Doubles
from cubic_tui.engine.arithmetic.worst_case import Bounded, Positive, homogeneous
from cubic_tui.engine.bell.fast import Kappa
from cubic_tui.engine.bell.reference import kappa
from cubic_tui.engine.quartic import fast
from cubic_tui.engine.quartic.pairs import resolvent

N = 400


@pytest.fixture(autouse=True)
def precise():
    with ctx.workprec(2400), np.errstate(all="ignore"):
        yield


def balls(seed, powers=(-30, 30), signed=True):
    """Some are exact and some are wide. With each comes a true value: an end, or the middle."""
    rng = np.random.default_rng(seed)
    mid = rng.uniform(1, 2, N) * 2.0 ** rng.integers(*powers, N)
    mid *= rng.choice([-1, 1] if signed else [1], N)
    rad = np.abs(mid) * rng.choice([0, 0, 2.0**-53, 1e-12, 1e-3, 0.4], N)
    sides = rng.choice([-1, 0, 1], N).tolist()
    return Doubles(mid, rad), [arb(m) + s * arb(r) for m, r, s in zip(mid, rad, sides, strict=True)]


def misses(found, truths):
    triples = zip(found.mid.tolist(), found.rad.tolist(), truths, strict=True)
    return sum(bool(abs(x - mid) > rad) for mid, rad, x in triples if np.isfinite(rad))


def assert_encloses(found, truths, tight=True):
    assert misses(found, truths) == 0
    if tight:  # and a radius that is slightly too small would be seen
        assert np.isfinite(found.rad).mean() > 0.6
        assert misses(Doubles(found.mid, found.rad * 0.7), truths) > 0


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
@pytest.mark.parametrize("powers", [(-3, 3), (-1070, 1020)])
def test_arithmetic(operation, powers):
    (x, true_x), (y, true_y) = balls(1, powers), balls(2, powers)
    assert_encloses(operation(x, y), list(map(operation, true_x, true_y)))
    assert_encloses(operation(x, 0.1), [operation(a, arb(0.1)) for a in true_x])
    assert_encloses(operation(y.mid, x), list(map(operation, map(arb, y.mid), true_x)))


@pytest.mark.parametrize("powers", [(-1, 1), (-1070, 1020)])
def test_logarithms_and_roots(powers):
    x, truths = balls(3, powers, signed=False)
    assert_encloses(x.log(), [value.log() for value in truths])
    for degree in (2, 3, 6):
        assert_encloses(x.root(degree), [value.root(degree) for value in truths], tight=False)


def test_exact_arguments_of_log_get_nearly_all_digits():
    mid = np.random.default_rng(4).uniform(0.5, 2, 4000)
    found = Doubles(mid, np.zeros(4000)).log()
    assert misses(found, [arb(x).log() for x in mid]) == 0
    assert found.rad.max() < 1e-15


def test_exponentials():
    x, truths = balls(5, (-20, 11))
    assert_encloses(x.exp(), [value.exp() for value in truths], tight=False)
    assert Doubles(np.array([1.0]), np.array([0.0])).exp().rad < 4e-15


def test_what_is_undefined_or_overflows_decides_nothing():
    wide = Doubles(np.array([1.0, -1.0, 0.0, 1e300]), np.array([2.0, 2.0, 0.0, 2e300]))
    huge, negative = Doubles(np.full(4, 1e300), np.zeros(4)), Doubles(-np.ones(4), np.zeros(4))
    for x in (1 / wide, wide.log(), wide.root(2), huge * huge, huge.exp(), negative.log()):
        assert not (x.is_positive | x.is_negative | x.floor()[1]).any()
    assert not negative.root(2).is_positive.any()


def test_a_floor_is_certain_only_if_the_whole_ball_has_it():
    mid = np.array([2.5, 3 - 2e-16, 3.0, -1e-300, 2.9, 2.0**53])
    whole, certain = Doubles(mid, np.array([0.4, 1e-15, 0, 1e-200, 0.2, 0])).floor()
    assert (whole[0], certain.tolist()) == (2, [True, *[False] * 5])


def test_constants():
    values = [arb(2).sqrt(), arb(1) / 3, arb(10) ** -400, arb(1, 1e-10)]
    assert misses(Doubles.of(values), [x.upper() for x in values]) == 0


def test_one_bound_for_a_whole_array():
    rng = np.random.default_rng(6)
    x, error = rng.uniform(-0.9, 0.9, (2, N)), 1e-16
    truths = [[arb(v) + error * rng.choice([-1, 1]) for v in row] for row in x]

    def formula(a, b):
        return 0.75 - a * a * (1 - b * b) + 3 * (a - b) * (b + 1)

    found = formula(*(Bounded(row, 1, error) for row in x))
    assert misses(Doubles(found.value, np.full(N, found.error)), map(formula, *truths)) == 0
    assert found.error < 2e-14

    a, b = (Positive(np.abs(row) + 0.1, 1e-13) for row in x)
    true_a, true_b = (
        [arb(v) * arb(0.99e-13 * sign).exp() for v in p.value] for p, sign in ((a, 1), (b, -1))
    )
    found = ((a / b) * (a / b)).plus_one().cube_root().balls()
    assert (
        misses(found, [(1 + (s / t) ** 2).root(3) for s, t in zip(true_a, true_b, strict=True)])
        == 0
    )


def test_forms_share_a_radius():
    rows, truths = zip(*(balls(seed, (-3, 3)) for seed in range(12)), strict=True)
    x = Doubles(np.array([row.mid for row in rows]), np.array([row.rad for row in rows]))
    exact = Doubles(x.mid, np.zeros_like(x.rad))
    for given, values in ((x, truths), (exact, [list(map(arb, row)) for row in x.mid])):
        expected = zip(*map(resolvent, zip(*values, strict=True)), strict=True)
        for found, true in zip(homogeneous(resolvent, 3, given), expected, strict=True):
            assert misses(found, true) == 0
    with pytest.raises(ValueError, match="not homogeneous"):
        homogeneous(lambda v: [v[0] * v[1] + v[2]], 2, x)


def test_a_form_that_overflows_on_the_way_decides_nothing():
    mid = 5e102 * np.array([1, 1, 1, 1, -0.3, 0.4, 0, 0, 0, 0, 0, 0])
    found = homogeneous(resolvent, 3, Doubles(mid[:, None], np.zeros((12, 1))))[0]
    assert resolvent(list(map(arb, mid)))[0] < 0 < found.mid[0]
    assert not found.is_positive.any()


def test_the_radius_of_a_form_takes_no_power():
    class WithoutPowers(np.ndarray):
        def __pow__(self, exponent):
            raise AssertionError("IEEE 754 does not say how accurate pow is")

    mid = np.ones((12, 2)).view(WithoutPowers)
    assert homogeneous(resolvent, 3, Doubles(mid, 0 * mid))[0].is_positive.all()


def test_the_powers_of_two_that_the_margins_are_written_in_are_exact():
    assert all(2.0**k == math.ldexp(1, k) for k in range(-1000, 1001))


@pytest.mark.parametrize("factor", [1 + 1e-9, 0.9, 3, 0, np.nan])
def test_a_wrong_guess_of_the_library_only_widens_a_ball(monkeypatch, factor):
    x, truths = balls(9, (-3, 3), signed=False)
    for name in ("exp", "cbrt"):
        monkeypatch.setattr(np, name, lambda v, right=getattr(np, name): right(v) * factor)  # noqa: B008
    assert misses(x.exp(), [value.exp() for value in truths]) == 0
    assert misses(Positive(x.mid, 0.0).cube_root().balls(), [arb(v).root(3) for v in x.mid]) == 0


def test_kappa_needs_only_a_bound_for_a_small_epsilon():
    (epsilon, true_epsilon), (y, true_y) = balls(7, (-40, 3), signed=False), balls(8, (-8, 2))
    assert_encloses(Kappa.of(epsilon)(y), list(map(kappa, true_epsilon, true_y)), tight=False)
    assert np.isfinite(Kappa.of(epsilon)(y).rad).mean() > 0.7


def test_a_quartic_plan_is_made_again_if_its_precision_was_lowered(monkeypatch):
    lowered, scale = [20], fast.scale

    def disturbed(bound):
        if lowered:
            ctx.prec = lowered.pop()
        return scale(bound)

    monkeypatch.setattr(fast, "scale", disturbed)
    found = fast.plan_for.__wrapped__(10**12).grains[0].value
    assert not lowered
    assert found == 5 / 64  # 1/(2λ), with λ = 6.4
