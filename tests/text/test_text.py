"""Numbers are shortened without ever saying what is not so."""

import re
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cubic_tui import InputError
from cubic_tui.engine.arithmetic.balls import Ball
from cubic_tui.engine.cubic.forms import levi_table
from cubic_tui.engine.notation.phrases import Compared, about_to_round
from cubic_tui.text.elements import parse_element, worked_product
from cubic_tui.text.numbers import ROOMS, ball_text, fitted, integer_text, phrase_text
from cubic_tui.text.spelling import spell, use_ascii

PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", "()")


def claimed(text):
    """The interval that a text stands for."""
    body, _, power = text.translate(PLAIN).partition("×10")
    if "±" in body:
        middle, radius = map(Fraction, body.split(" ± "))
        ends = middle - radius, middle + radius
    elif body[0] == "≈":
        half = Fraction(10) ** -len(body.partition(".")[2]) / 2
        ends = Fraction(body[1:]) - half, Fraction(body[1:]) + half
    else:
        start, unit = Fraction(body[:-1]), Fraction(10) ** -len(body[:-1].partition(".")[2])
        ends = sorted((start, start + unit * (-1 if body[0] == "-" else 1)))
    return [end * Fraction(10) ** int(power or 0) for end in ends]


@given(
    st.integers(-(10**14), 10**14),
    st.integers(1, 9),
    st.integers(0, 15),
    st.integers(-25, 25),
    st.sampled_from([*ROOMS, None]),
    st.integers(-50, 50),
)
def test_the_text_of_a_ball_covers_it(middle, digit, coarseness, power, room, away):
    radius = digit * 10**coarseness
    ball = Ball(Decimal(f"{middle - radius}E{power}"), Decimal(f"{middle + radius}E{power}"))
    rival = Ball(*(Decimal(f"{middle + k * radius}E{power}") for k in (away, away + 1)))
    for shown in (ball, about_to_round(ball), Compared(ball.lower, ball.upper, rival)):
        low, high = claimed(ball_text(shown, room))
        assert low <= ball.lower
        assert ball.upper <= high


def around(middle, radius="1e-9"):
    return Ball(Decimal(middle) - Decimal(radius), Decimal(middle) + Decimal(radius))


def against(ball, rival):
    return ball_text(Compared(ball.lower, ball.upper, rival))


def test_a_real_gets_the_digits_that_its_test_needs():
    s, near = around("1.261411", "0.00001"), around("1.2615678")
    assert ball_text(s) == against(s, around("1.84212")) == "1.261…"
    assert (against(s, near), against(near, s)) == ("1.2614…", "1.2615…")
    assert against(s, around("1.2614123")) == "1.261411 ± 0.000010"
    assert ball_text(about_to_round(around("3.0000234"))) == "3.00002…"
    assert ball_text(about_to_round(around("123456.78"))) == "123456.7…"
    assert ball_text(around("123456.78")) == "1.234…×10⁵"
    assert ball_text(around("1.23456789123"), None) == "1.23456789…"


def test_numbers_in_a_formula_are_bracketed_where_they_must_be():
    phrase = (-2, "·", -3, "² − ", -5, " + ", around("0.5", "0.25"), "/", 7**60, " + ", 4, "³")
    assert phrase_text(phrase, 7) == "−2·(−3)² − (−5) + (0.50 ± 0.25)/(≈5×10⁵⁰) + 4³"


@given(st.integers(0, 2000), st.sampled_from([7, 10]), st.integers(0, 1), st.sampled_from(ROOMS))
def test_a_shortened_integer_is_true_and_no_range(exponent, base, less, room):
    n = base**exponent - less
    whole, text = str(n), integer_text(n, room)
    assert len(text) <= max(room, 7)
    if match := re.fullmatch(r"(\d+)… \(([\d,]+) digits\)", text):
        assert whole.startswith(match[1])
        assert match[2] == f"{len(whole):,}"
    elif text.startswith("≈10"):
        assert 0.3 < n / Fraction(10) ** int(text[3:].translate(PLAIN)) < 3.2
    elif text != whole:
        low, high = claimed(text)
        assert low <= n <= high


def test_an_exponent_is_never_cut_short():
    assert fitted(("(", 10**1234, ", ", 10**1234, ")"), 16) == "(≈10¹²³⁴, …"


def test_a_product_is_worked_out():
    table = levi_table((1, 1, -3, -1))
    x, y = parse_element("1 + w1", table), parse_element("2ω₁ − w2", table)
    assert list(map(phrase_text, worked_product(x, y, table))) == [
        "2ω₁ − ω₂ + 2ω₁² − ω₁ω₂",
        "5 + ω₂",
    ]
    with pytest.raises(InputError, match="such as"):
        parse_element("w3", table)


def test_ascii_spelling():
    use_ascii(True)
    assert spell("ω₁² ≤ 10³⁰ − τ") == "w1^2 <= 10^30 - tau"
    assert spell("⌊√σ⌋ + ⌈x⌉") == "floor(sqrt(sigma)) + ceil(x)"
    assert phrase_text((41 * 10**13, ", ", -(9 * 10**13)), 9) == "~4.1x10^14, ~-9.0x10^13"
