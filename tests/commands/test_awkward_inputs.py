"""Rare inputs and surroundings, which could give a wrong result, a crash or a stall."""

import csv
import io
import json
import os
import pickle
import subprocess
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from processes import COMMAND

from cubic_tui import InputError, sample
from cubic_tui.engine.arithmetic.arrays import pack
from cubic_tui.engine.cubic.family import CUBIC
from cubic_tui.engine.families import make_settings
from cubic_tui.engine.quartic.reduction import canonical
from cubic_tui.formats.reading.reader import load
from cubic_tui.formats.writing.layout import Layout
from cubic_tui.formats.writing.rows import rows
from cubic_tui.lessons.loader import parse_lesson


def test_a_cell_may_hold_anything(monkeypatch):
    text, columns = 'a, "b" %s \\', CUBIC.description().columns
    monkeypatch.setitem(
        columns, "polynomial", replace(columns["polynomial"], cells=lambda *_: [text])
    )
    forms = pack([(1, 1, -2, -1)], 4)
    table, lines = (
        Layout(make_settings(seed=1), x, ("polynomial",), drawn=False) for x in ("csv", "jsonl")
    )
    assert (
        next(csv.DictReader(io.StringIO(table.opening() + rows(table, forms))))["polynomial"]
        == text
    )
    assert json.loads(rows(lines, forms))["polynomial"] == text


def test_a_lesson_keeps_joiners_and_refuses_an_endless_key():
    text = "حلقه\u200cها and hy\u00adphen"
    assert parse_lesson(f'title = "T"\n[[scene]]\nsay = "{text}"'.encode()).scenes[0].say == text
    with pytest.raises(InputError, match=r"line 1: .* so many dots"):
        parse_lesson(b"a." * 40_000 + b"a = 1")


@pytest.mark.parametrize(
    ("words", "is_noted"),
    [
        ("sample 0 3 1e6 --maximal-below 106", True),
        ("figure radius -o a.json --attempts 105", True),
        ("sample 0 3 -", True),
        ("sample 0 3 250", False),
    ],
)
def test_a_power_that_cmd_may_have_spoilt_gets_a_note(cli, monkeypatch, words, is_noted):
    monkeypatch.setattr(
        "cubic_tui.commands.arguments.sys",
        type("sys", (), {"platform": "win32", "stdin": io.StringIO("1020\n")}),
    )
    assert ("cmd.exe turns" in cli(words).err) == is_noted


@pytest.mark.slow
def test_a_figure_takes_negative_points_and_says_when_there_is_no_pair(cli):
    assert cli("figure slice --seed 7 --attempt 910 --point -3,4 -o a.json").status == 0
    assert cli("figure box --seed 7 --steer -0.25,1.5 -o b.json").status == 0
    result = cli("figure conics --family quartic --seed 1 --attempt 1 -o c.png")
    assert (result.status, "pair" in result.err) == (2, True)


@pytest.mark.slow
def test_a_users_matplotlib_cannot_stop_a_figure():
    Path("mpl/stylelib").mkdir(parents=True)
    Path("mpl/stylelib/talk.mplstyle").write_bytes(b"# f\xfcr Vortr\xe4ge\n")
    environment = {**os.environ, "MPLCONFIGDIR": "mpl", "MPLBACKEND": "inline of a notebook"}
    subprocess.run([*COMMAND, "figure", "rain", "-o", "a.svg"], env=environment, check=True)
    assert Path("a.svg").read_bytes().startswith(b"<?xml")


@pytest.mark.parametrize("digits", [3, 9, 15, 300])
def test_a_skew_ring_has_one_canonical_pair(digits):
    first, second = (0, 0, -1, 1, 0, 0), (1, 0, 0, 0, -1, -(10**digits))
    mixed = tuple(a + 3 * b for a, b in zip(first, second, strict=True))
    assert canonical(first + second) == canonical(second + mixed)


def test_a_notebook_can_show_long_objects():
    class Printer:
        text = staticmethod(lambda text: shown.append(text))

    shown, samples = [], sample(1, family="quartic", signature=2, bound=10**9, seed=1)
    assert "quartic rings, seed 1" in repr(samples)
    ring = replace(next(samples), form=(10**5000, *range(11)))
    for value in (ring.form, ring.multiplication_table()):
        value._repr_pretty_(Printer, False)
        assert type(pickle.loads(pickle.dumps(value))) is tuple
    assert ["…" in text for text in shown] == [True, True]


def save_workbook(**sheets):
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="{x}" Type="{kinds}/worksheet" Target="{x}.xml"/>' for x in sheets
    )
    names = "".join(f'<sheet name="{x}" sheetId="1" r:id="{x}"/>' for x in sheets)
    with zipfile.ZipFile("a.xlsx", "w") as book:
        book.writestr(
            "_rels/.rels",
            f'<Relationships><Relationship Id="r" Type="{kinds}/officeDocument" '
            'Target="xl/workbook.xml"/></Relationships>',
        )
        book.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        book.writestr(
            "xl/workbook.xml", f'<workbook xmlns:r="{kinds}"><sheets>{names}</sheets></workbook>'
        )
        for name, cells in sheets.items():
            xml = "".join(
                f'<row><c r="{at}" t="inlineStr"><is><t>{x}</t></is></c></row>'
                for at, x in cells.items()
            )
            book.writestr(f"xl/{name}.xml", f"<worksheet><sheetData>{xml}</sheetData></worksheet>")
    return Path("a.xlsx")


def test_a_summary_or_a_stray_cell_on_another_sheet_does_no_harm():
    data = {"A1": "a", "B1": "b", "C1": "c", "A2": 1, "B2": 1, "C2": 6}
    book = save_workbook(summary={**data, "C2": 5.5}, far={"A1": 1, "XFD1048576": 1}, data=data)
    assert load(book, {}).dialect.source.sheet == "data"
    with pytest.raises(InputError, match="stray cell, A1048576"):
        load(save_workbook(data={**data, "A1048576": " "}), {})
