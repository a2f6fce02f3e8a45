"""The sentence on two runs, against simulated coins and an exact sum."""

import math

import numpy as np
import pytest

from cubic_tui.engine.errors import InputError
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.statistics import comparison
from cubic_tui.text.beside import differences_text, parse_differences, second_settings


def ever_differ(chances, seed, rows=1, looks=40, each=100):
    hits = np.random.default_rng(seed).binomial(each, chances, (looks, 2)).cumsum(0).tolist()
    return any(
        comparison.differ((a, each * k), (b, each * k), rows) for k, (a, b) in enumerate(hits, 1)
    )


def test_equal_runs_are_not_called_different_however_often_one_looks_but_unequal_ones_are():
    assert sum(ever_differ((0.3, 0.3), seed) for seed in range(200)) <= 200 / 20
    assert all(ever_differ((0.3, 0.4), seed, rows=9) for seed in range(50))


def test_the_likelihood_ratio_has_the_mean_one():
    n, share = 30, 0.2
    chances = (math.comb(n, k) * share**k * (1 - share) ** (n - k) for k in range(n + 1))
    ratios = (math.exp(comparison._log_odds_against(share, k, n)) for k in range(n + 1))
    assert sum(x * y for x, y in zip(chances, ratios, strict=True)) == pytest.approx(1)


@pytest.mark.parametrize(
    ("one", "other", "is_real"),
    [
        ((0, 0), (5, 10), False),
        ((0, 5), (5, 5), False),
        ((0, 20), (20, 20), True),
        ((0, 10**18), (1, 10**18), False),
        ((0, 10**6), (100, 10**6), True),
        ((42, 100), (300_000, 10**6), False),
        ((500, 1000), (300_000, 10**6), True),
    ],
)
def test_edge_cases(one, other, is_real):
    assert comparison.differ(one, other, 9) == comparison.differ(other, one, 9) == is_real


FIRST = make_settings(
    signature=1, bound=10**9, seed=5, only_maximal=True, radius="2", without="arc"
)


@pytest.mark.parametrize(
    "given",
    [
        {"signature": 3, "bound": 2**100 + 1, "seed": 5},
        {"signature": 1, "bound": 10**9, "seed": 6, "uniform": True, "without": "ball"},
        {"family": "quartic", "signature": 2, "bound": 10**9, "seed": 5},
        {"family": "quadratic", "bound": 100, "seed": 5, "only_maximal": True},
    ],
)
def test_the_differences_give_the_second_run_back(given):
    second = make_settings(**given)
    for a, b in (FIRST, second), (second, FIRST):
        assert second_settings(a, parse_differences(differences_text(a, b))) == b


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1e12", "NAME=VALUE"),
        ("bound=1e3,bound=1e4", "once for each"),
        ("colour=red", "not 'colour'"),
        ("bound=1e9", "the same as the first"),
        ("bound=5", "in the second run"),
        ("seed=none", "needs a seed"),
    ],
)
def test_a_bad_difference_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        second_settings(FIRST, parse_differences(text))
