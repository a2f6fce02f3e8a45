"""Each job as a function: it gives what its command prints, in plain Python."""

import ast
import json
import pickle
import re
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pytest
from folders import ROOT
from oracle import pari

from cubic_tui import (
    Caution,
    CubicForm,
    CubicRing,
    InputError,
    WorkError,
    census,
    check,
    inspect,
    read,
    sample,
    trace,
)
from cubic_tui.library.keywords import in_keywords


@pytest.mark.parametrize(
    ("words", "keywords", "count"),
    [
        ("3 1e4 --only-maximal", {"signature": 3, "bound": 10**4, "only_maximal": True}, 382),
        ("0 20 --family quadratic", {"signature": 0, "bound": 20, "family": "quadratic"}, 12),
        ("2 400 --family quartic", {"signature": 2, "bound": "4e2", "family": "quartic"}, 2),
    ],
)
def test_a_census_is_the_list(cli, words, keywords, count):
    forms = [tuple(ring.form) for ring in census(**keywords)]
    assert (forms, len(forms)) == (cli(f"list {words}").forms, count)
    assert census(**keywords).to_pandas().columns[0] in ("a", "a11")


@pytest.mark.slow
def test_an_executor_changes_neither_a_census_nor_a_check(cli):
    cli("sample 20000 3 1e12 --only-maximal --seed 1 -o a.csv")
    with ProcessPoolExecutor(2, get_context("spawn")) as processes, ThreadPoolExecutor() as threads:
        rings, verdict = list(census(signature=3, bound=300_000)), check("a.csv")
        for executor in (processes, threads):
            assert list(census(signature=3, bound=300_000, executor=executor)) == rings
            assert check("a.csv", executor=executor) == verdict


@pytest.mark.parametrize("attempt", [2, 4, 60])
def test_a_trace_is_the_commands(cli, attempt):
    found = trace(signature=3, bound=10**6, seed=7, attempt=attempt)
    words = f"trace 3 1e6 --seed 7 --attempt {attempt}"
    printed = json.loads(cli(words, "--json").out)
    assert (found.outcome, found.digits) == (printed["outcome"], printed["digits"])
    assert found.form == (printed["form"] and tuple(map(int, printed["form"])))
    assert [x.precision for x in found.iterations] == [
        x["precision"] for x in printed["iterations"]
    ]
    t = printed["iterations"][-1]["steps"][0]["values"]["t"]
    assert found.iterations[-1].steps[0].values["t"] == tuple(map(Decimal, t.values()))
    assert len(found.to_pandas()) == sum(len(x["steps"]) for x in printed["iterations"])
    assert found._repr_markdown_() == cli(words, "--format=markdown").out.rstrip("\n")
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.slow
@pytest.mark.parametrize("form", ["x^3 - 11", (2, 1, 3), [1, 0, 0, -1, -1], "x^5 - x - 1"])
def test_an_inspection_has_the_keys_of_the_command(cli, form):
    found, printed = inspect(form), json.loads(cli("inspect --json", form).out)
    assert {key for key in vars(found) if key[0] != "_"} == printed.keys()
    assert found.form == tuple(map(int, printed["form"]))
    assert (found.discriminant, found.index) == (int(printed["discriminant"]), 1)
    assert found.splitting[7] == printed["splitting"]["7"]
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.slow
def test_an_inspection_of_a_ring_and_one_that_runs_out_of_time():
    found = inspect(CubicRing(CubicForm(1, 0, 0, -11), 1))
    assert found.class_group == tuple(pari("bnfinit(x^3 - 11).cyc")) == (2,)
    assert (found.factorisation, found.table[0][1]) == (((3, 3), (11, 2)), (11, 0, 0))
    with pytest.warns(Caution, match="after 0.1 s of factoring"):
        assert inspect((1, 0, 10**60 + 7, 10**89 + 3), time_limit=0.1).maximal is None


def test_a_file_is_read_as_the_rings_that_were_drawn(cli):
    cli("sample 30 1 1e30 --seed 2 -o a.jsonl")
    assert list(read(Path("a.jsonl"))) == list(sample(30, signature=1, bound=10**30, seed=2))
    Path("b.csv").write_text("p,q\nx^3 - 2,x^3 - 3\n")
    with pytest.raises(InputError, match="Choose one with `column`"):
        read("b.csv")
    with pytest.warns(Caution):
        assert list(read("b.csv", column=2)) == [CubicRing(CubicForm(1, 0, 0, -3), 0)]


