"""The numerical inequalities behind the margins (F23) to (F26) of docs/exactness.md, in Arb."""

from flint import arb

from cubic_tui.engine.quintic import fast, fast_shapes, plan
from cubic_tui.engine.quintic.envelope import _table


def q_at(u):
    return (-arb.pi() * (2 * arb(u)).exp()).exp()


def test_no_stretch_reaches_the_stand_in_for_no_limit():
    least_rate = min(rate for row in _table() for rate in row.r)
    assert least_rate == 23
    assert 745 / (least_rate / 100) < plan._NO_LIMIT / 100


def test_what_the_series_of_theta_leaves_out_is_within_its_margins():
    q = q_at(-0.01)
    assert 2 * q**15 / (1 - q) < arb(2) ** -65
    q = q_at(fast_shapes._FAR - 0.01)
    assert 2 * q / (1 - q) < arb(2) ** -59


def test_the_terms_of_a_narrow_bell_at_least_halve():
    assert (-2 * arb.pi() * arb(-2).exp()).exp() < 0.5


def test_forty_wide_bells_change_the_weight_by_less_than_its_margin():
    q = q_at(1)
    series = 2 * q / (1 - q)
    assert 40 * ((1 + series) / (1 - series)).log() < 1.4e-8 < fast._THETA_MARGIN
