"""Polynomials of degree 4 and 5, brackets, and the ways to write a pair."""

import json
import random

import pytest
from oracle import pari

from cubic_tui import InputError
from cubic_tui.engine.arithmetic.arrays import pack
from cubic_tui.engine.families import parse_form

PAIR = (1, 1, 1, 0, 2, 0, 0, 0, -1, 1, 0, 1)


@pytest.mark.parametrize("degree", [4, 5])
def test_the_ring_of_a_polynomial_has_its_discriminant_and_its_field(degree):
    draw = random.Random(degree).randint
    for _ in range(10):
        coefficients = [draw(1, 5), *(draw(-9, 9) for _ in range(degree))]
        polynomial = pari.Pol(coefficients)
        family, form = parse_form(str(polynomial))
        assert (
            parse_form(str(coefficients))
            == parse_form(f"Polrev({coefficients[::-1]})")
            == (family, form)
        )
        description = family.description()
        assert int(description.invariants_of(pack([form], len(form)))[0][0]) == pari.poldisc(
            polynomial
        )
        if pari.polisirreducible(polynomial):
            assert pari.nfisisom(pari.Pol(list(description.monic(form))), polynomial)


@pytest.mark.parametrize(
    "text",
    [
        "(x + 1)^3 - 2",
        "x*(x - 2)*(3*x + 1) + 5",
        "-(x^2 + 1)^2*3 + x",
        "2*((x - 1)^2 + x)*x - 7",
        "(x + 1)^4 - x^4",
    ],
)
def test_brackets_are_multiplied_out(text):
    assert parse_form(text) == parse_form(str(pari.Vec(pari(text))))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("((x + 1)^12)^12", "at most 12"),
        ("(" * 20 + "x" + "+1)" * 20, "nested"),
        ("(x + 1", "not closed"),
        ("(a+b+c+d+e+f+g+h+i+j+k+l+m)^12", "too large"),
        ("x^3 + 1)", "expected a term"),
        ("-23\tx^3 - x^2 + 1", "tab"),
        ("[[1, 1, 0; 0, 0, 1; 0, 1, 0], [0, 0, 0; 0, 1, 0; 0, 0, 1]]", "symmetric"),
    ],
)
def test_limits_and_slips_are_named(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_form(text)


@pytest.mark.parametrize(
    "words",
    [
        ["[x^2 + (y + z)*x + 2*z*y, -z*x + (y^2 + z^2)]"],
        ["Q1 = x^2+x*y+x*z+2*y*z; Q2 = y^2-x*z+z^2"],
        ["x^2+x*y+x*z+2*y*z", "y^2-x*z+z^2"],
        ["[[1, 1/2, 1/2; 1/2, 0, 1; 1/2, 1, 0], [0, 0, -1/2; 0, 1, 0; -1/2, 0, 1]]"],
        ["[[[1, 0.5, 0.5], [0.5, 0, 1], [0.5, 1, 0]], [[0, 0, -0.5], [0, 1, 0], [-0.5, 0, 1]]]"],
    ],
)
@pytest.mark.slow
def test_a_pair_in_each_notation(cli, words):
    result = cli("inspect --json", *words)
    assert (tuple(map(int, json.loads(result.out)["form"])), result.err) == (PAIR, "")


@pytest.mark.slow
def test_whole_gram_matrices_get_a_remark(cli):
    result = cli("inspect --json", "[[2, 1, 1; 1, 0, 2; 1, 2, 0], [0, 0, -1; 0, 2, 0; -1, 0, 2]]")
    assert [int(x) for x in json.loads(result.out)["form"]] == [2 * x for x in PAIR]
    assert "read as Gram matrices" in result.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "group"),
    [("x^4 + 5*x^2 + 4*x + 8", "D4"), ("x^4 - x - 100000000", "S4"), ("x^5 - x - 1", "S5")],
)
def test_inspect_finishes_for_any_group_and_for_a_skew_ring(cli, text, group):
    result = cli("inspect --json", text)
    found = json.loads(result.out)
    assert (found["galois_group"], int(found["field_discriminant"])) == (
        group,
        pari.nfdisc(pari(text)),
    )
    assert (bool(found["maximal_order"]), result.err) == (True, "")