def test_a_check_is_the_commands_from_every_kind_of_source(cli):
    settings = {"signature": 3, "bound": 10**9, "only_maximal": True}
    cli("sample 1500 3 1e9 --only-maximal --seed 1 -o a.csv")
    found, printed = check("a.csv"), cli("check a.csv --verbose").out
    assert printed.startswith(repr(found))
    assert (found.is_refuted, found.samples, len(found.tests)) == (False, 1500, 9)
    assert all(test.reason in printed for test in found.tests.values())
    rings = list(read("a.csv"))
    split = sum(ring.splitting(2) == "1+1+1" for ring in rings) / 1500
    assert found.tests["splitting_2"].rows[0][:2] == ("split", split)
    assert {type(x) for test in found.tests.values() for row in test.rows for x in row} <= {
        *(str, int, float, type(None))
    }
    assert found.to_pandas().loc["sizes", "within"] == found.tests["sizes"].within
    for source in (read("a.csv"), sample(1500, seed=1, **settings)):
        assert check(source) == found
    assert check([tuple(x.form) for x in rings], **settings).tests == found.tests
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_check_refutes_a_biased_sample_and_names_a_row_that_cannot_be_one():
    rings = list(sample(3000, signature=1, bound=10**9, seed=1))
    biased = check((x for x in rings if x.discriminant % 2), bound=10**9)
    assert (biased.is_refuted, biased.tests["splitting_2"].verdict) == (True, "refuted")
    assert "such as only_maximal=True" in repr(biased)
    assert check([*rings[:5], "x^3 - 3*x - 1"], bound=10**9).misfits == (
        "row 6: not of signature 1",
    )


