"""Exports and snippets in the languages of other programs."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from oracle import pari
from toy_family import TOY, ToyDescription

from cubic_tui.engine.cubic.inspection import inspect
from cubic_tui.engine.description.findings import InspectionResult
from cubic_tui.engine.description.snippets import snippets
from cubic_tui.engine.families import FAMILIES
from cubic_tui.engine.rings.table import MultiplicationTable


def as_sage(text):
    """Python runs it, with PARI's polynomials. benchmarks/script_loading.py runs Sage itself."""

    class Variable:
        def parent(self):
            return lambda coefficients: pari(coefficients).Polrev()

    names = {"ZZ": int, "polygen": lambda _: Variable() if "parent" in text else pari("'x")}
    exec(text.replace("^", "**"), names)
    return names["forms"], names["polynomials"]


def as_gp(text):
    Path("loaded.gp").write_text(text)
    pari(f'read("{Path("loaded.gp").resolve().as_posix()}")')
    assert (pari("type(forms)"), pari("type(polynomials)")) == (pari('"t_VEC"'),) * 2
    return [list(form) for form in pari("forms")], list(pari("polynomials"))


@pytest.mark.parametrize("n", [0, 1, 700])
def test_sage_and_gp_define_the_same(cli, n):
    words = f"sample {n} 1 10^30 --seed 1"
    forms, polynomials = as_sage(cli(words, "--format", "sage").out)
    assert list(map(tuple, forms)) == cli(words).forms
    assert (forms, polynomials) == as_gp(cli(words, "--format", "gp").out)


@pytest.mark.parametrize("n", [0, 40])
@pytest.mark.parametrize(("name", "load"), [("gp", as_gp), ("sage", as_sage)])
def test_a_family_without_a_formula_carries_its_polynomials(cli, monkeypatch, n, name, load):
    monkeypatch.setitem(FAMILIES, "toy", TOY)
    monkeypatch.setattr(ToyDescription, "polynomial", None)
    monkeypatch.setattr(ToyDescription, "monic", lambda _, form: (1, 0, form[0]))
    words = f"sample {n} 0 80 --family toy --seed 1"
    forms, polynomials = load(cli(words, "--format", name).out)
    assert list(map(tuple, forms)) == cli(words).forms
    assert polynomials == [pari(f"'x^2 + {k}") for (k,) in forms]


@pytest.mark.skipif(not shutil.which("gp"), reason="needs gp on the PATH")
@pytest.mark.parametrize("words", ["30000 3 10^20", "30 3 2^200000"])
def test_gp_reads_more_than_its_stack_holds(cli, words):
    cli(f"sample {words} --seed 1 -o a.gp")
    program = 'x = 5; read("a.gp");\nprint(#forms, " ", poldegree(polynomials[#forms]))\n'
    command = ["gp", "-q", "-f", "-s", "1M"]
    done = subprocess.run(command, input=program, capture_output=True, text=True, check=True)
    assert (done.stdout.split(), done.stderr) == ([words.split()[0], "3"], "")


def test_the_gp_snippet_works_where_x_has_a_value():
    snippet = next(inspect((1, 1, -3, -1))).snippets["PARI/GP"].replace("\n", "")
    assert pari(f"my(x = 5, f, K); {snippet} K.disc") == 148


def test_snippets_need_no_fact_about_the_form():
    findings = InspectionResult(MultiplicationTable(("ω",), (((-5, 0),),)))
    assert snippets(findings, (5, -1), None)["text"].startswith("f = (5, −1)\n")
    pair = snippets(findings, (5, -1), None, ["A = 5X²", "B = −Y²"])
    assert "A &= 5X^2 \\\\\nB &= -Y^2" in pair["LaTeX"]


def long_snippets():
    for size in (10**12, 10**25, 10**47, 10**100, 2**5000):
        yield next(inspect((size + 1, -size // 3, size // 7, size - 2))).snippets
    yield snippets(
        InspectionResult(MultiplicationTable(("ω",), (((-5, 0),),))), (-(10**9), 888) * 20, None
    )


def test_latex_keeps_every_digit():
    for texts in long_snippets():
        joined = texts["LaTeX"].replace("\\backslash \\\\\n&\\quad {}", "")
        assert re.findall("[0-9]{3,}", joined) == re.findall("[0-9]{3,}", texts["text"])


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex on the PATH")
def test_latex_fits_the_page():
    body = "\n\n".join(texts["LaTeX"] for texts in long_snippets())
    opening = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    Path("a.tex").write_text(f"{opening}\n{body}\n\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    assert (
        "Overfull" not in subprocess.run(command, capture_output=True, text=True, check=True).stdout
    )
