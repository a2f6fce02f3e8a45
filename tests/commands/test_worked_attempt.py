"""`trace --format`: the documents say what the trace says, and the LaTeX compiles."""

import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from markdown_it import MarkdownIt
from toy_family import TOY

from cubic_tui import sample
from cubic_tui.engine.families import FAMILIES
from cubic_tui.engine.notation.latex import latex
from cubic_tui.text.markup import MARKUPS

# Between them these runs have every outcome.
RUNS = [
    "3 200 --seed 1 --only-triv-aut --reduce --attempt 5764",
    "1 2000 --seed 1 --uniform --only-maximal --radius 9/5",
    "0 500 --seed 1 --family quadratic --maximal-below 9",
    "2 500 --seed 1 --family quadratic --only-maximal --reduce --without thinning",
    "0 20 --seed 1 --family toy --only-odd",
]


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setitem(FAMILIES, "toy", TOY)


@pytest.fixture
def documents(cli):
    """In a format: each outcome of each run, several attempts at once, and huge numbers."""

    def write(markup):
        commands, seen = [], set()
        for run in RUNS:
            records = map(json.loads, cli(f"trace {run} --count 300 --json").out.splitlines())
            attempts = {record["outcome"]: record["attempt"] for record in records}
            commands += [f"{run} --attempt {k}" for k in attempts.values()]
            seen |= set(attempts)
        assert len(seen) == 15, seen
        for family, r in (("cubic", 3), ("quadratic", 0)):
            for bound in ("10^100", "2^200000"):
                k = next(sample(1, family=family, signature=r, bound=bound, seed=7)).attempt
                commands.append(f"{r} {bound} --seed 7 --family {family} --attempt {k}")
        commands += [f"1 {7**n} --seed {2**128 - 1} --count 3" for n in (300, 900)]
        return [cli(f"trace {command} --format {markup}").out for command in commands]

    return write


@pytest.mark.slow
def test_the_latex_compiles_and_no_line_is_too_long(documents):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex on the PATH")
    markup, texts = MARKUPS["latex"], documents("latex")
    bodies = [t.strip().removeprefix(markup.opening).removesuffix(markup.closing) for t in texts]
    for family, r in (("cubic", 3), ("quadratic", 0)):  # as a notebook shows them
        bodies.append(
            next(sample(1, family=family, signature=r, bound=10**90, seed=1))._repr_latex_()
        )
    whole = markup.opening + "\\clearpage".join(bodies) + markup.closing
    assert "[U+" not in whole
    Path("all.tex").write_text(whole, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout[-1500:]
    assert not re.findall("(?:Overfull|Missing character).*", Path("all.log").read_text("latin-1"))


def test_markdown_leaves_the_mathematics_alone(cli):
    """GitHub reads the Markdown first, and then looks for formulas."""
    text = cli(f"trace {RUNS[1]} --count 20 --format markdown").out
    text += cli("trace 3 10^100 --seed 7 --attempt 54 --uniform --format markdown").out
    formulas = re.findall(r"\$[^$\n]+\$", text)
    html = MarkdownIt().enable("table").render(text)
    assert re.findall(r"\$[^$\n]+\$", html) == formulas
    assert all(f.count("{") == f.count("}") and f[1:-1] == f[1:-1].strip() for f in formulas)
    assert text.isascii()
    assert (html.count("<h2>"), "<table>" in html, "sharp" in html) == (21, True, True)


def test_it_has_the_working_the_verdict_and_the_table(cli):
    text = cli("trace 3 10^6 --seed 7 --attempt 60 --format markdown").out
    assert "## Attempt 60: accepted" in text
    assert r"$f = -4X^3 - 15X^2Y + 18XY^2 + 34Y^3$" in text
    assert r"$\omega_1\omega_2 = 136$" in text
    assert r"(-15)^2\cdot18^2" in text
    assert "Failed" not in text
    rejected = cli("trace 3 10^6 --seed 7 --attempt 59 --format markdown").out
    assert (rejected.count("**Failed:**"), "multiplication" in rejected) == (1, False)


@pytest.mark.parametrize("run", RUNS)
def test_its_command_reproduces_it(cli, run):
    text = cli(f"trace {run} --attempt 5 --count 2 --format markdown --ascii").out
    words = shlex.split(re.search("```sh\ncubic-tui (.*)", text)[1])
    assert cli("", *words).out == text
    assert ("NOT EXACT" in text) == ("--without" in run)


def test_a_sentence_keeps_its_words_apart_from_its_mathematics():
    text = MARKUPS["markdown"].prose("A box's form has a root if a = 0, or s_max is small.")
    assert text == (r"A box's form has a root if $a = 0$, or $s_{\mathrm{max}}$ is small.")


def test_text_and_json_are_formats_too(cli):
    words = "trace 3 10^6 --seed 7"
    assert cli(f"{words} --format json").out == cli(f"{words} --json").out
    assert cli(f"{words} --format text").out == cli(words).out
    refused = cli(f"{words} --json --format latex")
    assert (refused.status, "different formats" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("R²√|disc|", r"R^2\sqrt{\lvert\mathrm{disc}\rvert}"),
        ("⁴√(1−t²)", r"\sqrt[4]{1-t^2}"),
        ("√5·λ/√0.16…", r"\sqrt{5}\cdot\lambda/\sqrt{0.16{...}}"),
        ("√(1 + x)³ + √ν₁²", r"\sqrt{(1 + x)^3} + \sqrt{\nu_1^2}"),
        ("≈−1.8×10⁻²⁵", r"{\approx}{-}1.8{\times}10^{-25}"),
        ("Aᵢⱼ ∈ 𝔽ₚ", r"A_{ij} \in \mathbb{F}_p"),
        ("☃", r"\text{[U+2603]}"),
    ],
)
def test_the_notation_is_translated(ours, theirs):
    assert latex(ours) == theirs
