"""Numbers as students type them."""

from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cubic_tui import InputError
from cubic_tui.lessons.loader import load_lesson
from cubic_tui.lessons.typed_numbers import read_number

READ = {
    **dict.fromkeys(
        ("48,400", "48 400", "48'400", "4.84e4", "4.84×10⁴", "220^2", "22*22*100"), 48400
    ),
    **dict.fromkeys(("25%", "25 %", "2.5e-1", ".25", "1/4", "¼", "2**-2", "1 - 3/4"), F(1, 4)),
    **dict.fromkeys(("q=50", "q = 50", "≈ 50", "40+10", "+50", "50.", "5·(4+6)"), 50),
    **dict.fromkeys(("-1 1/2", "−1½", "-1.5", "-3÷2", "l₁′ = -6/4"), F(-3, 2)),
    "33.3%": F(333, 1000),
    "33 1/3%": F(1, 3),
    "-2^2": -4,
    "1,234,567.5": F(2469135, 2),
}


@pytest.mark.parametrize("text", READ)
def test_what_is_read(text):
    assert read_number(text) == READ[text]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,5", "write a point"),
        ("0,500", "write a point"),
        ("1,2345", "write a point"),
        ("1,000 000", "missing before"),
        ("4 5", "missing before “5”"),
        ("1/2(3)", "missing before"),
        ("1 100/200", r"either 1\+100/200 or 1100/200"),
        ("40+10%", "single number"),
        ("2^3^2", "brackets"),
        ("2^0.5", "whole number"),
        ("(9^400)^400", "too many digits"),
        ("1e999999999", "too many digits"),
        ("1/0", "by 0"),
        ("1 1/0", "by 0"),
        ("(1+2", "not closed"),
        ("3+", "too soon"),
        ("12 rings", "“rings” is not a number"),
        ("1=1", "not a number"),
        ("__import__('os')", "not a number"),
        ("1" * 101, "at most 100"),
    ],
)
def test_what_is_asked_again(text, cause):
    with pytest.raises(InputError, match=cause):
        read_number(text)


SUMS = st.recursive(
    st.integers(1, 99).map(lambda n: (str(n), F(n))),
    lambda inner: st.tuples(inner, st.sampled_from("+-*"), inner).map(
        lambda x: (f"({x[0][0]}{x[1]}{x[2][0]})", eval(f"a{x[1]}b", {"a": x[0][1], "b": x[2][1]}))
    ),
    max_leaves=8,
)


@given(SUMS)
def test_arithmetic_agrees_with_pythons(pair):
    assert read_number(pair[0]) == pair[1]


@given(st.text("0123456789 ,.%/()^e-+½²=q", max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        value = read_number(text)
    except InputError as error:
        value = str(error)
    assert isinstance(value, F) or len(value) > 10


def test_a_per_cent_sign_follows_the_question():
    checks = {scene.title: scene.check for scene in load_lesson("exercises").scenes}
    assert [checks["Below the arc"].accepts(x) for x in ("9.3", "9.3%", "0.093")] == [1, 1, 0]
    assert [checks["A share"].accepts(x) for x in ("33.3%", "1/3", "33.3")] == [1, 1, 0]
