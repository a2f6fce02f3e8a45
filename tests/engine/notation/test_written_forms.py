"""The reader of forms: on what programs print, on what we print, and on any text."""

import pickle
from contextlib import suppress
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import pari

from cubic_tui import CubicForm, CubicRing, InputError, QuadraticForm
from cubic_tui.engine.cubic import forms as cubic
from cubic_tui.engine.families import parse_form
from cubic_tui.engine.notation.latex import latex
from cubic_tui.engine.notation.notation import Alternating, Homogeneous, Notation
from cubic_tui.engine.notation.phrases import as_code, in_full
from cubic_tui.engine.notation.written_forms import read_form
from cubic_tui.engine.notation.written_text import on_one_line
from cubic_tui.engine.quadratic import forms as quadratic
from cubic_tui.formats.writing.records import findings_json
from cubic_tui.text.spelling import spell, use_ascii

F = (1, 1, -2, -1)
SPELLINGS = [
    *("1, 1, -2, -1,", "(1 1 −2 -1", "%3 = [1, 1, -2, -1]~", "[1;1;-2;-1]", "1\n1\n-2\n-1"),
    *("c(1L, 1L, -2L, -1L)", "[1]  1  1 -2 -1", " a  b  c  d \n 1  1 -2 -1", "<1, 1, -2, -1>"),
    *("Polrev([-1, -2, 1, 1])", "d=-1, c=-2, a=1, b=1", '{"a": "1", "b": 1, "c": -2, "d": -1}'),
    *("t**3+t**2-2*t-1", "$.1^3 + $.1^2 - 2*$.1 - 1", r"\( x^{3} + x^{2} - 2 x - 1 \)"),
    *("-1 - 2θ + θ² + θ³ = 0", "theta^3 + theta^2 - 2*theta - 1", "y^3 + y^2\n - 2*y - 1"),
    *("f(u, v) = u^3 + u^2v - 2uv^2 - v^3", "K = bnfinit(y^3 + y^2 - 2*y - 1, 1)"),
    "Number Field in a with defining polynomial x^3 + x^2 - 2*x - 1",
    "x = polygen(QQ); K.<a> = NumberField(x^3 + x^2 - 2*x - 1)",
]
VALUES = [
    *(np.array(F), np.array([F], float), np.array(F, object), tuple(np.array(F))),
    *(pd.Series(F), pd.Series(F, list("abcd")), pd.DataFrame([F], columns=list("abcd"))),
]


