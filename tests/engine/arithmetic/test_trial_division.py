"""Squared primes of many integers, and maximality of many forms, against PARI."""

import random

import numpy as np
import pytest
from oracle import pari, polynomial_of
from spoiling import correct

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.arithmetic.trial_division import MOST_BITS, odd_squared_primes
from cubic_tui.engine.conditions.maximality import is_maximal
from cubic_tui.engine.families import make_settings


def hard_sizes():
    """Squares and cubes of primes on both sides of where the division stops."""
    rng = random.Random(1)
    sizes = [*range(1, 300), 2**MOST_BITS - 1, 2 ** (MOST_BITS - 1), 3**32]
    for bits in [*range(2, 26)] * 8:
        p = int(pari(f"precprime({rng.randrange(2 ** (bits - 1), 2**bits) + 1})"))
        q = int(pari(f"nextprime({p + 1})"))
        cofactor = rng.randint(1, 2**MOST_BITS // p**2)
        sizes += [p * p, p * q, p**3, p * p * q, p * q * q, (p * q) ** 2, p * p * cofactor]
    return [n for n in sizes if n < 2**MOST_BITS]


@pytest.mark.parametrize("below", [None, 2, 5, 6, 101, 10**7])
@pytest.mark.parametrize("step", [1, 97])
def test_squared_primes_are_those_of_pari(below, step):
    sizes = hard_sizes()[::step]
    expected = [
        (i, int(p))
        for i, n in enumerate(sizes)
        for p, exponent in zip(*pari(n).factor(), strict=True)
        if exponent > 1 and 2 < p < (below or n)
    ]
    places, primes = odd_squared_primes(np.array(sizes), below)
    assert sorted(zip(places.tolist(), primes.tolist(), strict=True)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("bound", [10**4, 10**9, 2**MOST_BITS - 1, 2**MOST_BITS])
@pytest.mark.parametrize("family", ["cubic", "quadratic"])
def test_the_maximal_forms_of_a_block_are_those_of_pari(family, bound):
    settings = make_settings(family=family, bound=bound, seed=1)
    forms = correct(settings, 1500)
    (disc, *_) = settings.family.description().invariants_of(forms)
    polynomials = (
        polynomial_of(form) if family == "cubic" else f"quadpoly({n})"
        for form, n in zip(unpack(forms), disc.tolist(), strict=True)
    )
    are_maximal = np.array([int(pari(f"nfdisc({f})")) for f in polynomials]) == disc
    fields = correct(make_settings(family=family, bound=bound, seed=1, only_maximal=True), 600)
    assert list(unpack(fields)) == list(unpack(forms[:, are_maximal]))[:600]


@pytest.mark.slow
@pytest.mark.parametrize("below", [2, 6, 30, 1000, 1001])
@pytest.mark.parametrize("bound", [10**17, 10**30])
@pytest.mark.parametrize("family", ["cubic", "quadratic"])
def test_long_forms_are_tested_at_small_primes_as_one_at_a_time(family, bound, below):
    settings = make_settings(family=family, bound=bound, seed=1, maximal_below=below)
    forms = unpack(correct(make_settings(family=family, bound=bound, seed=1), 5000))
    expected = [form for form in forms if is_maximal(form, settings.sampler, below)]
    assert list(unpack(correct(settings, len(expected)))) == expected
