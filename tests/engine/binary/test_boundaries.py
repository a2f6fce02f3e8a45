"""The two evaluators on digits that fall just beside the boundary of each decision.

A boundary is found by bisection with the reference evaluator, so this knows no formula.
"""

import random
from fractions import Fraction
from itertools import pairwise
from unittest.mock import Mock

import numpy as np
import pytest
from evaluators import BINARY_KINDS, batch_of, disagreements

from cubic_tui.engine.binary import fast
from cubic_tui.engine.cubic.forms import SPACE
from cubic_tui.engine.families import FAMILIES, make_settings
from cubic_tui.engine.sampling.digits import ChosenDigits, DigitStream
from cubic_tui.engine.sampling.reference import decide

DISTANCES = (40, 44, 48, 50, 52, 53, 54, 56, 60, 64, 70)
SIGMA = 1


class Probe:
    """Attempts given by their reals, as integers of `digits` binary digits."""

    def __init__(self, settings):
        self.settings = settings
        self.digits = settings.sampler.usual_precision

    def stream(self, attempts):
        chosen = {
            (k, index): format(value, f"0{self.digits}b")
            for k, reals in enumerate(attempts, 1)
            for index, value in enumerate(reals)
        }
        return ChosenDigits(0, chosen)

    def result(self, reals):
        return decide(self.settings.sampler, self.stream([reals]), 1, self.digits + 32)

    def accepted_attempt(self, seed, depth):
        """One with σ < 2^-depth."""
        deep = ChosenDigits(seed, {(k, SIGMA): "0" * depth for k in range(1, 1500)})
        attempt = int(batch_of(self.settings, 1, 1499, stream=deep).attempts[0])
        return [deep.digits(attempt, index, self.digits) for index in range(8)]

    def beside_boundary(self, reals, index, low, high, key):
        """Attempts on both sides of a place between low and high where key(result) changes."""

        def at(value):
            return [*reals[:index], value, *reals[index + 1 :]]

        start = key(self.result(at(low)))
        while high - low > 1 << self.digits - 90:
            middle = (low + high) // 2
            low, high = (middle, high) if key(self.result(at(middle))) == start else (low, middle)
        steps = [sign << self.digits - distance for distance in DISTANCES for sign in (1, -1)]
        return [at(low + step) for step in steps if 0 <= low + step < 1 << self.digits]

    def hard_attempts(self, reals):
        """Beside changes of the outcome, and of the form. Also the outcomes that were met."""
        attempts, met = [], set()
        for index in range(len(reals)):
            grid = {reals[index], 1, *((2 * k + 1 << self.digits) // 18 for k in range(9))}
            grid = sorted(grid | {(1 << self.digits) - 2})
            results = {v: self.result([*reals[:index], v, *reals[index + 1 :]]) for v in grid}
            for low, high in pairwise(grid):
                outcomes = frozenset(results[v][0].name for v in (low, high))
                if len(outcomes) == 2 and not outcomes <= met:
                    met |= outcomes
                    attempts += self.beside_boundary(reals, index, low, high, lambda r: r[0])
            # A floor jumps within a few times 1/λ of any point.
            near = reals[index] + (reals[index] >> max(self.digits - 104, 2))
            if near < 1 << self.digits:
                attempts += self.beside_boundary(reals, index, reals[index], near, lambda r: r)
        return attempts, met

    def disagreements(self, attempts):
        return disagreements(self.settings, 1, len(attempts), self.stream(attempts))


def probe_for(family, signature, scale_bits):
    bound = 2 ** (FAMILIES[family].space.disc_degree * scale_bits) + random.Random(1).randrange(999)
    return Probe(make_settings(family, signature, bound, uniform=family == "cubic"))


@pytest.mark.slow
@pytest.mark.parametrize(("family", "signature"), BINARY_KINDS)
@pytest.mark.parametrize(
    ("scale_bits", "depth"), [(5, 0), (12, 6), (29, 0), (29, 15), (38, 0), (38, 17), (60, 19)]
)
def test_beside_each_boundary(family, signature, scale_bits, depth):
    probe = probe_for(family, signature, scale_bits)
    attempts, met = probe.hard_attempts(probe.accepted_attempt(signature, depth))
    assert {"accepted", "cusp", "outside_domain", "thinning"} <= met
    assert met & {"discriminant", "signature", "outside_ball"}
    assert probe.disagreements(attempts) == []


@pytest.mark.slow
@pytest.mark.parametrize("scale_bits", [5, 29, 38])
def test_without_its_margins_the_fast_evaluator_is_caught(monkeypatch, scale_bits):
    probe = probe_for("cubic", 3, scale_bits)
    attempts, _ = probe.hard_attempts(probe.accepted_attempt(3, 0))
    monkeypatch.setattr(fast, "U", 0.0)
    assert probe.disagreements(attempts)


def test_a_coin_that_begins_like_one_third_is_handed_over():
    settings = make_settings(bound=10**9, seed=1, uniform=True)
    attempt = int(batch_of(settings, 1, 2000).attempts[0])
    for ending, outcome in (("00", "accepted"), ("11", "uniform_coin")):
        stream = ChosenDigits(1, {(attempt, 7): "01" * 40 + ending})
        assert decide(settings.sampler, stream, attempt)[0].name == outcome
        assert disagreements(settings, attempt, 1, stream) == []
    assert decide(settings.sampler, DigitStream(1), attempt)[0].name == "accepted"


def test_the_margin_of_the_discriminant_covers_its_own_rounding():
    settings, rng = make_settings(bound=2**400), np.random.default_rng(1)
    plan, attempts = fast.plan_for(SPACE, settings.bound, Fraction(5, 4)), Mock()
    point = [rng.uniform(-w / 2, w / 2, 200) for w in plan.widths]
    size = fast._test_discriminant(attempts, plan, settings, point, error=0.0)
    exact = [abs(SPACE.discriminant(*map(Fraction, x))) for x in zip(*point, strict=True)]
    worst = max(abs(Fraction(x) - y) for x, y in zip(size, exact, strict=True))
    assert 0 < worst <= attempts.compare.call_args.args[2]


@pytest.mark.parametrize(("bound", "share"), [(10**6, 1), (2**400, 0.5)])
def test_the_slope_of_the_discriminant_holds_two_grains_past_the_box(bound, share):
    plan = fast.plan_for(SPACE, bound, Fraction(5, 4))
    a, b, c, d = (share * width + 2 * fast.MOST_GRAIN for width in plan.widths)
    by_a, by_d = (
        4 * c**3 + 54 * a * d * d + 18 * b * c * d,
        4 * b**3 + 54 * a * a * d + 18 * a * b * c,
    )
    by_b = 2 * b * c * c + 12 * b * b * d + 18 * a * c * d
    by_c = 2 * b * b * c + 12 * a * c * c + 18 * a * b * d
    assert plan.disc_slope >= by_a + by_b + by_c + by_d


def test_the_margin_of_the_ball_covers_its_own_rounding():
    settings, rng = make_settings(bound=2**400), np.random.default_rng(1)
    plan, attempts = fast.plan_for(SPACE, settings.bound, Fraction(5, 4)), Mock()
    point = [rng.uniform(-w / 2, w / 2, 200) for w in plan.widths]
    fast._test_ball(attempts, plan, settings, point, np.abs(SPACE.discriminant(*point)), 0.0)
    _, gaps, margin = attempts.compare.call_args.args
    points = [list(map(Fraction, x)) for x in zip(*point, strict=True)]
    exact = [
        Fraction(5, 4) ** 4 * abs(SPACE.discriminant(*x)) - Fraction(plan.norm_power(*x))
        for x in points
    ]
    assert 0 < max(abs(Fraction(x) - y) for x, y in zip(gaps, exact, strict=True)) <= margin
