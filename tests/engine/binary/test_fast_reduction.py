"""Reduction of many forms at once, against that of one at a time."""

import random
from itertools import product

import pytest
from spoiling import correct

from cubic_tui.engine.arithmetic.arrays import pack, unpack
from cubic_tui.engine.binary import fast_reduction as short_forms
from cubic_tui.engine.binary.action import act
from cubic_tui.engine.cubic.forms import discriminant, is_irreducible
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quadratic.fast_reduction import reduced_forms
from cubic_tui.engine.quadratic.reduction import reduce

KINDS = [("cubic", 3), ("cubic", 1), ("quadratic", 0), ("quadratic", 2)]


def moved(forms, bits):
    """Equivalent forms, on both sides of the length that int64 can take."""
    rng = random.Random(bits)
    for form in unpack(forms):
        j, k = (rng.choice([-1, 1]) * rng.getrandbits(rng.randint(1, bits)) for _ in range(2))
        matrix = rng.choice([((1, j), (k, 1 + j * k)), ((1, 0), (j * k, -1)), ((0, 1), (1, j))])
        if max(map(abs, other := act(matrix, form))) < 2**63:
            yield other


@pytest.mark.slow
@pytest.mark.parametrize("bound", [200, 10**4, 10**7, 10**17, 10**33])
@pytest.mark.parametrize(("family", "signature"), KINDS)
def test_many_forms_get_the_canonical_form_of_each(family, signature, bound):
    settings = make_settings(family=family, signature=signature, bound=bound, seed=1)
    sampler, drawn = settings.sampler, correct(settings, 400)
    forms = [*unpack(drawn), *moved(drawn, 2), *moved(drawn, 14)]
    if family == "quadratic":
        assert list(unpack(reduced_forms(pack(forms, 3)))) == [reduce(form)[0] for form in forms]
    if signature != 2 or bound < 10**8:  # a long cycle takes too long
        found = sampler.canonical_forms(pack(forms, len(drawn)))
        assert list(unpack(found)) == list(map(sampler.canonical, forms))


@pytest.mark.parametrize("signature", [3, 1])
def test_small_cubic_forms_and_their_ties_need_no_help(monkeypatch, signature):
    sampler, sign = make_settings(signature=signature).sampler, signature - 2
    small = product(range(-4, 5), repeat=4)
    forms = [form for form in small if sign * discriminant(*form) > 0 and is_irreducible(form)]
    monkeypatch.setattr(short_forms, "FEW", 1)
    monkeypatch.setattr(short_forms, "one_by_one", lambda _, rest: rest * 0)
    found = sampler.canonical_forms(pack(forms, 4))
    assert list(unpack(found)) == list(map(sampler.canonical, forms))
