import json
import math
import re
import shlex
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text
from oracle import HAS_PARI
from PIL import Image
from processes import started

from cubic_tui.engine.families import make_settings
from cubic_tui.engine.pictures.geometry import Moment
from cubic_tui.engine.statistics.report import Chart, Row
from cubic_tui.figures.content import Content, work_out
from cubic_tui.figures.drawing.figure import lay_out
from cubic_tui.figures.drawing.sheet import styled
from cubic_tui.figures.files import figure_pieces
from cubic_tui.figures.spec import FigureSpec, figure_names

SMALL = make_settings(signature=1, bound=200, seed=7)
HUGE = make_settings("quadratic", bound=2**6000, seed=7)


def numbers(cli, words):
    result = cli("figure", *shlex.split(words), "-o", "x.json", "--force")
    assert result.status == 0, result.err
    return json.loads(Path("x.json").read_text())


def content_of(spec):
    work = work_out(spec)
    try:
        while True:
            next(work)
    except StopIteration as stop:
        return stop.value


@pytest.mark.slow
@pytest.mark.filterwarnings("error")  # such as for a missing glyph
@pytest.mark.parametrize(
    "spec",
    [
        *(FigureSpec(name, SMALL, 5000, fold=2) for name in figure_names(SMALL.family)),
        *(FigureSpec(name, SMALL, 5000, is_slide=True) for name in figure_names(SMALL.family)),
        FigureSpec("box", HUGE),
        FigureSpec("uniformity", make_settings(bound=5000, seed=7), 5000),
    ],
    ids=lambda spec: spec.name + "-slide" * spec.is_slide,
)
def test_words_are_legible_apart_and_on_the_sheet(spec):
    if spec.name == "fields" and not HAS_PARI:
        pytest.skip("needs cypari")
    with styled():
        sheet, title, _ = lay_out(content_of(spec), spec.command("svg"))
        figure, renderer = sheet.figure, FigureCanvasAgg(sheet.figure).get_renderer()
        texts = [*figure.texts, *(text for axes in figure.axes for text in axes.texts)]
        figure.draw(renderer)
        boxes = [(x.get_text(), Text.get_window_extent(x, renderer)) for x in texts if x.get_text()]
    assert title in dict(boxes)
    assert figure.axes[0].get_xlabel()
    assert [text for text, box in boxes if "?" in text or box.x1 > figure.bbox.x1] == []
    pairs = combinations(boxes, 2)
    assert [(a, b) for (a, x), (b, y) in pairs if x.padded(-1).overlaps(y.padded(-1))] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ending", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_a_file_depends_on_its_command_alone(cli, monkeypatch, ending, start):
    words = "figure lattice --seed 7 --without arc -o"
    assert cli(words, f"a.{ending}").status == 0
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    with style.context("dark_background"):
        cli(words, f"b.{ending}", "--ascii")
    data = Path(f"a.{ending}").read_bytes()
    assert data.startswith(start)
    assert data == Path(f"b.{ending}").read_bytes()
    if ending == "svg":
        assert "--seed 7 --without arc" in "".join(ElementTree.fromstring(data).itertext())
        assert b"NOT EXACT" in data


@pytest.mark.slow
@pytest.mark.parametrize(
    "spec",
    [
        FigureSpec("box", SMALL, 9, moment=Moment(3, {"sigma": "11"}, frozenset({"draw", "cusp"}))),
        FigureSpec("box", HUGE, moment=Moment(3), pointer=(-0.25, 900.0)),
        FigureSpec("slice", make_settings(seed=7), moment=Moment(910), pointer=(-3, 4)),
        FigureSpec("patch", SMALL, 3000, forms=((1, 0, 1, 1), (1, 1, 6)), fold=2),
        FigureSpec("patch", SMALL, 3000, forms=((1, 1, 6),)),
        FigureSpec("splitting", SMALL, 3000, first=10**7, prime=5),
        FigureSpec("domain", SMALL, 0, moment=Moment(2)),
    ],
    ids=lambda spec: spec.name,
)
def test_the_printed_command_gives_the_figure_again(cli, spec):
    data = b"".join(piece for piece, _ in figure_pieces(spec, "json"))
    result = cli("", *shlex.split(json.loads(data)["command"])[1:])
    assert result.status == 0, result.err
    if spec.settings is HUGE:  # s is printed to ten digits
        sides = (json.loads(x)["sides"] for x in (data, Path("box.json").read_bytes()))
        assert len({tuple((x[:8], len(x)) for x in each) for each in sides}) == 1
    else:
        assert Path(f"{spec.name}.json").read_bytes() == data


