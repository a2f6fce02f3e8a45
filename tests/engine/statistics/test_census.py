from collections import Counter
from fractions import Fraction

import numpy as np
import oracle
import pytest
from oracle import pari

from cubic_tui.engine.binary.statistics.sieve import sorting_order, square_divisors
from cubic_tui.engine.cubic.reduced_forms import irreducible_reduced_forms
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.statistics.census import Census

# Σ 1/#Aut over the orders, and the number of fields, from PARI's nflist; for r = 3, then r = 1.
COUNTS = {
    10**2: (Fraction(2, 3), 2, 7, 7),
    10**3: (Fraction(79, 3), 27, 164, 127),
    10**4: (484, 382, 2300, 1520),
    10**5: (Fraction(21367, 3), 4804, 28452, 17041),
    10**6: (89405, 54600, 323444, 182417),
}


def listed(*arguments, **options):
    settings = make_settings(*arguments, **options)
    return Census.joined(list(settings.family.listing(settings)))


@pytest.mark.parametrize("bound", COUNTS)
def test_the_table_of_counts(bound):
    found = []
    for signature in (3, 1):
        rings = listed("cubic", signature, bound)
        assert (np.diff(np.abs(rings.discriminants)) >= 0).all()
        found.append(Fraction(round(3 * rings.weights.sum()), 3))
        found.append(len(listed("cubic", signature, bound, only_maximal=True).weights))
    assert tuple(found) == COUNTS[bound]


def test_fields_without_automorphisms():
    assert len(listed("cubic", 3, 10**5, only_maximal=True, only_triv_aut=True).weights) == 4753


@pytest.mark.parametrize("only_maximal", [False, True])
@pytest.mark.parametrize("signature", [3, 1])
def test_every_discriminant_against_pari(signature, only_maximal):
    census, weights = listed("cubic", signature, 8000, only_maximal=only_maximal), Counter()
    for disc, weight in zip(census.discriminants.tolist(), census.weights, strict=True):
        weights[abs(disc)] += Fraction(round(3 * weight), 3)
    assert weights == oracle.cubic_weights(signature, 8000, only_maximal)


@pytest.mark.parametrize("signature", [0, 2])
def test_class_numbers_and_weights_against_pari(signature):
    classes, census = (
        oracle.quadratic_classes(signature, 1500),
        listed("quadratic", signature, 1500),
    )
    discriminants = census.discriminants.tolist()
    assert Counter(discriminants) == {disc: number for disc, (number, _) in classes.items()}
    assert census.weights == pytest.approx([classes[disc][1] for disc in discriminants])
    fields = listed("quadratic", signature, 1500, only_maximal=True).discriminants.tolist()
    assert set(fields) == {disc for disc in classes if pari(disc).isfundamental()} != set(classes)
    if signature:
        assert {int(pari(f"norm(quadunit({disc}))")) for disc in classes} == {1, -1}


@pytest.mark.parametrize(
    ("family", "signature"), [("cubic", 3), ("cubic", 1), ("quadratic", 0), ("quadratic", 2)]
)
def test_listed_forms_are_canonical(family, signature):
    forms = list(map(tuple, listed(family, signature, 1500).forms.T.tolist()))
    assert list(map(make_settings(family).sampler.canonical, forms)) == forms


@pytest.mark.parametrize("low", [250_000, 10**7 - 150])
@pytest.mark.parametrize("signature", [3, 1])
def test_the_fields_of_a_narrow_window_against_pari(signature, low):
    settings = make_settings("cubic", signature, low + 300, only_maximal=True)
    listing = settings.family.listing(settings)
    window = listing.window(low, settings.bound)
    window = window.select(np.argsort(np.abs(window.discriminants)))
    found = np.abs(listing.passing(window)[0].discriminants).tolist()
    limits = f"[{low + 1}, {settings.bound}], {(3 - signature) // 2}"
    fields = pari(f'concat(nflist("S3", {limits}), nflist("C3", {limits}))')
    assert found == sorted(abs(int(field.nfdisc())) for field in fields) != []


@pytest.mark.parametrize("signature", [3, 1])
def test_windows_of_one_discriminant_miss_nothing(signature):
    windows = [irreducible_reduced_forms(signature, low, low + 1) for low in range(1000)]
    whole = listed("cubic", signature, 1000).forms
    assert sorted(np.hstack(windows).T.tolist()) == sorted(whole.T.tolist())


@pytest.mark.parametrize("scale", [1, 2**40])
def test_sorting_agrees_with_python_whether_or_not_one_key_holds_a_column(scale):
    rows = np.random.default_rng(0).integers(-5, 6, (4, 500)) * scale
    assert rows[:, sorting_order(list(rows))].T.tolist() == sorted(rows.T.tolist())


@pytest.mark.parametrize("below", [2, 3, 4, 6, 100])
def test_square_divisors_against_trial_division(below):
    sizes = np.sort([49, 2209, *np.random.default_rng(0).integers(49, 2209, 3000)])
    found = [
        pair for p, places in square_divisors(sizes, below) for pair in np.broadcast(p, places)
    ]
    primes = [p for p in range(below) if pari(p).isprime()]
    assert sorted(found) == [(p, i) for p in primes for i, n in enumerate(sizes) if n % p**2 == 0]


def test_a_bound_past_the_limit_is_refused(cli):
    assert "100,000,000" in cli("list 3 10^8+1").err
