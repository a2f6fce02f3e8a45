"""The steps of a quintic attempt that statistics cannot see, on chosen digits."""

import math
import random
from functools import cache
from itertools import product

import numpy as np
import pytest
from evaluators import disagreements
from flint import arb
from probing import first_with

from cubic_tui.engine.arithmetic.balls import working_precision
from cubic_tui.engine.bell.reference import PI
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quintic.draw import OMEGA, RHO, SIGMAS, excesses, pushed_out, try_reals
from cubic_tui.engine.quintic.envelope import Kind, envelope_for
from cubic_tui.engine.quintic.fast_bells import draw_coefficients
from cubic_tui.engine.quintic.fast_shapes import draw_shapes
from cubic_tui.engine.quintic.plan import plan_for
from cubic_tui.engine.quintic.resolvents import count_resolvents
from cubic_tui.engine.quintic.theta import _series, theta, theta_without_zero
from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream
from cubic_tui.engine.sampling.fast import UNDECIDED, Block
from cubic_tui.engine.sampling.reference import decide
from cubic_tui.engine.sampling.trace import ACCEPTED


class Variants(DigitStream):
    """Each attempt is the given one with some reals moved, by a fraction or by leading digits."""

    def __init__(self, seed, attempt, moves):
        super().__init__(seed)
        self._attempt = attempt
        self._streams = [
            ChosenDigits(seed, {(attempt, real.index): leading(x) for real, x in move.items()})
            for move in moves
        ]

    def digits(self, attempt, real, precision):
        stream = self._streams[(attempt - 1) % len(self._streams)]
        return stream.digits(self._attempt, real, precision)

    def heads(self, real, first, count):
        return np.array([self.digits(k, real, 64) for k in range(first, first + count)], np.uint64)


def leading(x):
    return x if isinstance(x, str) else f"{int(x * 2**40):040b}"


def results(settings, attempt, moves):
    """The reference evaluator's, with which the fast one must agree."""
    sampler, stream = settings.sampler, Variants(settings.seed, attempt, moves)
    expected = [decide(sampler, stream, k + 1, 64) for k in range(len(moves))]
    block = Block(stream, 1, max(len(moves), sampler.least_fast), sampler.outcomes, sampler.size)
    sampler.fast(block)
    for code, (outcome, _) in zip(block.outcomes.tolist(), expected, strict=False):
        assert code != UNDECIDED
        assert sampler.outcomes[code] == outcome

    # The fast evaluator keeps no quadruple that it rejects, so ask its step 5.
    piece = next(Block(stream, 1, len(moves), sampler.outcomes, sampler.size).slices())
    plan = plan_for(settings.bound)
    with np.errstate(all="ignore"):
        v, _ = draw_coefficients(piece, plan, draw_shapes(piece, plan))
    assert list(map(tuple, v.T[piece.alive])) == [form for _, form in expected if form]
    return expected


@cache
def accepted(bound):
    """Settings, an accepted attempt, and its first non-zero coefficient, from 1 on."""
    settings = make_settings("quintic", 3, bound, 3)
    attempt, envelope = first_with(settings, "accepted", 2000), envelope_for(settings.bound, 64)
    aim = DigitStream(3).digits(attempt, OMEGA.index, 50) / 2**50 * envelope.total
    box = envelope.boxes[sum(x < aim for x in envelope.sums)]
    return settings, attempt, box.row.kinds.index(Kind.NONZERO) + 1


@pytest.mark.parametrize("mass", [0.05, 0.4, 0.999, 1, 1.001, 2.7, 9])
def test_theta_is_the_direct_sum(mass):
    def bell(z):
        return [(-arb.pi() * ((k - arb(z)) / mass) ** 2).exp() for k in range(-80, 81)]

    with working_precision(100):
        pairs = [(theta_without_zero(arb(mass)), 2 * sum(bell(0)[:80]))]
        if mass >= 1:
            pairs += [(theta(arb(mass), arb(z)), sum(bell(z))) for z in (0, 0.3, -2.5)]
        for series, direct in pairs:
            assert series.overlaps(direct)
            assert min(series.rel_accuracy_bits(), direct.rel_accuracy_bits()) > 80


@pytest.mark.parametrize("shift", [0, 1])
def test_the_series_ends_for_a_ball_whose_multiples_reach_below_zero(shift):
    with working_precision(64):
        radius = arb(0, 2**40)
        b = radius + radius.rad() + 2
        assert b > 1
        assert not b * 15 > 0
        assert _series(b, shift=shift).contains(_series(arb(3), shift=shift))