@pytest.mark.slow
def test_a_chart_displays_as_its_figure_and_text_stays_text():
    Path("a.csv").write_text("<b>,polynomial\n1,x^3 - 2\n")
    with pytest.warns(Caution):
        found = check("a.csv")
    assert found.tests["sizes"]._repr_png_().startswith(b"\x89PNG")
    assert "&lt;b&gt;" in found._repr_html_()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: check([]), "holds no samples"),
        (lambda: check(5), "a source is a path"),
        (lambda: check(sample(1, signature=3, bound=99).to_pandas()), "not DataFrame"),
        (lambda: check([(1, 0, 0, 2), (2, 1, 3)]), "item 2 is quadratic"),
        (lambda: check([(1, 0, 0, 2.0)]), "item 1: "),
        (lambda: census(signature=3, bound=10**9), "up to T = 100,000,000"),
        (lambda: census(signature=3, bound=99, only_triv_aut=True), "only_triv_aut=True needs T"),
        (lambda: trace(signature=3, bound=99, attempt=0), "attempt must be from 1"),
        (lambda: trace(signature=3, bound=99, maximal_below=1), "`maximal_below` takes"),
        (lambda: inspect("x^3 - 2", time_limit=-1), "time_limit takes"),
        (lambda: read("none.csv"), "no such file"),
    ],
)
def test_an_error_names_its_cause_and_no_flag(call, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        call()


def test_a_keyword_that_is_misspelt_is_not_ignored():
    for call in (census, trace, lambda **keywords: sample(1, **keywords)):
        with pytest.raises(TypeError, match="only_maximel"):
            call(signature=3, bound=99, only_maximel=True)


def test_every_flag_that_the_api_can_meet_has_its_keyword():
    folders = (ROOT / "cubic_tui" / part for part in ("engine", "formats/reading"))
    sources = (path.read_text("utf-8") for folder in folders for path in folder.rglob("*.py"))
    nodes = (node for text in sources if "--" in text for node in ast.walk(ast.parse(text)))
    texts = [x.value for x in nodes if isinstance(x, ast.Constant) and isinstance(x.value, str)]
    left = {flag for text in texts for flag in re.findall("--[a-z]+", in_keywords(text))}
    assert left == {"--format", "--spreadsheet"}  # which say how to export the file again


def test_a_caution_is_a_warning_that_points_at_the_caller():
    with pytest.warns(Caution, match="only_maximal=True factors") as caught:
        sample(1, signature=3, bound=10**50, only_maximal=True)
    with pytest.warns(Caution, match="does not state T") as more:
        check(["x^3 - 2"])
    assert {x.filename for x in (*caught, *more)} == {__file__}
    with warnings.catch_warnings(action="error"):
        sample(1, signature=3, bound=10**40, only_maximal=True)


def test_progress_is_a_line_or_a_function(capsys):
    shares = []
    list(sample(5000, signature=3, bound=10**6, seed=1, progress=shares.append))
    assert (shares[0], shares[-1], shares == sorted(shares), len(set(shares)) > 3) == (
        0,
        1,
        True,
        True,
    )
    assert capsys.readouterr() == ("", "")
    list(census(signature=3, bound=160, progress=True))
    assert re.findall(r"(\d+)%", capsys.readouterr().err) == ["0", "92", "100"]  # 148 of 160


@pytest.mark.parametrize(("family", "signature"), [("cubic", 1), ("quartic", 2), ("quintic", 1)])
def test_a_rings_polynomial_and_splitting_against_pari(family, signature):
    types = pari("(f, p) -> [[x.e, x.f] | x <- idealprimedec(nfinit(f), p)]")
    for ring in sample(6, family=family, signature=signature, bound=10**18, seed=1):
        f = pari.Pol(list(ring.polynomial()))
        assert pari("issquare")(ring.discriminant / f.nfdisc())
        for p in (2, 3, 5, 2**61 - 1, int(pari(f"vecmax(factor({ring.discriminant})[, 1])"))):
            primes = sorted((-int(e), int(degree)) for e, degree in types(f, p))
            assert ring.splitting(p) == "+".join(f"{d}^{-e}".removesuffix("^1") for e, d in primes)


def test_the_shape_of_a_ring_and_what_has_no_splitting():
    cyclic, pure = (CubicRing(CubicForm(*f), 0) for f in ((1, 1, -2, -1), (1, 0, 0, -2)))
    assert cyclic.shape == pytest.approx(complex(0.5, 3**0.5 / 2))  # hexagonal
    assert pure.shape == pytest.approx(2 ** (1 / 3) * 1j)  # ∛2 and ∛4 are orthogonal
    for p in (1, 4, -2, 2.0, 2**89 - 1):
        with pytest.raises(InputError):
            pure.splitting(p)
    with pytest.raises(InputError, match="discriminant 0"):
        CubicRing(CubicForm(1, 0, 0, 0), 0).splitting(2)


def test_an_iterator_that_was_interrupted_does_not_pass_for_complete():
    def interrupt(share):
        if share:
            raise KeyboardInterrupt

    rings = census(signature=3, bound=300_000, progress=interrupt)
    with pytest.raises(KeyboardInterrupt):
        list(rings)
    with pytest.raises(WorkError, match="interrupted"):
        rings.to_pandas()


def test_numpys_integers_are_taken_and_what_is_inexact_or_no_executor_is_refused():
    keywords = {"signature": 3, "bound": 10**6, "seed": 1}
    assert list(sample(2, radius=np.int64(2), **keywords)) == list(sample(2, radius=2, **keywords))
    for wrong, cause in (
        ({"radius": np.float32(2)}, "not exact"),
        ({"executor": 4}, "an Executor"),
    ):
        with pytest.raises(InputError, match=cause):
            sample(2, **wrong, **keywords)


@pytest.mark.filterwarnings("ignore:The settings that were given")
@pytest.mark.parametrize("claim", [{"signature": 1}, {"only_maximal": False}])
def test_a_keyword_overrides_what_the_source_states(claim):
    fields = sample(1000, signature=3, bound=10**9, seed=1, only_maximal=True)
    assert check(fields, **claim).is_refuted


@pytest.mark.slow
def test_neither_another_folder_nor_a_path_object_in_sys_path_gets_in_the_way(monkeypatch):
    Path("a.txt").write_text("1 1 -3 -1\n")
    rings = read("a.txt")
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr("sys.path", [*sys.path, ROOT])
    monkeypatch.setattr("cubic_tui.processes.pool._can_fork", lambda: False)
    assert inspect(next(rings)).discriminant == 148
