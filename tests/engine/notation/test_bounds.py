from contextlib import suppress
from fractions import Fraction

import pytest
from flint import fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

from cubic_tui import InputError
from cubic_tui.engine.arithmetic.integers import leading_digits
from cubic_tui.engine.binary.radius import parse_radius, spell_radius
from cubic_tui.engine.notation.bounds import parse_bound, spell_bound, typed_bound

SPELLINGS = {
    **dict.fromkeys(
        ["1000000", "1_000_000", "1,000,000", "1 000 000", "1e6", "10⁶", " 10^6\n"], 10**6
    ),
    **dict.fromkeys(["10^30", "10**30", "10^{30}", "1e30"], 10**30),
    **dict.fromkeys(["3*10^8", "3×10^8"], 3 * 10**8),
    "2.5E9": 2_500_000_000,
    **dict.fromkeys(["2^200-1", "2pow200-1"], 2**200 - 1),
    "2^3^2": 512,
    "1.234×10^8": 123_400_000,
}


@pytest.mark.parametrize("text", SPELLINGS)
def test_spellings(text):
    assert parse_bound(text) == SPELLINGS[text]


def test_a_decimal_of_any_length_and_the_limit_itself():
    assert parse_bound("1" + "0" * 60_000) == 10**60_000
    assert parse_bound("2^(2^24)") == 1 << 2**24


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1.000", "ambiguous"),
        ("1,5", "ambiguous"),
        ("9^9^9", "limit"),
        ("2^(2^24)+1", "limit"),
        ("1e999999999999", "limit"),
        ("2.5", "whole"),
        ("0", "positive"),
        ("-5", "positive"),
        ("", "missing"),
        ("__import__('os')", "not part of a number"),
        ("(" * 1000, "at most"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_bound(text)


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.text("0123456789^*-+()eE.,_ ×⁶{}", max_size=14) | st.text())
def test_any_text_gives_a_value_or_a_clear_error(text):
    with suppress(InputError):
        assert 1 <= parse_bound(text) <= 1 << 2**24
    with suppress(InputError):
        assert parse_radius(text) >= 0


@given(st.sampled_from([2, 10, 7]), st.integers(0, 300), st.integers(1, 999), st.integers(-5, 5))
def test_a_spelt_bound_reads_back(base, exponent, factor, offset):
    for bound in (base**exponent + 5 + offset, factor * base**exponent):
        assert parse_bound(spell_bound(bound)) == parse_bound(typed_bound(bound)) == bound
        assert set(typed_bound(bound)) <= set("0123456789epow+-")


@pytest.mark.parametrize("radius", [Fraction(5, 4), Fraction(4, 3), Fraction(2)])
def test_a_radius_stays_exact(radius):
    assert parse_radius(spell_radius(radius)) == parse_radius(str(radius)) == radius


@pytest.mark.parametrize(
    "n", [0, -99, 10**700, 10**700 - 1, -(7**9000), 2**200000], ids=lambda _: "n"
)
def test_leading_digits_agree_with_the_whole_decimal(n):
    (head, count), whole = leading_digits(n), str(abs(fmpz(n)))
    assert count == len(whole)
    assert whole.startswith(head)
    assert len(head) >= min(count, 300)
