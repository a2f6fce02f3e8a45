"""The API in a notebook: mathematics, pandas, and the example."""

import csv
import pickle
import runpy
import sys
from pathlib import Path

import nbformat
import pytest
from folders import ROOT
from nbclient import NotebookClient
from oracle import needs_pari

from cubic_tui import CubicForm, CubicRing, IdealClass, QuadraticForm, sample

RING = CubicRing(CubicForm(1, 1, -3, -1), attempt=1)
PRODUCTS = [r"\omega_1^2&=3-\omega_1+\omega_2", r"\omega_1\omega_2&=1"]
PRODUCTS += [r"\omega_2^2&=1+\omega_1-3\omega_2"]


def rows(thing):
    text = thing._repr_latex_().replace(" ", "")
    inside = text.removeprefix(r"$\displaystyle\begin{aligned}").removesuffix(r"\end{aligned}$")
    return inside.split(r"\\")


def test_objects_display_as_mathematics():
    assert rows(RING.form) == ["X^3+X^2Y-3XY^2-Y^3"]
    assert rows(RING.multiplication_table()) == PRODUCTS
    assert rows(RING) == ["f&=X^3+X^2Y-3XY^2-Y^3", r"\mathrm{disc}&=148", *PRODUCTS]
    assert rows(QuadraticForm(2, 1, 3)) == ["2X^2+XY+3Y^2"]
    assert rows(IdealClass(QuadraticForm(2, 1, 3), 1))[1] == r"\mathrm{disc}&=-23"


def test_a_long_integer_shows_its_first_digits_and_its_length():
    shown = r"-{\underbrace{300000000000\ldots}_{9{,}001\text{digits}}}X^2+Y^2"
    assert rows(QuadraticForm(-3 * 10**9000, 0, 1)) == [shown]


def test_a_table_is_still_a_tuple():
    table = RING.multiplication_table()
    plain = tuple(table)
    assert isinstance(table, tuple)
    assert (table, hash(table), repr(table)) == (plain, hash(plain), repr(plain))
    assert type(pickle.loads(pickle.dumps(table))) is tuple


@pytest.mark.parametrize("bound", ["10^6", "10^100", "10^400"])
@pytest.mark.parametrize(("family", "r"), [("cubic", 1), ("quadratic", 0)])
def test_a_frame_holds_the_exact_integers_of_the_csv(cli, family, r, bound):
    frame = sample(20, family=family, signature=r, bound=bound, seed=7).to_pandas()
    text = cli(f"sample 20 {r} {bound} --family {family} --seed 7 --format csv").out
    names, *lines = csv.reader(text.splitlines())
    assert list(frame) == names[: names.index("t")]
    assert frame.to_numpy().tolist() == [list(map(int, x[: frame.shape[1]])) for x in lines]
    assert {type(x) for x in frame.to_numpy().flat} == {int}
    assert (frame.discriminant**5).sum() == sum(int(d) ** 5 for d in frame.discriminant)


def test_an_empty_frame_has_its_columns():
    assert sample(0, signature=3, bound=1000).to_pandas().shape == (0, 7)


def test_without_pandas_the_error_says_so_and_no_sample_is_lost(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    samples = sample(3, signature=3, bound=1000)
    with pytest.raises(ImportError, match="pip install pandas"):
        samples.to_pandas()
    assert len(list(samples)) == 3


@pytest.mark.slow
@needs_pari
def test_the_example(monkeypatch):
    monkeypatch.setenv("FIELDS", "8")
    monkeypatch.setenv("MPLBACKEND", "agg")
    example = runpy.run_path(str(ROOT / "examples" / "two_torsion.py"))
    assert Path("two_torsion.png").read_bytes().startswith(b"\x89PNG")
    assert [len(means) for means in example["means"].values()] == [6, 6]
    assert [means[0].limit for means in example["means"].values()] == [1.25, 1.5]
    assert example["means"][3][0].mean == 1  # no totally real field up to 1,000 has h > 1


@pytest.mark.slow
@needs_pari
def test_the_example_notebook_runs_in_a_kernel_and_shows_each_result():
    notebook = nbformat.read(ROOT / "examples" / "random_fields.ipynb", 4)
    NotebookClient(notebook).execute()
    outputs = [x for cell in notebook.cells for x in cell.get("outputs", ())]
    shown = [x.data for x in outputs if x.output_type == "execute_result"]
    kinds = " ".join(min(x.keys() - {"text/plain"}, default="/text").split("/")[1] for x in shown)
    assert kinds == "latex text html markdown text html png html png html"
    assert shown[4]["text/plain"] == "27"  # Belabas's count of the real cubic fields up to 1,000
    assert shown[5]["text/plain"].startswith("✓ Consistent")
    assert not any("Caution" in x.get("text", "") for x in outputs)