def test_the_numbers_are_the_known_ones(cli):
    counts = numbers(cli, "slice --seed 7 --attempt 910")["counts"]
    assert list(counts.values()) == [2557, 5407, 1195, 90, 959]
    patch = numbers(cli, "patch --form '1 1 6'")
    assert (patch["family"], patch["signature"]) == ("quadratic", 0)
    disc = 2 * math.pi * (math.sqrt(5 / 3) - 1)
    assert patch["area"] == pytest.approx(disc, 1e-3)
    assert sum(piece["area"] for piece in patch["pieces"]) == pytest.approx(2 * disc, 1e-3)


def test_large_integers_survive(cli):
    words = "2^30000 --seed 1 --attempt 1"
    form = json.loads(cli(f"trace 3 {words} --json").out)
    sides = next(s for s in form["iterations"][-1]["steps"] if s["name"] == "box")["values"]
    assert set(numbers(cli, f"box -T {words}")["sides"]) <= set(map(str, sides.values()))


def test_a_saved_sample_gives_the_chart_of_its_run(cli):
    cli("sample 300 1 200 --seed 7 -o", "$a_$ 环.csv")
    draws = numbers(cli, "domain --from '$a_$ 环.csv'")["draws"]
    run = numbers(cli, f"sizes -r 1 -T 200 --seed 7 --attempts {draws[-1]['attempt']}")
    assert len(draws) == 300
    assert numbers(cli, "sizes --from '$a_$ 环.csv'")["rows"] == run["rows"]
    assert cli("figure radius -o a.svg --from", "$a_$ 环.csv").status == 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("nothing", "none of the figures"),
        ("box -o a.jpg", "ends in .svg"),
        ("box -o no/a.svg", "no folder"),
        ("box --prime 3", "no meaning"),
        ("slice --steer '0 1'", "no meaning"),
        ("box --steer '0.7 1'", "from -0.5 to 0.5"),
        ("box --steer '0 nan'", "positive s"),
        ("box --digits rho=1", "REAL is one of"),
        ("box --at lunch", "has the steps"),
        ("slice --point '999 0'", "outside the slice"),
        ("patch --form '1 0 0 1'", "no draw accepts"),
        ("patch --form '0 0 0 0'", "no draw accepts"),
        ("patch --form '1 0 1 1' -r 3", "signature 3"),
        ("patch --attempts 9 -T 10^9", "hits are shown up to"),
        ("splitting --prime 4", "is one of"),
        ("sizes --from missing.csv", "cannot read"),
    ],
)
def test_bad_input_is_named_and_leaves_no_file(cli, words, cause):
    result = cli("figure -o a.svg --seed 7", *shlex.split(words))
    assert (result.status, list(Path().iterdir())) == (2, [])
    assert cause in result.err


def test_an_existing_file_is_kept(cli):
    Path("a.json").write_text("precious")
    assert "--force" in cli("figure box -o a.json").err
    assert cli("figure box -o a.json --force --at lunch").status == 2
    assert Path("a.json").read_text() == "precious"


