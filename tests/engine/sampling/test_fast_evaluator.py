import numpy as np
import pytest
from evaluators import BINARY_KINDS, batch_of, disagreements, handed_over

from cubic_tui.engine.arithmetic.arrays import unpack
from cubic_tui.engine.binary.fast import MOST_REACH, SMALL_SCALE_BITS, plan_for
from cubic_tui.engine.binary.radius import RADIUS
from cubic_tui.engine.families import FAMILIES, make_settings

pytestmark = pytest.mark.parametrize(("family", "signature"), BINARY_KINDS)


def assert_agreement(settings, count=1200):
    assert disagreements(settings, 3, count) == []
    assert handed_over(settings, 3, count) < count / 20  # or the comparison would say little


@pytest.mark.slow
@pytest.mark.parametrize("bits", [0, 10, 20, 64, 200, 2000, 20000])
def test_from_the_least_bound_to_a_huge_one(family, signature, bits):
    bound = max(2**bits, FAMILIES[family].signature(signature).least_bound)
    assert_agreement(make_settings(family, signature, bound, bits), 250 if bits > 2000 else 1500)


@pytest.mark.slow
def test_on_both_sides_of_the_change_of_scale(family, signature):
    space = FAMILIES[family].space
    bound = 2 ** (space.disc_degree * (SMALL_SCALE_BITS[space.degree] - 1))
    below, above = (make_settings(family, signature, t, 1) for t in (bound - 1, bound))
    assert [plan_for(space, s.bound, s[RADIUS]).small for s in (below, above)] == [True, False]
    assert_agreement(below)
    assert_agreement(above)


@pytest.mark.slow
def test_on_both_sides_of_the_change_of_margins(family, signature):
    space = FAMILIES[family].space
    runs = [make_settings(family, signature, 2**bits, 1) for bits in range(20, 60)]
    first = [plan_for(space, s.bound, s[RADIUS]).reach < MOST_REACH for s in runs].index(False)
    assert first > 0
    assert_agreement(runs[first - 1])
    assert_agreement(runs[first])


@pytest.mark.slow
@pytest.mark.parametrize("scale_bits", [15, 16, 17, 61, 63, 65, 839, 848, 999, 1002])
def test_where_integers_change_their_type_or_doubles_underflow(family, signature, scale_bits):
    bound = 2 ** (FAMILIES[family].space.disc_degree * scale_bits)
    assert_agreement(make_settings(family, signature, bound, scale_bits), 300)


@pytest.mark.slow
@pytest.mark.parametrize("bound", [300, 10**45])
@pytest.mark.parametrize("radius", ["1.4143", "10/3", "1000"])
def test_unusual_radii(family, signature, bound, radius):
    assert_agreement(make_settings(family, signature, bound, 8, radius=radius), 500)


@pytest.mark.slow
@pytest.mark.parametrize("bound", [2000, 10**24])
def test_every_option(family, signature, bound):
    options = [{"only_maximal": True}, {"maximal_below": 3}, {"maximal_below": 200}]
    options += [{"without": step} for step in ("ball", "arc", "thinning")]
    if family == "cubic":
        options += [{"uniform": True}, {"only_triv_aut": True}]
    for option in options:
        assert_agreement(make_settings(family, signature, bound, 6, **option), 500)


@pytest.mark.parametrize("bound", [150, 10**50])
def test_blocks_of_any_size_give_the_same(family, signature, bound):
    settings = make_settings(family, signature, bound, 3)
    whole = batch_of(settings, 10**17, 70_000)
    parts = [batch_of(settings, 10**17 + a, b - a) for a, b in ((0, 1), (1, 333), (333, 70_000))]
    assert np.array_equal(whole.outcomes, np.concatenate([part.outcomes for part in parts]))
    assert list(unpack(whole.forms)) == [form for part in parts for form in unpack(part.forms)]
