"""Frequencies against PARI, and the acceptance rate against the paper's formula."""

import math
from collections import Counter

import oracle
import pytest
from evaluators import batch_of

from cubic_tui import sample
from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.binary.radius import RADIUS
from cubic_tui.engine.families import make_settings

# C of the formula P(accepted) = C·N(T)/∏L′, for the usual radii.
CONSTANTS = {3: 3.581, 1: 3.082}


def sizes(settings, attempts):
    forms = batch_of(settings, 1, attempts).forms
    return Counter(
        abs(disc) for disc in settings.family.description().invariants_of(forms)[0].tolist()
    )


@pytest.mark.parametrize("only_maximal", [False, True])
@pytest.mark.parametrize(("signature", "bound"), [(3, 2000), (1, 400)])
def test_frequencies_are_those_of_paris_orders_and_fields(signature, bound, only_maximal):
    counts = sizes(make_settings(None, signature, bound, 1, only_maximal=only_maximal), 3 * 10**6)
    weights = oracle.cubic_weights(signature, bound, only_maximal)
    assert counts.keys() == weights.keys()
    assert oracle.chi_square_p(counts, weights) > 0.001


@pytest.mark.slow
@pytest.mark.parametrize(("step", "attempts"), [("ball", 10**6), ("arc", 10**7)])
def test_that_comparison_catches_a_biased_sampler(step, attempts):
    counts = sizes(make_settings(None, 1, 200, 1, without=step), attempts)
    assert oracle.chi_square_p(counts, oracle.cubic_weights(1, 200)) < 1e-6


@pytest.mark.slow
def test_the_reference_evaluator_alone_has_these_frequencies():
    rings = sample(120, signature=1, bound=10**4, seed=1, engine="reference")
    weights = Counter()
    for size, weight in oracle.cubic_weights(1, 10**4).items():
        weights[size // 2501] += weight
    assert oracle.chi_square_p(Counter(-r.discriminant // 2501 for r in rings), weights) > 0.001


@pytest.mark.slow
@pytest.mark.parametrize("uniform", [False, True])
@pytest.mark.parametrize("only_triv_aut", [False, True])
@pytest.mark.parametrize("only_maximal", [False, True])
def test_every_combination_of_options(uniform, only_triv_aut, only_maximal):
    """Up to 1000 no two totally real orders share a discriminant."""
    weights = oracle.cubic_weights(3, 1000, only_maximal)
    assert set(map(float, weights.values())) == {1, 1 / 3}
    weights = {size: w for size, w in weights.items() if w == 1 or not only_triv_aut}
    even = dict.fromkeys(weights, 1)
    options = {"uniform": uniform, "only_triv_aut": only_triv_aut, "only_maximal": only_maximal}
    counts = sizes(make_settings(None, 3, 1000, 2, **options), 2 * 10**6)
    right, wrong = (even, weights) if uniform else (weights, even)
    assert oracle.chi_square_p(counts, right) > 0.001
    assert only_triv_aut or oracle.chi_square_p(counts, wrong) < 1e-9


def deviation_of_the_acceptance_rate(settings, attempts):
    """In standard deviations."""
    scale = float(settings[RADIUS]) * settings.bound**0.25
    s_max, s_min = (scale / 2) ** (1 / 3), (3**0.5 / 2) ** 0.5
    middle = 5**0.5 * scale
    capacity = (scale + s_max**3) * (middle + s_max) * (middle + 1 / s_min) * (scale + s_min**-3)
    count = float(sum(oracle.cubic_weights(settings.signature, settings.bound).values()))
    expected = attempts * CONSTANTS[settings.signature] * count / capacity
    return (len(batch_of(settings, 1, attempts).attempts) - expected) / math.sqrt(expected)


@pytest.mark.slow
@pytest.mark.parametrize("signature", [3, 1])
@pytest.mark.parametrize("bound", [49, 1000, 10**4])
def test_the_acceptance_rate_counts_the_rings(signature, bound):
    assert (
        abs(deviation_of_the_acceptance_rate(make_settings(None, signature, bound, 3), 10**6)) < 3.5
    )


def test_the_acceptance_rate_catches_a_sampler_without_thinning():
    settings = make_settings(None, 1, 1000, 3, without="thinning")
    assert deviation_of_the_acceptance_rate(settings, 10**6) > 10


@pytest.mark.parametrize("signature", [0, 2])
def test_classes_come_in_proportion_to_reg_over_omega(signature):
    classes = oracle.quadratic_classes(signature, 200)
    settings = make_settings("quadratic", signature, 200, 1, reduce=True)
    counts = Counter(unpack(batch_of(settings, 1, 2 * 10**6).forms))
    discriminants = {(a, b, c): b * b - 4 * a * c for a, b, c in counts}
    assert Counter(discriminants.values()) == {disc: h for disc, (h, _) in classes.items()}
    weights = {form: classes[disc][1] for form, disc in discriminants.items()}
    assert oracle.chi_square_p(counts, weights) > 0.001

    biased = make_settings("quadratic", signature, 200, 1, reduce=True, without="ball")
    assert oracle.chi_square_p(Counter(unpack(batch_of(biased, 1, 10**6).forms)), weights) < 1e-6
