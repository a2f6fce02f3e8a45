"""Balls as doubles and as plain data, and the precision at which they are made."""

from decimal import Decimal
from fractions import Fraction

import pytest
from flint import arb, ctx

from cubic_tui.engine.arithmetic.balls import (
    TooFewDigits,
    asked_precision,
    enclosure,
    to_double,
    working_precision,
)


def test_a_ball_past_the_exponents_of_decimals_is_still_enclosed():
    with working_precision(128):
        tiny = arb(-(10**20)).exp()
        above, below, huge = enclosure(tiny), enclosure(-tiny), enclosure(1 / tiny)
        assert above.lower == 0 == below.upper
        assert below.lower == above.upper.copy_negate()
        assert tiny < arb(str(above.upper)) < 1e-300
        assert (huge.lower, huge.upper) == (Decimal("-Infinity"), Decimal("Infinity"))


def test_a_double_is_the_nearest_one_and_a_wide_ball_gives_none():
    with working_precision(128):
        assert to_double(arb(1) / 3) == float(Fraction(1, 3))
        assert (to_double(arb(2) ** -990), to_double(arb(2) ** -1010)) == (2.0**-990, 0)
    with working_precision(53), pytest.raises(TooFewDigits):
        to_double(arb(1) / 3)


def test_an_enclosure_holds_the_ball_even_if_that_is_unbounded():
    with working_precision(128):
        third = enclosure(arb(1) / 3, 10)
        assert Decimal("0.333333333") < third.lower <= Fraction(1, 3) <= third.upper
        for unbounded in (1 / arb(0, 1), arb(0, "inf")):
            ball = enclosure(unbounded)
            assert (ball.lower, ball.upper) == (Decimal("-Infinity"), Decimal("Infinity"))


def test_the_asked_precision_outlasts_another_threads_choice(monkeypatch):
    monkeypatch.setattr(ctx, "prec", 70)
    with working_precision(200):
        ctx.prec = 10
        assert asked_precision() == 200
    assert asked_precision() == 10