@pytest.mark.slow
def test_matplotlib_is_loaded_only_to_draw():
    program = """
import sys, cubic_tui.explorer.app, cubic_tui.explorer.dialogs.figure, cubic_tui.commands.handout
from cubic_tui.commands.main import main
assert main("figure lattice -o a.json".split()) == 0 and "matplotlib" not in sys.modules
assert main("figure lattice -o a.svg".split()) == 0 and "matplotlib" in sys.modules
assert "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("count", [3, 31, 80])
def test_a_new_chart_keeps_its_own_words_however_many_rows_it_has(count):
    rows = tuple(Row(f"class {k}", k, k - 0.5, k + 0.5, k) for k in range(count))
    chart = Chart("residues", "Residues", "disc mod m", "samples", "Each has its bar.", rows)
    with styled():
        sheet = lay_out(Content(FigureSpec("sizes", SMALL), (), chart=chart), "")[0]
    texts = {text.get_text() for text in sheet.figure.findobj(Text)}
    assert {"disc mod m", "Each has its bar.", *(row.label for row in rows)} <= texts
    assert not any("|disc|" in text for text in texts if "seed" not in text)


@pytest.mark.slow
@pytest.mark.parametrize("is_slide", [False, True])
def test_a_label_lies_in_its_piece_or_points_to_it(is_slide):
    forms, settings = ((1, 0, -1, 1), (1, 0, -2, 2)), make_settings(signature=1, seed=1)
    content = content_of(FigureSpec("patch", settings, forms=forms, fold=99, is_slide=is_slide))
    with styled():
        sheet = lay_out(content, "")[0]
    for axes, exhibit in zip(sheet.figure.axes, content.exhibits, strict=True):
        labels = {x.get_text(): x for x in axes.texts if re.fullmatch("[A-Z]", x.get_text())}
        assert set(labels) >= set("ABCDEFG")
        assert len({sheet.fill(entry.ink) for entry in exhibit.legend}) == len(exhibit.legend)
        limit = 49 / 16 * (23 if exhibit is content.exhibits[0] else 76) ** 0.5
        for entry in exhibit.legend:
            if label := labels.get(entry.ink.letter):
                (a, b, c, d), (t, y) = (x for x in entry.label if isinstance(x, int)), label.xy
                cubic = np.poly1d([a, b, c, d])
                scaled = [a * y**1.5, (b - 3 * a * t) * y**0.5]
                scaled += [cubic.deriv()(-t) / y**0.5, cubic(-t) / y**1.5]
                first, second, third, last = scaled
                q = 4 * first**2 + (first + third) ** 2 + (second + last) ** 2 + 4 * last**2
                assert (q < limit, abs(t) <= 0.5, t * t + y * y >= 1) == (True, True, True)
                written = axes.transData.inverted().transform(axes.transAxes.transform(label.xyann))
                assert label.arrow_patch or np.allclose(written, label.xy)


@pytest.mark.slow
def test_a_slide_has_its_shape_and_a_bare_figure_only_its_warning(cli):
    words = "figure slice --seed 7 --without arc --force -o"
    for name in ("slice", "shapes"):
        assert cli(words.replace("slice", name), "a.png", "--slide").status == 0
        with Image.open("a.png") as image:
            assert image.width * 9 == image.height * 16
    texts = []
    for flags in ([], ["--bare"]):
        cli(words, "a.svg", *flags)
        texts.append(" ".join(re.findall("<!-- (.*?) -->", Path("a.svg").read_text("utf-8"))))
    for part in ("The box, sliced", "seed 7", "cubic-tui figure", "is a dart"):
        assert (part in texts[0], part in texts[1]) == (True, False)
    assert "NOT EXACT" in texts[1]
    assert "--bare" in Path("a.svg").read_text("utf-8")


@pytest.mark.slow
def test_a_matplotlibrc_that_cannot_be_read_is_named_in_one_line():
    Path("matplotlibrc").write_bytes("# café\n".encode("latin-1"))
    with started("figure", "ellipse", "-o", "a.svg") as process:
        (line,) = process.communicate()[1].splitlines()
    assert (process.returncode, "matplotlibrc" in line, Path("a.svg").exists()) == (2, True, False)