def test_a_wide_coefficient_comes_from_its_first_try_that_is_kept():
    settings, attempt, _ = accepted("10^60")
    (delta, gamma), (second, its_gamma) = try_reals(40, 0), try_reals(40, 1)
    at_once = [{delta: x, gamma: 0.01} for x in (0.3, 0.5, 0.7)]
    later = [{delta: 0.5, gamma: 0.99, second: x, its_gamma: 0.01} for x in (0.3, 0.5, 0.7)]
    found = results(settings, attempt, at_once + later)
    assert found[:3] == found[3:]
    assert found[0][1][-1] < found[1][1][-1] < found[2][1][-1]


def test_a_wide_coefficient_that_is_not_zero_tries_again_after_a_zero():
    settings, attempt, i = accepted("10^60")
    (delta, gamma), (second, its_gamma) = try_reals(i, 0), try_reals(i, 1)
    at_once = [{delta: x, gamma: 0.01} for x in (0.3, 0.7)]
    later = [{delta: 0.5001, gamma: 0.01, second: x, its_gamma: 0.01} for x in (0.3, 0.7)]
    found = results(settings, attempt, at_once + later)
    assert found[:2] == found[2:]
    assert found[0][1][i - 1] < 0 < found[1][1][i - 1]


def test_a_narrow_coefficient_that_is_not_zero_walks_past_zero():
    settings, attempt, i = accepted("10^12")
    moves = [{try_reals(i, 0)[0]: x} for x in (1e-6, 0.2, 0.6)]
    assert [form[i - 1] for _, form in results(settings, attempt, moves)] == [1, 1, -1]


def test_a_stretch_beyond_its_rows_limit_is_thinned_however_small_pi_is():
    settings, attempt, _ = accepted("10^12")
    envelope = envelope_for(settings.bound, 64)
    heaviest = sorted(envelope.boxes, key=lambda box: -float(box.mass))
    box = next(box for box in heaviest if any(box.row.high[:7]))
    omega = float((envelope.sums[envelope.boxes.index(box)] - box.mass / 2) / envelope.total)
    k, high = next((k, high / 100) for k, high in enumerate(box.row.high) if high)

    def with_stretch(x):
        sigma = (box.horns[k] + (-box.r[k] * x).exp() / box.r[k]) / box.sides[k]
        return dict.fromkeys(SIGMAS, 0.9) | {OMEGA: omega, SIGMAS[k]: float(sigma), PI: 1e-10}

    found = results(settings, attempt, [with_stretch(high - 1e-4), with_stretch(high + 1e-4)])
    assert [outcome.name == "thinning" for outcome, _ in found] == [False, True]


@pytest.mark.parametrize("size", [4, 5])
def test_a_basis_is_kept_if_no_projection_has_a_shorter_vector(size):
    rng, verdicts = random.Random(size), []
    vectors = np.array(list(product(range(-2, 3), repeat=size)), float)
    for _ in range(300):
        x = [rng.uniform(math.log(0.75) / 2, 0.1) for _ in range(size - 1)]
        n = [[rng.uniform(-0.5, 0.5) for _ in range(h)] for h in range(size)]
        for row, stretch in zip(n[1:], x, strict=True):
            psi = 1 - 2 * math.sqrt(-math.expm1(2 * min(stretch, 0)))
            row[-1] = pushed_out(row[-1], psi, math.copysign(1, row[-1]))
        a = np.exp(np.cumsum([0, *x]))
        squares = (vectors @ np.array([[*row, 1, *[0] * 4][:size] for row in n]) * a) ** 2
        least = (squares[vectors[:, k:].any(1), k:].sum(1).min() for k in range(size))
        verdicts.append(all(length > a[k] ** 2 - 1e-12 for k, length in enumerate(least)))
        assert all(excess > 0 for excess in excesses(n, a, math.floor)) == verdicts[-1]
    assert 20 < sum(verdicts) < 280


def test_resolvents_are_counted_however_small_rho_is():
    settings = accepted("10^60")[0]
    attempt = first_with(settings, "multiplicity", 2000)
    moves = [{RHO: "0" * zeros + "1"} for zeros in (30, 62, 63, 64, 100)]
    found = results(settings, attempt, moves)
    assert {outcome for outcome, _ in found} == {ACCEPTED}
    form = found[0][1]
    assert count_resolvents(form, 2**100) == count_resolvents(form) > 1
    assert count_resolvents(form, 1) == 1


@pytest.mark.slow
@pytest.mark.parametrize("bound", ["10^12", "10^60", "10^500"])
def test_the_evaluators_agree_on_extreme_digits(bound):
    settings, attempt, _ = accepted(bound)
    rng = random.Random(1)
    reals = [*settings.sampler.reals, *(x for i in range(1, 41, 4) for x in try_reals(i, 0))]

    def extreme():
        return rng.choice("01") + rng.choice("01") * rng.choice((4, 12, 30, 52, 66))

    moves = [{real: extreme() for real in rng.sample(reals, 3)} for _ in range(40)]
    assert disagreements(settings, 1, 40, Variants(settings.seed, attempt, moves)) == []