@pytest.mark.parametrize("text", [*SPELLINGS, *map(str, VALUES), *map(repr, VALUES[:4])])
def test_what_people_and_programs_write(text):
    assert parse_form(text)[1] == F


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "ambiguous") for text in ("1 1 1,000", "1, 1, 1,234", "1,1,1,000", "1 1 1.000")),
        *((text, "rounded") for text in ("1 1 1.2e+17", "1 1 9007199254740992.0")),
        ("[1, 1, -3,", "cut short"),
        ("Qfb(1, 3, 1, 0)", "not 4"),
        ("a=1, b=2, c=3,000", "thousands"),
        ("x^6 - 2", "degree 6"),
        ("x^3 + y", "degree 3"),
        ("(x + 1)^99", "at most 12"),
        ("x^3 + x/2", "whole"),
        ("x^3 + 2e5x^2", "whole"),
        ("x^3 + x + x", "repeats"),
        ("x^3 + 12 34", "expected a term"),
        ("1 1 10^6", "not evaluated"),
        ("1 1 x", "c must be a whole number"),
        ("123… (51 digits)X² + Y²", "shortened"),
        ("3.1.23.1", "LMFDB"),
        ("[[1, 1], [2, 3]]", "parts"),
        ("f = 1 1 1\nf = 1 1 2", "which"),
        ("[" * 99, "deep"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_form(text)


@pytest.mark.slow
@settings(max_examples=150)
@given(st.lists(st.integers(-2, 2) | st.integers(), min_size=3, max_size=4).filter(any))
def test_every_printer_is_read_back(numbers):
    forms, kind = (cubic, CubicForm) if len(numbers) == 4 else (quadratic, QuadraticForm)
    form = kind(*numbers)
    text = in_full(forms.phrase(form))
    use_ascii(True)
    texts = [text, spell(text), latex(text), repr(form), str(numbers), str(pari(numbers))]
    texts += [repr(CubicRing(form, 1)), " ".join(map(str, form)), ",".join(map(str, form))]
    if max(map(abs, form)) < 10**16:
        texts.append(form._repr_latex_())
    if form.a:
        texts += [as_code(form), str(pari(numbers).Pol())]
    for text in texts:
        assert parse_form(text)[1] == kind.parse(text) == form, text


@pytest.mark.parametrize("form", ["2 1 -3 -1", "2 1 3"])
def test_what_inspect_prints_is_read_back(cli, form):
    family, numbers = parse_form(form)
    *_, found = family.description().inspect(numbers)
    snippets = [text for name, text in found.snippets.items() if "link" not in name]
    for text in (*snippets, findings_json(found)):
        assert parse_form(text) == parse_form(on_one_line(text)) == (family, numbers), text
    assert parse_form(cli(f"inspect {form} --ascii").out) == (family, numbers)


@pytest.mark.parametrize(
    ("words", "disc"),
    [("1, 1, -2, -1", 49), ("-1,1,2,-1", 49), ("-x^3+x+1", -23)],
)
def test_inspect_takes_words_that_look_like_flags(cli, words, disc):
    assert f'"discriminant":"{disc}"' in cli(f"inspect {words} --json").out.replace(" ", "")


def test_a_constructor_tells_the_family():
    assert parse_form(str(pari("Qfb(2, 1, 3)"))) == parse_form("2 1 3")


def test_figure_takes_a_form_that_looks_like_a_flag(cli):
    assert cli("figure patch --form -1,1,2,-1 -o a.json").status == 0


PIECES = [*"0123 ,;\n-+*^()[]{}<>=xyXYabcdf.\\$²₁e_:", "Qfb(", "dtype:", "[1] ", "form  ", "000"]


@pytest.mark.slow
@settings(max_examples=600)
@given(st.text() | st.lists(st.sampled_from(PIECES + SPELLINGS), max_size=9).map("".join))
def test_any_text_gives_a_form_or_a_clear_error(text):
    with suppress(InputError):
        family, form = parse_form(text)
        assert [type(n) for n in form] == [int] * len(family.coefficients)


def test_forms_of_numpy_integers_do_not_overflow():
    form = CubicForm(*np.array(F))
    assert form.discriminant == form.transform(np.array([[1, 0], [10**9, 1]])).discriminant == 49
    assert QuadraticForm._make(np.array([2**40, 1, 2**40])).discriminant == 1 - 2**82
    assert pickle.loads(pickle.dumps(form)) == form
    with pytest.raises(InputError, match="integers"):
        CubicForm(1.5, 1, 1, 1)


PAIR = Notation(
    "pair", tuple(f"p{k}" for k in range(12)), tuple(Homogeneous(n, tuple("XYZ"), 2) for n in "AB")
)
SKEW = Notation("skew", tuple(f"s{k}" for k in range(40)), tuple(Alternating(n, 5) for n in "ABCD"))


@pytest.mark.parametrize(
    "text",
    [
        "A = X² + 2XY − Z², B = 3YZ",
        "B = 3*x2*x3\nA = x1^2 + 2*x1*x2 - x3^2",
        "x^2 + 2xy - z^2; 3yz",
        "x₁² + 2x₁x₂ − x₃²\n3x₂x₃",
        "(1 2 0 0 0 -1; 0 0 0 0 3 0)",
        "A = 1, 2, 0, 0, 0, -1, B = [0, 0, 0, 0, 3, 0]",
    ],
)
def test_a_family_can_have_several_polynomials(text):
    assert read_form(text, [SKEW, PAIR]) == (PAIR, (1, 2, 0, 0, 0, -1, 0, 0, 0, 0, 3, 0))


def test_a_family_can_have_alternating_matrices():
    lists, matrices = np.arange(40).reshape(4, 10), np.zeros((4, 5, 5), int)
    for k, (i, j) in enumerate(combinations(range(5), 2)):
        matrices[:, i, j], matrices[:, j, i] = lists[:, k], -lists[:, k]
    for text in (str(lists.tolist()), repr(matrices), str(matrices.tolist())):
        assert read_form(text, [PAIR, SKEW]) == (SKEW, tuple(range(40)))
    matrices[2, 1, 1] = 1
    with pytest.raises(InputError, match="C is not alternating"):
        read_form(str(matrices), [SKEW])
